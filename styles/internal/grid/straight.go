package grid

import (
	"errors"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// advance moves the base edge along the outer face.
func (f *figure) advance(steps uint64) {
	for ; steps > 0 && f.outer != none; steps-- {
		f.outer = f.host.Next(f.outer)
	}
}

// triangulated returns a figure whose host is a triangulation with a canonical
// ordering.
func triangulated(m *planarize.Map, seed uint64) (*figure, error) {
	f := onMap(m)
	f.advance(seed / 2)
	if seed%2 == 1 {
		// Corners that lie far apart keep the outline of the graph outside.
		var corners [3]int32
		f.outer, corners = augment.Convex(f.host, f.outer)
		f.outer = closeOutline(f.host, f.outer, corners)
	}
	f.outer = augment.Triangulate(f.host, f.outer)
	o, err := order.TwoOne(f.host, f.outer, order.Choice{Seed: seed})
	if err != nil {
		return nil, err
	}
	f.setOrdering(o)
	return f, nil
}

// closeOutline joins the three corners of a graph that passes cut.Convex through
// the outer face, and returns a half-edge of the triangle that is left of it.
func closeOutline(g *plane.Graph, outer int32, corners [3]int32) int32 {
	for g.Tail(outer) != corners[0] {
		outer = g.Next(outer)
	}
	for _, to := range [...]int32{corners[2], corners[1], corners[0]} {
		beyond := g.Next(outer)
		for g.Tail(beyond) != to {
			beyond = g.Next(beyond)
		}
		if g.Next(outer) != beyond {
			g.AddEdge(g.Tail(outer), outer, to, beyond)
		}
		outer = beyond
	}
	return outer
}

func (j *job) schnyder(m *planarize.Map, seed uint64) (*figure, error) {
	f, err := triangulated(m, seed)
	if err == nil {
		f.setPoints(schnyder.FromOrdering(f.host, f.ordering).Points(f.host))
	}
	return f, err
}

func (j *job) shift(m *planarize.Map, seed uint64) (*figure, error) {
	f, err := triangulated(m, seed)
	if err == nil {
		f.setPoints(straight.Shift(f.host, f.ordering))
	}
	return f, err
}

// decomposed returns a figure whose host has a canonical decomposition. Of the
// three corners, the highest by choice.Height is the top one, or else the seed
// picks.
func decomposed(m *planarize.Map, choice order.Choice) (*figure, [3]int32, error) {
	f := onMap(m)
	f.advance(choice.Seed / 3)
	var c [3]int32
	f.outer, c = augment.Convex(f.host, f.outer)
	top := int(choice.Seed % 3)
	for i, v := range c {
		if choice.Height != nil && choice.Height[v] > choice.Height[c[top]] {
			top = i
		}
	}
	c = [3]int32{c[(top+1)%3], c[(top+2)%3], c[top]}
	if choice.Seed%2 == 0 {
		choice.Seed = 0 // layer by layer needs the least room
	}
	o, err := order.Decomposition(f.host, f.outer, c, choice)
	if err == nil {
		f.setOrdering(o)
	}
	return f, c, err
}

func (j *job) convex(m *planarize.Map, seed uint64) (*figure, error) {
	f, corners, err := decomposed(m, order.Choice{Seed: seed})
	if err != nil {
		return nil, err
	}
	at := straight.Convex(f.host, f.ordering)
	f.setPoints(at)
	if f.host.Edges() == m.Edges() {
		return f, nil
	}
	// Only for an integer drawing do helper edges count by themselves.
	if j.req.Grid {
		f.flaws = 1
	}
	reflex := firstReflex(m, at)
	if reflex == none {
		return f, nil
	}
	// A finer grid may break the bound, and has no decomposition to show.
	most := int32(mostRefinement * m.Vertices())
	if j.req.Grid && !j.req.Strict {
		most = int32(m.Vertices() - 1)
	}
	if at := convexSmoothed(m.Graph, m.Outer, most); at != nil && j.req.Show == "" {
		smoothed := onMap(m)
		smoothed.setPoints(at)
		smoothed.flaws = f.flaws
		return smoothed, nil
	}
	f.flaws++
	f.objection = func() error { return j.notConvex(m, corners, reflex) }
	return f, nil
}

// firstReflex returns a vertex at which an inner face of m is not convex, or none.
func firstReflex(m *planarize.Map, at []plane.Point) int32 {
	left, _ := m.Faces()
	for h := range int32(len(left)) {
		a, b, c := at[m.Tail(h)], at[m.Head(h)], at[m.Head(m.Next(h))]
		if left[h] != left[m.Outer] && (a == c || int64(b.X-a.X)*int64(c.Y-a.Y) < int64(b.Y-a.Y)*int64(c.X-a.X)) {
			return m.Head(h)
		}
	}
	return none
}

// notConvex names the cut that breaks the condition for a convex drawing.
func (j *job) notConvex(m *planarize.Map, corners [3]int32, reflex int32) *scene.Refusal {
	if e, ok := errors.AsType[*cut.Error](cut.Convex(m.Graph, m.Outer, corners)); ok && len(e.Vertices) > 0 {
		return j.cutOff(e)
	}
	return refuse.Nodes(j.g, "a face is not convex at %s", []int32{reflex})
}
