// Package around finds ways for edges round nodes that stay where they are. It
// needs nothing but boxes, frames and titles, and minds the edges that are drawn.
//
// Right angles follow Wybrow, Marriott and Stuckey ("Orthogonal connector
// routing", 2009): a search of the orthogonal visibility graph for each edge,
// then an order for the segments that share a line, then nudging. Curves and
// polylines are straight where they can be. The others take the way that the same
// search finds, and are pulled tight.
package around

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// LabelledAbreast is how many right-angled edges with labels run straight from one node
// to another: one label fits on each side. Any more go round by the flanks.
const LabelledAbreast = 2

// Task is what there is to route.
type Task struct {
	Graph   *scene.Graph
	Drawing *scene.Drawing
	Edges   []int32 // that have no route; all others stay as they are
	Titles  []Title // of the frames
	// Exit tells where an edge that heads in a direction leaves a port of a node.
	Exit func(node int32, port *scene.Port, toward geom.Point) Exit
}

// Title is the label of a frame.
type Title struct {
	Box    geom.Rect
	Slides bool // it has room to get out of an edge's way
}

// Exit is a stretch of a side through which an edge may leave.
type Exit struct {
	At    geom.Point // its middle
	Side  scene.Side
	Slack float64 // how far it reaches to each side of that
}

// Square gives the edges ways of right angles, but for a loop that finds none.
// Where nodes shut an edge in, it runs through them.
//
// The visibility graph has O(n) vertices if nodes are spread evenly and edges are
// short, and never more than mostVertices. Each search is bounded by steps.
func Square(t Task) {
	w := survey(t)
	for i, way := range w.square(t.Edges, squareBend, true) {
		if way != nil {
			t.Drawing.SetWay(t.Edges[i], scene.Way{Points: way, Kind: scene.Square})
		}
	}
}

// square returns the right-angled ways of some edges. If they are final, ends that
// samehead or sametail join share their line, and full channels are relieved.
func (w *world) square(edges []int32, bend float64, final bool) [][]geom.Point {
	wires := w.wires(edges, final)
	s := newSearch(newMesh(w, wires), bend, len(wires))
	var order []*wire
	for i := range wires {
		if !w.Graph.Edges[wires[i].edge].Invisible {
			order = append(order, &wires[i])
		}
	}
	// Short edges have the least choice, and loops fit in anywhere.
	slices.SortStableFunc(order, func(a, b *wire) int { return cmp.Compare(a.span(), b.span()) })
	for round, changed := 0, true; round < searchRounds && changed && (round == 0 || s.steps < s.budget && w.looks < mostLooks); round++ {
		changed = round == 0
		for _, x := range order {
			if round == 0 || s.steps < s.budget && len(x.path) > 0 {
				changed = s.route(x) || changed
			}
		}
	}
	order = slices.DeleteFunc(order, func(x *wire) bool { return x.path == nil })
	// Only nudging shows which channels are too full. They get dearer, and some of
	// their wires look again, as in McMurchie and Ebeling's PathFinder (1995).
	for round, jams := 0, w.nudge(order); final && round < jamRounds && len(jams) > 0 && s.steps < 2*s.budget; round++ {
		s.relieve(jams, round)
		jams = w.nudge(order)
	}
	w.looks += len(s.vertices) + 4*s.steps
	ways := make([][]geom.Point, len(wires))
	for i := range wires {
		ways[i] = wires[i].way()
	}
	return ways
}

// An axis is 0 for x and 1 for y. A heading is 0 for east, and counts quarter
// turns counter-clockwise from there, so its lowest bit is its axis.
var sides = [4]scene.Side{scene.East, scene.North, scene.West, scene.South}

func headingOf(side scene.Side) int { return int(side) & 3 }

// sign is 1 for a heading along its axis, and -1 for one against it.
func sign(heading int) float64 { return float64(1 - heading&2) }

// point returns the point that lies so far along an axis and across it.
func point(axis int, along, across float64) geom.Point {
	if axis == 0 {
		return geom.Pt(along, across)
	}
	return geom.Pt(across, along)
}

// rim returns the coordinate of the side of r that faces a heading.
func rim(r geom.Rect, heading int) float64 {
	if heading < 2 {
		return r.Max.On(heading & 1)
	}
	return r.Min.On(heading & 1)
}

func headingFrom(a, b geom.Point) int { return headingOf(scene.SideToward(b.Sub(a))) }
