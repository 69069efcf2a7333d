// Package ranking stands in for coordinates that are found by halving
// intervals, which would outrun any precision: it keeps only their order.
package ranking

import "github.com/dot-canon/dot-canon/algo/plane"

// List is an order of some of the integers below its capacity.
type List struct {
	previous []int32
	last     int32
	length   int32
}

// New returns the list that holds only last.
func New(capacity int, last int32) *List {
	l := &List{make([]int32, capacity), last, 1}
	l.previous[last] = plane.None
	return l
}

// Insert puts v just before next.
func (l *List) Insert(v, next int32) {
	l.previous[v], l.previous[next] = l.previous[next], v
	l.length++
}

// Ranks returns the position of every member, and uses the list up.
func (l *List) Ranks() []int32 {
	for v := l.last; v != plane.None; {
		l.length--
		v, l.previous[v] = l.previous[v], l.length
	}
	return l.previous
}
