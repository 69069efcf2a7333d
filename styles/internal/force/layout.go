package force

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// layout is a drawing in which each bundle is a chain of straight segments. Its
// vertices are the nodes, and after them bends and crossings.
type layout struct {
	*problem
	at        []geom.Point
	chains    [][]int32 // per bundle, from U to V
	crossings int
	symmetry  *symmetry // that it has, or nil
	fromRanks bool      // it started from the framed drawing
	anchors   *anchors  // nil if no node is held

	segments []segment
	incident [][]int32 // the segments at each vertex
}

type segment struct {
	ends   [2]int32
	bundle int32
	length float64 // that it should have
}

// far returns the end of s that is not v.
func (s segment) far(v int32) int32 { return s.ends[0] + s.ends[1] - v }

// straightLayout returns the layout with the nodes at the given places and no bends.
func (b *problem) straightLayout(at []geom.Point) *layout {
	w := &layout{problem: b, at: at, chains: make([][]int32, len(b.bundles.Pairs))}
	for i, p := range b.bundles.Pairs {
		w.chains[i] = []int32{p.U, p.V}
	}
	w.link()
	return w
}

// link derives the segments from the chains.
func (w *layout) link() {
	w.segments, w.incident = w.segments[:0], make([][]int32, len(w.at))
	for i, chain := range w.chains {
		length := w.length[i] / math.Sqrt(float64(len(chain)-1))
		if len(chain) > 2 {
			length *= bentShare
		}
		for j := 1; j < len(chain); j++ {
			for _, v := range chain[j-1 : j+1] {
				w.incident[v] = append(w.incident[v], int32(len(w.segments)))
			}
			w.segments = append(w.segments, segment{[2]int32(chain[j-1:]), int32(i), length})
		}
	}
}

func (w *layout) isNode(v int32) bool { return int(v) < len(w.g.Nodes) }

func (w *layout) line(s segment) (a, b geom.Point) { return w.at[s.ends[0]], w.at[s.ends[1]] }

func (w *layout) box(s segment) geom.Rect {
	a, b := w.line(s)
	return geom.Rect{Min: a, Max: a}.With(b)
}

func (w *layout) transform(f func(geom.Point) geom.Point) {
	for v, p := range w.at {
		w.at[v] = f(p)
	}
}

// normalize scales the layout so that its segments are about as long as they
// should be.
func (w *layout) normalize() {
	var is, should float64
	for _, s := range w.segments {
		a, b := w.line(s)
		if !unknown(a) && !unknown(b) {
			is, should = is+a.Dist(b), should+s.length
		}
	}
	if is > 0 {
		w.transform(func(p geom.Point) geom.Point { return p.Mul(should / is) })
	}
}

// countCrossings counts the pairs of segments that cross, up to most+1. A vertex that
// all but lies on a segment counts as too many.
func (w *layout) countCrossings(most int) (n int) {
	index, touching := geom.NewIndex(w.unit), w.unit*1e-4
	for _, s := range w.segments {
		a, b := w.line(s)
		if !(a.Dist(b) > touching) {
			return most + 1
		}
		for j := range index.Near(w.box(s).Grow(touching)) {
			t := w.segments[j]
			if w.touches(s, t, touching) || w.touches(t, s, touching) {
				return most + 1
			}
			if c, d := w.line(t); geom.Crosses(a, b, c, d) {
				n++
				if n > most {
					return n
				}
			}
		}
		index.Add(w.box(s))
	}
	return n
}

// touches reports whether an end of s that is no end of t lies near t.
func (w *layout) touches(s, t segment, near float64) bool {
	a, b := w.line(t)
	return slices.ContainsFunc(s.ends[:], func(v int32) bool {
		on, _ := geom.Nearest(w.at[v], a, b)
		return v != t.ends[0] && v != t.ends[1] && on.Dist(w.at[v]) < near
	})
}

