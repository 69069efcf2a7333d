// Package require checks that a construction has been given its kind of
// ordering. It looks at the shape of each set and not at who made it, in constant
// time for each vertex. Its functions panic, with the caller's name, on another kind.
package require

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// ThreeOne requires a triangle, and then fans.
func ThreeOne(caller string, g *plane.Graph, o *order.Ordering) {
	c := start(caller, "order.ThreeOne", g, o)
	c.need(len(o.Set(0)) == 3, 0)
	for k := 1; k < o.Len(); k++ {
		c.need(c.isFan(k), k)
	}
}

// ThreeTwo requires fans between the first set and the last, each vertex of
// which has two later neighbours.
func ThreeTwo(caller string, g *plane.Graph, o *order.Ordering) {
	c := start(caller, "order.ThreeTwo", g, o)
	c.need(len(o.Set(0)) > 3 && o.Len() > 1, 0)
	for k := 1; k < o.Len()-1; k++ {
		c.need(c.isFan(k) && c.hasTwoLater(k), k)
	}
}

// TwoOne requires single vertices after u1 and u2.
func TwoOne(caller string, g *plane.Graph, o *order.Ordering) {
	start(caller, "order.TwoOne", g, o).singles(0)
}

// TwoTwo requires single vertices, all but the last two with two later
// neighbours, and those outer vertices that are not u1 and u2 at the end.
func TwoTwo(caller string, g *plane.Graph, o *order.Ordering) {
	c := start(caller, "order.TwoTwo", g, o)
	c.singles(o.Len() - 2)
	last, side := len(o.Vertices)-1, g.Next(o.Outer)
	c.need(o.Vertices[last] == g.Head(side), o.Len()-1)
	if fourth := g.Head(g.Next(side)); fourth != g.Tail(o.Outer) {
		c.need(o.Vertices[last-1] == fourth, o.Len()-2)
	}
}

// Decomposition requires u1 and u2 in the first set, and then single vertices and chains.
func Decomposition(caller string, g *plane.Graph, o *order.Ordering) {
	c := start(caller, "order.Decomposition", g, o)
	c.need(len(o.Set(0)) >= 2, 0)
	c.chains()
}

// Chains requires single vertices and chains.
func Chains(caller string, g *plane.Graph, o *order.Ordering) {
	start(caller, "order.Decomposition or order.TwoOne", g, o).chains()
}

func (c *checker) chains() {
	g, o := c.g, c.o
	for k := range o.Len() {
		for _, v := range o.Set(k) {
			c.need(len(o.Set(k)) == 1 || o.Left[v] == plane.None || g.CCW(o.Left[v]) == o.Right[v], k)
		}
	}
}

type checker struct {
	caller, source string
	g              *plane.Graph
	o              *order.Ordering
}

func start(caller, source string, g *plane.Graph, o *order.Ordering) *checker {
	if o == nil || len(o.Vertices) != g.Vertices() {
		panic(fmt.Sprintf("%s: the ordering is not one of this graph; pass the result of %s", caller, source))
	}
	return &checker{caller, source, g, o}
}

func (c *checker) need(ok bool, set int) {
	if !ok {
		c.fail(set)
	}
}

func (c *checker) fail(set int) {
	panic(fmt.Sprintf("%s: the ordering is of the wrong kind, as its set %d shows; pass the result of %s", c.caller, set, c.source))
}

// singles requires single vertices, which before the set supported have two later neighbours.
func (c *checker) singles(supported int) {
	c.need(len(c.o.Set(0)) <= 3, 0)
	for k := 1; k < c.o.Len(); k++ {
		c.need(len(c.o.Set(k)) == 1 && (k >= supported || c.hasTwoLater(k)), k)
	}
}

// isFan reports whether each vertex of set k has an earlier neighbour between
// its two on the contour, and no second one unless it is alone.
func (c *checker) isFan(k int) bool {
	set := c.o.Set(k)
	for _, v := range set {
		below := c.g.CCW(c.o.Left[v])
		if below == c.o.Right[v] || len(set) > 1 && c.g.CCW(below) != c.o.Right[v] {
			return false
		}
	}
	return true
}

func (c *checker) hasTwoLater(k int) bool {
	for _, v := range c.o.Set(k) {
		if c.o.Left[v] == plane.None {
			continue
		}
		above := c.g.CCW(c.o.Right[v])
		if above == c.o.Left[v] || c.g.CCW(above) == c.o.Left[v] {
			return false
		}
	}
	return true
}
