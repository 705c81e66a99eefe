package instance

// TiedCustomers returns how many customers liked two sites equally well before
// the [Ties] rule ordered their lists. Where lists from a [Geometry] have over 25
// million entries, it counts only the ties among each one's first four choices.
func (in *Instance) TiedCustomers() int {
	if in.locatedTies != nil {
		return in.tied + in.locatedTies()
	}
	return in.tied
}

func (in *Instance) countLocatedTies() (count int) {
	const wholeUpTo, firstChoices = 25_000_000, 4
	length := len(in.sites)
	if in.locatedEntries > wholeUpTo {
		length = firstChoices
	}
	w := borrowWorkspace()
	defer workspaces.Put(w)
	for j, l := range in.lists {
		if !l.located {
			continue
		}
		const early = 32 // rounded distances mostly tie among so few, which spares sorting the rest
		v := in.view(j)
		tieAmongFirst := func(count int) bool {
			entries := v.head(w, count)
			return anyTie(entries[:min(count, len(entries))])
		}
		if length > early && tieAmongFirst(early) || tieAmongFirst(length) {
			count++
		}
	}
	return count
}
