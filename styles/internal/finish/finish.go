// Package finish does what every layout needs after placing.
//
// A layout asks beforehand how much room its nodes need ([Lane], [LoopRoom],
// [LoopMargins]), and may draw with [Through], [Loops], [Ports], [FitFrames] and
// [Obstacles]. [Complete] then runs after every layout. It takes a drawing whose
// routes run from outline to outline. It leaves the edges as the file wants them
// drawn, every label placed, the crossings counted and the bounds set. It moves
// no node.
package finish

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// Freedom tells how far a layout's definition lets its edges be reshaped.
type Freedom uint8

// The freedoms.
const (
	// Fixed edges keep their routes. Only their ends move, where that adds no
	// crossing and takes them through no node.
	Fixed Freedom = iota
	// Straight edges may also lose their bends, for splines=line.
	Straight
	// Plane edges may also curve, where that runs them into nothing.
	Plane
	// Free edges do whatever the file asks.
	Free
)

// Complete finishes a layout's drawing of g. In a drawing of rooms or bars the
// edges are only clipped at frames. Right-angled routes stay so.
//
// It replaces d.Stats.Crossings by the crossings of the routes, except that in
// a large drawing it believes a layout that reports a planar graph and none, or
// that has counted thousands between its ranks. If
// strict, a crossing is a *scene.Refusal.
func Complete(g *scene.Graph, d *scene.Drawing, freedom Freedom, strict bool) error {
	asks := survey(g)
	s := &stage{g: g, d: d, freedom: freedom}
	believed := len(g.Edges) > trustLimit && d.Stats.Planar && d.Stats.Crossings == 0 &&
		!asks.ports && !asks.sameEnds && len(g.Clusters) == 0 && g.Splines != scene.SplinesLine
	believed = believed || d.Stats.Crossings > tangleLimit && freedom == Free && g.Splines != scene.SplinesLine && !strict
	if !d.Boxes {
		s.reshape(asks)
	}
	if len(g.Clusters) > 0 {
		ClipAtClusters(g, d)
		s.obstacles = nil
	}
	if asks.strokes && (!d.Boxes || g.Directed) {
		meetOutlines(g, d)
	}
	if asks.labels || len(g.Clusters) > 0 {
		s.placeText()
	}
	d.Bounds = Bounds(g, d)
	if believed {
		return nil
	}
	count, first := Crossings(g, d)
	d.Stats.Crossings = count
	if strict && count > 0 {
		e, f := g.Edges[first[0]], g.Edges[first[1]]
		ends := []int32{e.Tail, e.Head, f.Tail, f.Head}
		slices.Sort(ends)
		return refuse.Nodes(g, "no drawing without a crossing was found: two edges between %s cross", slices.Compact(ends))
	}
	return nil
}

// stage is one run of Complete.
type stage struct {
	g         *scene.Graph
	d         *scene.Drawing
	freedom   Freedom
	obstacles *Obstacles // nil until a step needs them
}

func (s *stage) page() *Obstacles {
	if s.obstacles == nil {
		s.obstacles = NewObstacles(s.g, s.d)
		s.obstacles.AddLabels()
	}
	return s.obstacles
}

func (s *stage) reshape(asks requests) {
	if s.g.Splines == scene.SplinesLine && s.freedom >= Straight {
		s.straighten()
	}
	if asks.sameEnds {
		s.joinEnds()
	}
	if s.g.Splines == scene.SplinesCurved && s.freedom >= Plane && Checked(s.g) {
		s.curve()
	}
	if asks.portLoops && Checked(s.g) && s.d.Grid == nil {
		s.page().settlePortLoops(true)
		if s.freedom == Free && s.g.Splines != scene.SplinesLine {
			s.page().leadPastLoops()
		}
	}
	if asks.unclipped {
		s.unclip()
		s.obstacles = nil
	}
}

// requests tells which steps a graph has any use for.
type requests struct{ ports, portLoops, sameEnds, unclipped, labels, strokes bool }

func survey(g *scene.Graph) (r requests) {
	var last *scene.EdgeLook
	for _, e := range g.Edges {
		if e.EdgeLook != last {
			last = e.EdgeLook
			r.ports = r.ports || HasPort(e)
			r.sameEnds = r.sameEnds || e.SameTail != 0 || e.SameHead != 0
			r.unclipped = r.unclipped || e.TailUnclipped || e.HeadUnclipped
			r.labels = r.labels || !e.Label.Empty() || !e.XLabel.Empty() || !e.TailLabel.Empty() || !e.HeadLabel.Empty()
		}
		r.portLoops = r.portLoops || e.Tail == e.Head && HasPort(e)
	}
	r.labels = r.labels || slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return !n.XLabel.Empty() })
	r.strokes = len(g.Clusters) > 0 || slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.Stroke != scene.Stroke{} })
	return r
}

// Checked reports whether g is small enough for its loops, ports and edge labels
// to look for the best place.
func Checked(g *scene.Graph) bool { return len(g.Nodes)+len(g.Edges) <= checkLimit }
