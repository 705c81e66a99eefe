package instance

import "strconv"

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

// defaultIndex is the inverse of [spell.DefaultName]. It is negative for a name that is no number.
func defaultIndex(name string) int {
	if name >= "A" { // most names begin with a letter, and Atoi's error takes time
		return -1
	}
	number, _ := strconv.Atoi(name)
	return number - 1
}
