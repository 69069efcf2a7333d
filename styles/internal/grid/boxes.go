package grid

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/visibility"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// isProper reports whether m is the graph itself, and a PTP graph.
func (j *job) isProper(m *planarize.Map) bool {
	return m.Vertices() == m.Nodes && m.Edges() == len(j.Pairs) && m.Edges() == 3*m.Nodes-7 && cut.PTP(m.Graph, m.Outer) == nil
}

// proper returns a figure whose host is a PTP graph: m itself if it is one. The
// detour is what a filled triangle costs in the layout at hand.
func (j *job) proper(m *planarize.Map, seed uint64, detour string) (f *figure, exact bool) {
	if j.isProper(m) {
		return onMap(m), true
	}
	f, d := j.onPTP(m, seed)
	f.flaws = 2 * len(d.Broken)
	if f.flaws > 0 {
		f.triangle = d.Broken[0][:]
		f.objection = func() error {
			return refuse.Nodes(j.g, "the triangle %s has nodes inside, so an edge of it needs a "+detour+
				"; --derive obstacle draws it", f.triangle)
		}
	}
	return f, d.Exact
}

func (j *job) rectangularDual(m *planarize.Map, seed uint64) (*figure, error) {
	f, exact := j.proper(m, seed, "corridor")
	if !exact {
		f.flaws++
	}
	f.form, f.method = rooms, cmp.Or(j.req.Method, threeOne)
	if f.method == threeOne {
		o, err := order.ThreeOne(f.host, f.outer, order.Choice{Seed: seed})
		if err != nil {
			return nil, err
		}
		f.setOrdering(o)
		f.place = rectdual.FromThreeOne(f.host, o)
	} else {
		l, err := f.label(seed)
		if err != nil {
			return nil, err
		}
		f.place = rectdual.FromLabeling(f.host, l)
	}
	j.squeeze(f)
	return f, nil
}

// label returns a regular edge labeling of the host: by contraction if that is
// the method, or else from the 4-canonical ordering.
func (f *figure) label(seed uint64) (*rel.Labeling, error) {
	if f.method == contraction {
		return rel.ByContraction(f.host, f.outer, seed)
	}
	o, err := order.TwoTwo(f.host, f.outer, order.Choice{Seed: seed})
	if err != nil {
		return nil, err
	}
	f.setOrdering(o)
	return rel.FromTwoTwo(f.host, o), nil
}

// visibility takes Kant and He's ordering where edges can make the graph a
// triangulation that has one. Asked for it by name, it also adds vertices.
func (j *job) visibility(m *planarize.Map, seed uint64) (*figure, error) {
	f, choice := onMap(m), order.Choice{Seed: seed}
	if !j.isProper(m) {
		f.outer = augment.Triangulate(f.host, f.outer)
	}
	if j.req.Method != stOrdering {
		o, err := order.TwoTwo(f.host, f.outer, choice)
		if err != nil && j.req.Method == fourCanonical {
			proper, d := j.onPTP(m, seed)
			if len(d.Broken) > 0 {
				return nil, refuse.Method(j.g, fourCanonical, &cut.TriangleError{Vertices: d.Broken[0]})
			}
			f = proper
			o, err = order.TwoTwo(f.host, f.outer, choice)
			if err != nil {
				return nil, err
			}
		}
		if err == nil {
			f.method = fourCanonical
			f.setOrdering(o)
		}
	}
	var err error
	if f.sequence == nil {
		f.method = stOrdering
		f.sequence, err = order.ST(f.host, f.host.Head(f.outer), f.host.Tail(f.outer), choice)
		if err != nil {
			return nil, err
		}
	}
	r, err := visibility.FromOrder(f.host, f.outer, f.sequence)
	if err != nil {
		return nil, err
	}
	f.form, f.place, f.columns = bars, r.Bars, r.Columns
	if f.host.Edges() > len(j.Pairs) {
		j.trimBars(f)
		j.squeeze(f)
	}
	return f, nil
}

// trimBars shortens each bar to the edges of the file that end on it.
func (j *job) trimBars(f *figure) {
	type span struct{ from, to int32 }
	reach := slices.Repeat([]span{{from: math.MaxInt32}}, len(f.place))
	for e, pair := range j.pairOf(f) {
		if x := f.columns[e]; pair != none {
			for _, v := range [...]int32{f.host.Head(int32(2 * e)), f.host.Tail(int32(2 * e))} {
				reach[v] = span{min(reach[v].from, x), max(reach[v].to, x)}
			}
		}
	}
	for v, r := range reach {
		if bar := &f.place[v]; r.from <= r.to {
			bar.Min.X, bar.Max.X = r.from, r.to
		} else {
			bar.Max.X = bar.Min.X
		}
	}
}
