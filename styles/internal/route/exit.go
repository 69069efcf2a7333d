package route

import (
	"math"
	"slices"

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
	best, bestScore, covered := scene.NoSide, math.Inf(-1), false
	for side := scene.North; side <= scene.East; side++ {
		n := side.Normal()
		if p.Compass != (geom.Point{}) && n.Dot(p.Compass) <= 0 {
			continue
		}
		buried := max(geom.Rim(whole, n).Sub(geom.Rim(cell, n)).Dot(n)-cellBorder, 0)
		if score := n.Dot(toward.Unit()) - buried; score > bestScore {
			best, bestScore, covered = side, score, buried > 0
		}
	}
	switch {
	case p.Compass == geom.Point{}:
		slack := max(geom.Extent(cell.Size(), best.Normal().Perp())/2-4, 0)
		at := geom.Rim(cell, best.Normal())
		if along := best.Normal().Perp(); covered { // the cells on the way have their text in the middle
			at, slack = at.Add(along.Mul(math.Copysign(slack*offMiddle, along.Dot(toward)))), slack*(1-offMiddle)
		}
		return Exit{at, best, slack}
	case p.Cell == nil:
		return Exit{At: shape.Border(box, geom.Rim(box, p.Compass)), Side: best}
	}
	return Exit{At: geom.Rim(cell, p.Compass), Side: best}
}

// CompassRoom returns how far to either side of a compass point the edges that
// share it may end, on a side of the given length.
func CompassRoom(side float64) float64 { return max(compassShare*side, LeastCompassRoom) }

// Spread returns how far from their middle the kth of n ends lies, if they are sep
// apart, or as much less as keeps them within room to either side.
func Spread(k, n int, room, sep float64) float64 {
	return float64(min(2*room/float64(n), sep) * (float64(k) - float64(n-1)/2))
}

// firstLane returns the least distance from its node at which an end may turn.
func firstLane(arrow float64) float64 { return max(FirstLane, math.Ceil(arrow)+arrowStem) }

// lanes are the distances from a node between which edges run round it.
type lanes struct{ inner, outer float64 }

// wireRoom returns the lanes of each node, or nil if g has no port.
func wireRoom(g *scene.Graph) (room []lanes) {
	for i, e := range g.Edges {
		for end := int32(2 * i); end < int32(2*i+2) && scene.HasPort(e); end++ {
			v, port := scene.EndOf(g, end)
			if !scene.IsPort(port) {
				continue
			}
			if room == nil {
				room = make([]lanes, len(g.Nodes))
			}
			r := &room[v]
			breadth := min(max(r.outer-r.inner+NextLane/2, NextLane), maxLanes*NextLane)
			r.inner = max(r.inner, firstLane(scene.ArrowOf(g, end)))
			r.outer = r.inner + breadth
		}
	}
	return room
}

// Lane returns the free margin that ports need around each node, for its wires
// and its loops between ports, or nil if g has no port.
func Lane(g *scene.Graph) []float64 {
	room := wireRoom(g)
	if room == nil {
		return nil
	}
	margins := make([]float64, len(room))
	for v, r := range room {
		margins[v] = r.outer
	}
	for _, loops := range loopsAtPorts(g) {
		v, need := g.Edges[loops[0]].Tail, LoopMargins(g, loops, scene.East)
		margins[v] = max(margins[v], slices.Max(need[:]))
	}
	return margins
}
