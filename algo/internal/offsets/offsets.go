// Package offsets makes the shift method linear, as Chrobak and Payne did: each
// x-coordinate is relative to another vertex, so that a shift is one addition.
package offsets

import "github.com/dot-canon/dot-canon/algo/plane"

// Contour is the top of a drawing, from left to right. A vertex on it is
// relative to the one before it, and a covered vertex to the one it moves with.
type Contour struct{ at []entry }

type entry struct{ next, anchor, dx int32 }

// New returns the contour from first to last, width apart.
func New(n int, first, last, width int32) *Contour {
	c := &Contour{make([]entry, n)}
	for v := range c.at {
		c.at[v].anchor = plane.None
	}
	c.at[first].next = last
	c.at[last] = entry{plane.None, first, width}
	return c
}

// Next returns the vertex after v.
func (c *Contour) Next(v int32) int32 { return c.at[v].next }

// Shift moves v to the right, with all that follows it or moves with those.
func (c *Contour) Shift(v, by int32) { c.at[v].dx += by }

// Distance returns how far b lies to the right of a, in time proportional to
// the vertices between them.
func (c *Contour) Distance(a, b int32) int32 {
	d := int32(0)
	for a != b {
		a = c.at[a].next
		d += c.at[a].dx
	}
	return d
}

// Insert puts v on the contour just after a, dx to the right of it.
func (c *Contour) Insert(v, a, dx int32) {
	b := c.at[a].next
	c.at[a].next, c.at[v] = v, entry{b, a, dx}
	c.at[b].anchor = v
	c.at[b].dx -= dx
}

// Cover takes the vertices between a and b off the contour. From now on they
// move with a.
func (c *Contour) Cover(a, b int32) {
	c.at[b].dx, c.at[b].anchor = c.Distance(a, b), a
	c.at[a].next = b
}

// CoverBefore is like Cover, but the vertices move with b.
func (c *Contour) CoverBefore(a, b int32) {
	d := c.Distance(a, b)
	for v := c.at[a].next; v != b; v = c.at[v].next {
		next := c.at[v].next
		c.at[v].anchor, c.at[v].dx = next, -c.at[next].dx
	}
	c.at[a].next, c.at[b].anchor, c.at[b].dx = b, a, d
}

// Resolve sets the X of every point, counting from the first vertex, and uses
// the contour up. Vertices that were never inserted keep theirs.
func (c *Contour) Resolve(points []plane.Point) {
	var path []int32
	for v := range int32(len(c.at)) {
		for ; c.at[v].anchor != plane.None; v = c.at[v].anchor {
			path = append(path, v)
		}
		for ; len(path) > 0; path = path[:len(path)-1] {
			w := path[len(path)-1]
			points[w].X, c.at[w].anchor, v = points[v].X+c.at[w].dx, plane.None, w
		}
	}
}
