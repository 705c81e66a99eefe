package proof

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// A block keeps numbers of a kind together, in columns, for they compress better so.
const (
	shapes  = iota // counts, and all that has no other column
	paths          // branches
	names          // sites, choosers and rules
	values         // of rows and prices
	amounts        // of credits and cuts
	columns
)

// coder writes numbers to columns, or reads them from there. Its functions take a pointer to the
// number, so that one piece of code describes the format for both directions.
//
// The zero value writes, and checks nothing. One that reads keeps its first error, and then reads zeros.
type coder struct {
	columns [columns][]byte

	reading bool
	limits  Size // with the customers of the current block
	pools   pools
	err     error
}

// size returns the bytes that have been written, or that are left to read.
func (c *coder) size() (size int) {
	for _, column := range c.columns {
		size += len(column)
	}
	return size
}

func (c *coder) refuse(err error) {
	if c.reading && c.err == nil {
		c.err, c.columns = err, [columns][]byte{}
	}
}

func (c *coder) put(column int, word uint64) {
	c.columns[column] = binary.AppendUvarint(c.columns[column], word)
}

func (c *coder) get(column int) uint64 {
	word, length := binary.Uvarint(c.columns[column])
	if length <= 0 {
		c.refuse(errors.New("a number is missing, or has more than 64 bits"))
		return 0
	}
	c.columns[column] = c.columns[column][length:]
	return word
}

// word passes any 64 bits.
func (c *coder) word(column int, x uint64) uint64 {
	if c.reading {
		return c.get(column)
	}
	c.put(column, x)
	return x
}

func (c *coder) signed(column int, x *int64) {
	word := c.word(column, uint64(*x<<1^*x>>63))
	*x = int64(word>>1) ^ -int64(word&1)
}

func (c *coder) real(x *float64) { *x = math.Float64frombits(c.word(shapes, math.Float64bits(*x))) }

type integer interface {
	int | int32 | int64 | Branch
}

// number passes one from 0 to most.
func number[T integer](c *coder, column int, x *T, most int64, what string) {
	if !c.reading {
		c.put(column, uint64(*x))
		return
	}
	word, length := binary.Uvarint(c.columns[column])
	if length > 0 && most >= 0 && word <= uint64(most) {
		*x, c.columns[column] = T(word), c.columns[column][length:]
	} else {
		c.refuse(fmt.Errorf("%s is %d, but must be below %d", what, c.get(column), uint64(most+1)))
	}
}

// index passes one of so many sites, customers or rules.
func index[T integer](c *coder, column int, x *T, count int, what string) {
	number(c, column, x, int64(count)-1, what)
}

// rising passes an index that is at least next, as how many it skips, and moves next beyond it.
func rising[T integer](c *coder, column int, x, next *T, count int, what string) {
	skipped := *x - *next
	index(c, column, &skipped, count-int(*next), what)
	*x = *next + skipped
	*next = *x + 1
}

// list passes the length of a list, and returns its items for the caller to pass. In reading, those
// are new ones at the end of a pool.
func list[T any](c *coder, items *[]T, pool *[]T, most int, what string) []T {
	length := len(*items)
	number(c, shapes, &length, int64(most), what)
	if c.reading && length > 0 {
		*pool = append(*pool, make([]T, length)...)
		*items = (*pool)[len(*pool)-length:]
	}
	return *items
}
