// Package axes relates the page to the coordinates in which ranks are laid out:
// x runs along a rank, and y grows from one rank to the next, whatever the rankdir.
// It takes points, sizes and ports of the page, and leaves them in those axes, or the reverse.
package axes

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// Axes holds the directions of x and y on the page.
type Axes struct{ across, down geom.Point }

// Of returns the axes in which arrows point to the given side, and x runs as
// people read: to the right, or down the page.
func Of(dir scene.Side) Axes {
	switch dir {
	case scene.East, scene.West:
		return Axes{scene.South.Normal(), dir.Normal()}
	case scene.North:
		return Axes{scene.East.Normal(), dir.Normal()}
	}
	return Axes{scene.East.Normal(), scene.South.Normal()}
}

// Sideways reports whether the ranks are columns on the page.
func (a Axes) Sideways() bool { return a.across.X == 0 }

// Mirrored returns the axes whose x runs the other way.
func (a Axes) Mirrored() Axes { return Axes{a.across.Mul(-1), a.down} }

// Page returns the page position of a point.
func (a Axes) Page(p geom.Point) geom.Point { return a.across.Mul(p.X).Add(a.down.Mul(p.Y)) }

// Local is the inverse of Page.
func (a Axes) Local(p geom.Point) geom.Point { return geom.Pt(p.Dot(a.across), p.Dot(a.down)) }

// Size converts a size from the page, or back.
func (a Axes) Size(s geom.Size) geom.Size {
	if a.Sideways() {
		return geom.Size{W: s.H, H: s.W}
	}
	return s
}

// Exit is a route.Exit in local coordinates.
type Exit struct {
	At, Normal geom.Point
	Slack      float64
}

// Exit returns where an edge that heads in the local direction toward leaves a
// port of a node whose size on the page is given.
func (a Axes) Exit(p *scene.Port, shape scene.Shape, size geom.Size, toward geom.Point) Exit {
	x := route.ExitOf(p, shape, size, a.Page(toward))
	return Exit{a.Local(x.At), a.Local(x.Side.Normal()), x.Slack}
}

// lean is how far an edge that could leave a port to either side tends to one.
const lean = 0.1

// ExitAlong returns the exit of an edge that goes down (y = 1) or up (y = -1),
// and that takes the left (x = -1) or right (x = 1) side if it has the choice.
func (a Axes) ExitAlong(p *scene.Port, shape scene.Shape, size geom.Size, x, y float64) Exit {
	return a.Exit(p, shape, size, geom.Pt(lean*x, y))
}
