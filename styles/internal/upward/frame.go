package upward

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// Frame relates the page to the coordinates in which rows are laid out: x runs
// along a row, and y grows from one row to the next, whatever the rankdir.
type Frame struct{ across, down geom.Point }

// FrameOf returns the frame in which arrows point to the given side.
func FrameOf(dir scene.Side) Frame {
	switch dir {
	case scene.East, scene.West:
		return Frame{scene.South.Normal(), dir.Normal()}
	case scene.North:
		return Frame{scene.East.Normal(), dir.Normal()}
	}
	return Frame{scene.East.Normal(), scene.South.Normal()}
}

// mirrored returns the frame whose rows run the other way.
func (f Frame) mirrored() Frame { return Frame{f.across.Mul(-1), f.down} }

// Page returns the page position of a point in the frame.
func (f Frame) Page(p geom.Point) geom.Point { return f.across.Mul(p.X).Add(f.down.Mul(p.Y)) }

// Local returns the frame position of a point on the page.
func (f Frame) Local(p geom.Point) geom.Point { return geom.Pt(p.Dot(f.across), p.Dot(f.down)) }

// Size converts a size from the page to the frame, or back.
func (f Frame) Size(s geom.Size) geom.Size {
	if f.across.X == 0 {
		return geom.Size{W: s.H, H: s.W}
	}
	return s
}

// Exit is a route.Exit in frame coordinates.
type Exit struct {
	At, Normal geom.Point
	Slack      float64
}

// Exit returns where an edge that heads in the direction toward leaves a port.
func (f Frame) Exit(p *scene.Port, shape scene.Shape, size geom.Size, toward geom.Point) Exit {
	x := finish.ExitOf(p, shape, size, f.Page(toward))
	return Exit{f.Local(x.At), f.Local(x.Side.Normal()), x.Slack}
}
