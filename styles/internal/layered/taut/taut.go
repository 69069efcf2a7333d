// Package taut pulls the ways of edges taut between the ranks. It takes a Net: for
// each edge the knots at which it passes level lines, each with the range in which
// it runs into nothing, and for each line the order of its knots. It leaves ways
// that are straight where nothing is in their way, and keep to the ranges and the
// orders. It takes time linear in the number of knots.
package taut

// Knot is where an edge meets a line, or where it starts. Between two knots an
// edge is straight, so edges that meet two lines in the same order cannot cross
// between them.
type Knot struct {
	X, Y   float64
	Lo, Hi float64 // the range of X
	Sep    float64 // the least distance from the knot to the left on its line
	Widest float32 // what Sep may grow to where the edges run flat

	First, Last bool // of a stretch that does not turn
	Turn        bool // the far end of a leg of a turn; the next or the previous knot is that of the other leg
	Joined      bool // it is one with the knot to the left
}

// Net holds the knots of all edges.
type Net struct {
	Knots []Knot
	Start []int32   // per edge: its first knot; one more at the end
	Lines [][]int32 // from the top down: the knots from left to right
}

// Of returns the knots of an edge.
func (n *Net) Of(e int32) []Knot { return n.Knots[n.Start[e]:n.Start[e+1]] }

// Pull pulls the edges taut. If they are supple, it then spreads each bend over
// the neighbouring knots.
func (n *Net) Pull(supple bool) {
	if supple {
		n.relax(0, bendStiffness)
	} else {
		n.relax(0)
	}
}

func chord(a, b *Knot) float64 { return (b.X - a.X) / (b.Y - a.Y) }

// XAt returns the x of the way from knot i to the next at a height between them.
func (n *Net) XAt(i int32, y float64) float64 {
	a := &n.Knots[i]
	return a.X + float64(chord(a, &n.Knots[i+1])*(y-a.Y))
}

// pieceAt returns the piece that runs down or up from a knot, or -1.
func (n *Net) pieceAt(id int32, down bool) int32 {
	k := &n.Knots[id]
	if !k.Last && (n.Knots[id+1].Y > k.Y) == down {
		return id
	}
	if !k.First && (n.Knots[id-1].Y > k.Y) == down {
		return id - 1
	}
	return -1
}