// cost says how poor the layout looks, in units of about one crossing.
func (w *layout) cost() float64 {
	var sum, squares, tight float64
	if len(w.segments) == 0 {
		return 0
	}
	for _, s := range w.segments {
		a, b := w.line(s)
		r := a.Dist(b) / s.length
		sum, squares = sum+r, squares+float64(r*r)
		box := w.box(s)
		for v := range int32(len(w.g.Nodes)) {
			if !box.Grow(w.half[v].X + w.half[v].Y + w.unit).Has(w.at[v]) {
				continue
			}
			if on, _ := geom.Nearest(w.at[v], a, b); v != s.ends[0] && v != s.ends[1] {
				off := w.at[v].Sub(on)
				if want := w.extent(v, off.Unit()) + float64(tightGap*w.unit); off.Len() < want {
					short := 1 - off.Len()/want
					tight += float64(short * short)
				}
			}
		}
	}
	m := float64(len(w.segments))
	uneven := math.Sqrt(max(squares*m/float64(sum*sum)-1, 0))
	return float64(w.crossings) + float64(bendCost*(m-float64(len(w.chains)))) + float64(m*uneven/unevenEdges) + tightCost*tight
}

// bent returns the ends of the bundles that bend.
func (w *layout) bent() (nodes []int32) {
	for _, chain := range w.chains {
		if len(chain) > 2 {
			nodes = append(nodes, chain[0], chain[len(chain)-1])
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// crowding returns by what factor the layout would have to grow for every vertex
// to be a third of a unit from the segments that it is no end of.
func (w *layout) crowding() float64 {
	nearest := w.unit / 3
	for _, c := range w.contactsWithin(nearest) {
		a, b := w.line(w.segments[c.segment])
		on, _ := geom.Nearest(w.at[c.vertex], a, b)
		nearest = min(nearest, on.Dist(w.at[c.vertex]))
	}
	return w.unit / 3 / nearest
}

// rotation returns the neighbours of a vertex, counter-clockwise.
func (w *layout) rotation(v int32) (ring []int32) {
	for _, j := range w.incident[v] {
		ring = append(ring, w.segments[j].far(v))
	}
	angle := func(u int32) float64 { // grows with the angle
		d := w.at[u].Sub(w.at[v]).Unit()
		if d.Y < 0 {
			return 2 + d.X
		}
		return -d.X
	}
	slices.SortFunc(ring, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
	return ring
}

// recount sets the number of crossings from the geometry, and reports false if a
// vertex lies on a segment.
func (w *layout) recount() bool {
	most := RelaxLimit * RelaxLimit
	w.crossings = w.countCrossings(most)
	for _, segments := range w.incident[len(w.g.Nodes):] {
		if len(segments) > 2 {
			w.crossings++
		}
	}
	return w.crossings <= most
}

// unknown reports whether a hint gives no position.
func unknown(p geom.Point) bool { return math.IsNaN(p.X) }

var nowhere = geom.Pt(math.NaN(), math.NaN())

// shortage returns about by what factor the layout would have to grow for its
// nodes to be clear of each other and of the edges.
func (w *layout) shortage() float64 {
	need := 1.0
	for _, c := range w.contactsWithin(0) {
		a, b := w.line(w.segments[c.segment])
		if on, t := geom.Nearest(w.at[c.vertex], a, b); w.isNode(c.vertex) {
			off := w.at[c.vertex].Sub(on)
			room := w.extent(c.vertex, off.Unit())
			if t == 0 || t == 1 {
				room += w.extent(w.segments[c.segment].ends[int(t)], off.Unit())
			}
			need = max(need, room/off.Len())
		}
	}
	for _, s := range w.segments {
		a, b := w.line(s)
		dir := b.Sub(a).Unit()
		need = max(need, grazingShare*(w.extent(s.ends[0], dir)+w.extent(s.ends[1], dir))/a.Dist(b))
	}
	return need
}

// contactsWithin pairs the segments with the vertices whose boxes come within a
// margin of them.
func (w *layout) contactsWithin(margin float64) []contact {
	r := relaxer{layout: w}
	r.findNear(margin)
	return r.contacts
}
