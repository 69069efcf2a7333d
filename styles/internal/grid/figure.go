package grid

import (
	"iter"
	"slices"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// form is what a vertex becomes.
type form uint8

const (
	points form = iota
	rooms
	bars
)

// figure is the integer drawing of a host graph.
type figure struct {
	host   *plane.Graph
	outer  int32
	vertex []int32                          // of each node
	chain  func(pair int32) iter.Seq[int32] // the half-edges of an edge of the file

	form    form
	place   []plane.Rect // of each vertex
	columns []int32      // of each edge, with bars

	method   string
	ordering *order.Ordering // nil for a method that has none, or only a sequence
	sequence []int32         // the vertices in the order in which they were added

	crossings int
	planar    bool
	// flaws counts what a better embedding might avoid. If there is an
	// objection, it tells why --strict refuses the figure.
	flaws     int
	objection func() error
	triangle  []int32 // a filled one, if any

	unit geom.Point // the size of a grid cell on the page
	cost float64
}

// onMap returns a figure whose host starts as a copy of m, with at least three
// vertices.
func onMap(m *planarize.Map) *figure {
	f := &figure{host: m.Clone(), outer: m.Outer, vertex: upTo(m.Nodes), chain: m.Chain}
	for f.host.Vertices() < 3 {
		f.host.AddVertex()
	}
	return f
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// onPTP returns a figure whose host is a PTP graph that holds m.
func (j *job) onPTP(m *planarize.Map, seed uint64) (*figure, *ptp.Disk) {
	d := ptp.Build(m, ptp.Options{Seed: seed})
	starts := d.Starts(len(j.Pairs))
	f := &figure{
		host: d.Graph, outer: d.Outer, vertex: make([]int32, m.Nodes),
		chain: func(pair int32) iter.Seq[int32] { return d.Chain(starts[pair]) },
	}
	for v, cell := range d.Cells {
		if cell.Kind == ptp.Room {
			f.vertex[cell.Node] = int32(v)
		}
	}
	return f, d
}

func (f *figure) setOrdering(o *order.Ordering) { f.ordering, f.sequence = o, o.Vertices }

func (f *figure) setPoints(at []plane.Point) {
	f.place = make([]plane.Rect, len(at))
	for v, p := range at {
		f.place[v] = plane.Rect{Min: p, Max: p}
	}
}

// shown yields the vertices that stand for a node or a part of an edge.
func (j *job) shown(f *figure) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, v := range f.vertex {
			if !yield(v) {
				return
			}
		}
		for pair, ends := range j.Pairs {
			for h := range f.chain(int32(pair)) {
				if v := f.host.Head(h); v != f.vertex[ends.V] && !yield(v) {
					return
				}
			}
		}
	}
}

// pairOf returns, for each edge of the host, the pair that it is part of, or none.
func (j *job) pairOf(f *figure) []int32 {
	of := slices.Repeat([]int32{none}, f.host.Edges())
	for pair := range int32(len(j.Pairs)) {
		for h := range f.chain(pair) {
			of[h/2] = pair
		}
	}
	return of
}

// extent returns the rectangle round what is shown.
func (j *job) extent(f *figure) plane.Rect {
	all := f.place[f.vertex[0]]
	for v := range j.shown(f) {
		all = all.Union(f.place[v])
	}
	return all
}

// squeeze drops the grid lines that only helpers use. That suits the drawings
// that depend on the order of the coordinates alone.
func (j *job) squeeze(f *figure) {
	var far plane.Point
	for _, r := range f.place {
		far.X, far.Y = max(far.X, r.Max.X), max(far.Y, r.Max.Y)
	}
	for _, column := range f.columns {
		far.X = max(far.X, column)
	}
	x, y := make([]int32, far.X+1), make([]int32, far.Y+1)
	for v := range j.shown(f) {
		r := f.place[v]
		x[r.Min.X], x[r.Max.X], y[r.Min.Y], y[r.Max.Y] = 1, 1, 1, 1
	}
	if f.form == bars {
		for e, pair := range j.pairOf(f) {
			if pair != none {
				x[f.columns[e]] = 1
			}
		}
	}
	for _, used := range [...][]int32{x, y} {
		next := int32(0)
		for i, u := range used {
			used[i], next = next, next+u
		}
	}
	for v, r := range f.place {
		f.place[v] = plane.Rect{Min: plane.Point{X: x[r.Min.X], Y: y[r.Min.Y]}, Max: plane.Point{X: x[r.Max.X], Y: y[r.Max.Y]}}
	}
	for e, column := range f.columns {
		f.columns[e] = x[column]
	}
}
