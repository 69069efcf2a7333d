package finish

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Exit is where an edge leaves a port.
type Exit struct {
	At    geom.Point // relative to the node's centre
	Side  scene.Side // the direction in which the edge sets off
	Slack float64    // how far At may slide along that side and still be at the port
}

// ExitOf picks the exit of a port on a node of the given shape and size, for
// an edge that heads in the direction toward. A cell is left by a side that
// lies on the node's rim, so that the edge runs over no other cell.
func ExitOf(p *scene.Port, shape scene.Shape, size geom.Size, toward geom.Point) Exit {
	box := geom.Around(geom.Point{}, size)
	cell, whole := box, box
	if p.Cell != nil {
		cell, whole = p.Cell(size)
	}
	const rim = 9 // borders and padding
	best, bestScore := scene.NoSide, math.Inf(-1)
	for side := scene.North; side <= scene.East; side++ {
		n := side.Normal()
		if p.Compass != (geom.Point{}) && n.Dot(p.Compass) <= 0 {
			continue
		}
		buried := max(rimPoint(whole, n).Sub(rimPoint(cell, n)).Dot(n)-rim, 0)
		if score := n.Dot(toward.Unit()) - buried; score > bestScore {
			best, bestScore = side, score
		}
	}
	switch {
	case p.Compass == geom.Point{}:
		slack := max(Extent(cell.Size(), best.Normal().Perp())/2-4, 0)
		return Exit{rimPoint(cell, best.Normal()), best, slack}
	case p.Cell == nil:
		return Exit{At: shape.Border(box, rimPoint(box, p.Compass)), Side: best}
	}
	return Exit{At: rimPoint(cell, p.Compass), Side: best}
}

// rimPoint returns the compass point of r.
func rimPoint(r geom.Rect, compass geom.Point) geom.Point {
	return r.Center().Add(geom.Pt(float64(compass.X*r.W()), float64(compass.Y*r.H())).Mul(0.5))
}

// IsPort reports whether p says more than "this node".
func IsPort(p *scene.Port) bool { return p != nil && (p.Cell != nil || p.Compass != geom.Point{}) }

// The lanes in which edges run round a node to their ports.
const (
	FirstLane = 14 // room for an arrowhead
	NextLane  = 4
	maxLanes  = 5
)

// Lane returns the free margin that Ports needs around each node, or nil if g
// has no port.
func Lane(g *scene.Graph) []float64 {
	var lane []float64
	need := func(v int32, p *scene.Port) {
		if !IsPort(p) {
			return
		}
		if lane == nil {
			lane = make([]float64, len(g.Nodes))
		}
		lane[v] = min(max(lane[v]+NextLane/2, FirstLane+NextLane), FirstLane+maxLanes*NextLane)
	}
	for _, e := range g.Edges {
		need(e.Tail, e.TailPort)
		need(e.Head, e.HeadPort)
	}
	return lane
}
