package scene

import "github.com/dot-canon/dot-canon/internal/geom"

// Page is what the file asks of the page as a whole.
type Page struct {
	Fit  Fit
	Size geom.Size // the size attribute, in points; empty if not given
	Pack Pack

	// A floor plan with areas takes its size from one of these, or from its
	// labels if both are zero.
	Scale float64   // points to a unit of length: a room of area 4 is a square of 2*Scale
	Frame geom.Size // without a Scale: the plan is as large as fits into this, in points

	Plot geom.Size // the outline of a building, in units of length; empty if free
}

// Fit is the kind of the ratio attribute.
type Fit uint8

// The kinds of ratio. The last three need Page.Size.
const (
	FitNatural  Fit = iota
	FitRatio        // stretched one way, to Graph.Ratio
	FitFill         // stretched to the size, or to its shape if the drawing is larger
	FitExpand       // stretched both ways alike, until one reaches the size
	FitCompress     // as narrow as can be, if it is wider than the size
)

// Pack says how the drawings of the components are put together.
type Pack struct {
	Apart  bool    // components share no ranks
	Margin float64 // around each; 0 for the default

	Array    bool // in a table, rather than as tightly as can be
	Count    int  // of its columns, or of its rows if ByColumn; 0 for a square table
	ByColumn bool // it is filled column by column
	InOrder  bool // in the file's order, rather than the largest first
	// Align is where a component stands in its cell: (-1, 1) is the upper left corner.
	Align geom.Point
}

// Fitted returns the size to which the ratio attribute stretches a drawing of
// the given size. It is never smaller.
func (g *Graph) Fitted(own geom.Size) geom.Size {
	size := g.Page.Size
	switch g.Page.Fit {
	case FitFill:
		own = geom.Size{W: max(own.W, size.W), H: max(own.H, size.H)}
		fallthrough
	case FitRatio:
		return geom.Size{W: max(own.W, own.H/g.Ratio), H: max(own.H, own.W*g.Ratio)}
	case FitExpand:
		k := max(min(size.W/max(own.W, 1), size.H/max(own.H, 1)), 1)
		return geom.Size{W: own.W * k, H: own.H * k}
	}
	return own
}
