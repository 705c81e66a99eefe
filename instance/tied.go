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
		if length > early && v.tieAmongFirst(w, early) || v.tieAmongFirst(w, length) {
			count++
		}
	}
	return count
}

func (v *view) tieAmongFirst(w *workspace, count int) bool {
	entries := v.head(w, count)
	for k := 1; k < min(count, len(entries)); k++ {
		if entries[k].preference == entries[k-1].preference {
			return true
		}
	}
	return false
}
