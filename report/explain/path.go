package explain

import "strconv"

// path is the data of an SVG path.
type path []byte

func (p *path) add(command byte, coordinates ...float64) {
	*p = append(*p, command)
	for k, c := range coordinates {
		if k > 0 {
			*p = append(*p, ' ')
		}
		*p = strconv.AppendFloat(*p, tenths(c), 'f', -1, 64)
	}
}

func (p *path) line(from, to spot) {
	p.add('M', from.X, from.Y)
	p.add('L', to.X, to.Y)
}

// extend draws on to a spot, or begins there.
func (p *path) extend(to spot) {
	if len(*p) == 0 {
		p.add('M', to.X, to.Y)
	} else {
		p.add('L', to.X, to.Y)
	}
}

// dot adds a line of no length, which a round cap turns into a dot.
func (p *path) dot(at spot) {
	p.add('M', at.X, at.Y)
	p.add('h', 0)
}

func (p path) String() string { return string(p) }
