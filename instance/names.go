package instance

// names finds sites or customers by name. Default names say where they are, so
// only the others are stored, and a large instance without names needs no map.
type names map[string]int

func (n names) find(name string, count int, nameOf func(int) string) (index int, ok bool) {
	index = defaultIndex(name)
	if 0 <= index && index < count && nameOf(index) == name {
		return index, true
	}
	index, ok = n[name]
	return index, ok
}

func (n *names) add(name string, index int) {
	if defaultIndex(name) == index {
		return
	}
	if *n == nil {
		*n = names{}
	}
	(*n)[name] = index
}

// defaultIndex is the inverse of [spell.DefaultName]. It returns -1 for other names.
func defaultIndex(name string) int {
	if len(name) > 9 || name == "" || name[0] == '0' {
		return -1
	}
	number := 0
	for _, c := range []byte(name) {
		if c < '0' || c > '9' {
			return -1
		}
		number = 10*number + int(c-'0')
	}
	return number - 1
}
