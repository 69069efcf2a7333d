package planarize

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// fillHints puts each node that has no position beside its placed neighbours.
func fillHints(hints []geom.Point, edges []plane.Edge) []geom.Point {
	at, placed := slices.Clone(hints), make([]bool, len(hints))
	var queue []int32
	for v, p := range hints {
		placed[v] = !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0)
		if placed[v] {
			queue = append(queue, int32(v))
		} else {
			at[v] = geom.Point{}
		}
	}
	a := newAdjacency(len(hints), edges)
	for i := 0; i < len(queue) && len(queue) < len(hints); i++ {
		for _, h := range a.at(queue[i]) {
			v := a.head(h)
			if placed[v] {
				continue
			}
			sum, count := geom.Pt(float64(v%7)-2.5, float64(v%5)-1.5), 0.0
			for _, k := range a.at(v) {
				if placed[a.head(k)] {
					sum, count = sum.Add(at[a.head(k)]), count+1
				}
			}
			at[v], placed[v], queue = sum.Mul(1/count), true, append(queue, v)
		}
	}
	return at
}

func (j *job) span(e plane.Edge) geom.Point { return j.Hints[e.V].Sub(j.Hints[e.U]) }

// route returns the line that a link had in an earlier picture, or nil.
func (j *job) route(l link) []geom.Point {
	if j.Routes == nil || l.owner < 0 {
		return nil
	}
	return j.Routes[l.owner]
}

// lateness is 1 for a link that was crossed in an earlier picture or is new, else 0.
func (j *job) lateness(l link) int {
	if j.Routes != nil && (l.owner < 0 || j.Crossed[l.owner]) {
		return 1
	}
	return 0
}

// isFair reports whether the map of an earlier picture may stand, though a free one
// is better: that one is not flawless either, and has not far fewer crossings.
func isFair(hinted, free *Map) bool {
	if free.Crossings == 0 {
		return free.cost > 0 && hinted.Crossings == 0
	}
	return hinted.Crossings <= 2*free.Crossings+2
}

// hinted builds the map that the positions suggest: a tree of short links in
// their angular order, then every other link, shortest first, that this order
// lets through without a crossing.
func (j *job) hinted() (*Map, error) {
	t := j.newAugmenter(j.inputLinks())
	t.connectClusters(t.connectNearest)
	links := t.links
	slices.SortStableFunc(links, func(a, b link) int {
		p, q := j.span(a.Edge), j.span(b.Edge)
		return cmp.Or(j.lateness(a)-j.lateness(b), cmp.Compare(p.Dot(p), q.Dot(q)))
	})
	size := j.spanningFirst(links)

	// The walk round the tree meets the two ends of each other link. Those
	// that are kept must nest like brackets, so that the keys between the
	// ends of a newcomer cancel exactly when it crosses none of them.
	g := j.byBearing(links)
	place := make([]int, 2*len(links))
	for h, i := int32(0), 1; i <= len(place); i++ {
		place[h] = i
		if int(h/2) < size {
			h ^= 1
		}
		h = g.CCW(h)
	}
	keys := make([]uint64, len(place)+1) // a Fenwick tree
	kept := links[:size]
	for e := size; e < len(links); e++ {
		between, key := uint64(0), j.rand.Uint64()
		for _, i := range place[2*e : 2*e+2] {
			for ; i > 0; i &= i - 1 {
				between ^= keys[i]
			}
		}
		if between != 0 {
			continue
		}
		kept = append(kept, links[e])
		for _, i := range place[2*e : 2*e+2] {
			for ; i < len(keys); i += i & -i {
				keys[i] ^= key
			}
		}
	}
	if j.Routes != nil {
		j.Steps = 0 // no node moves to another face
	}
	m, err := j.complete(&subgraph{kept, j.byBearing(kept)}, false)
	if err != nil {
		return nil, err
	}
	m.Planar = m.Crossings == 0
	m.pickOuter(j.Hints, j.Routes)
	return m, nil
}

// byBearing orders the links at each node as their straight lines lie.
func (j *job) byBearing(links []link) *plane.Graph {
	a := newAdjacency(j.Nodes, edgesOf(links))
	return plane.FromRotation(j.Nodes, a.edges, func(link func(h, ccw int32)) {
		for v := range int32(j.Nodes) {
			angle := func(h int32) float64 {
				if route := j.route(links[h/2]); route != nil {
					return route[[2]int{1, len(route) - 2}[h&1]].Sub(j.Hints[v]).Bearing()
				}
				return j.span(plane.Edge{U: v, V: a.head(h)}).Bearing()
			}
			slices.SortStableFunc(a.at(v), func(h, k int32) int { return cmp.Compare(angle(h), angle(k)) })
			linkRing(a.at(v), link)
		}
	})
}

// connectNearest links each part to a near node of those to its left.
func (t *augmenter) connectNearest(_ int32, parts [][]int32) {
	slices.SortStableFunc(parts, func(p, q []int32) int { return cmp.Compare(t.Hints[p[0]].X, t.Hints[q[0]].X) })
	joined := slices.Clone(parts[0])
	for _, p := range parts[1:] {
		best := plane.Edge{U: joined[0], V: p[0]}
		for _, u := range joined[max(len(joined)-nearestSample, 0):] {
			for _, v := range p[:min(len(p), nearestSample)] {
				if e := (plane.Edge{U: u, V: v}); t.span(e).Len() < t.span(best).Len() {
					best = e
				}
			}
		}
		t.add(link{best, virtual})
		joined = append(joined, p...)
	}
}

// area returns twice the signed area of the nodes round a face.
func area(g *plane.Graph, start int32, at []geom.Point) (total float64) {
	first, last := none, none
	for h := range g.Face(start) {
		if v := g.Tail(h); int(v) < len(at) {
			if first == none {
				first, last = v, v
			}
			total += at[last].Sub(at[first]).Cross(at[v].Sub(at[first]))
			last = v
		}
	}
	return total
}

// pickOuter takes as outer face the one that the positions wind clockwise.
// Frames hide nodes from a face, so they are left out of that measure.
func (m *Map) pickOuter(at []geom.Point, routes [][]geom.Point) {
	region := m.Regions()
	left, first := m.Faces()
	merged := sets.New(len(first))
	winding := make([]float64, len(first))
	for h := int32(0); int(h) < len(left); h += 2 {
		if m.Frame(h) != none {
			merged.Union(left[h], left[h+1])
		}
	}
	for e := range m.inputs {
		chain := slices.Collect(m.Chain(e))
		from, to := at[m.Tail(chain[0])], at[m.Head(chain[len(chain)-1])]
		share := from.Cross(to)
		if routes != nil && routes[e] != nil {
			share = 0
			for i, p := range routes[e][1:] {
				share += routes[e][i].Cross(p)
			}
		}
		share /= float64(len(chain))
		for _, h := range chain {
			winding[merged.Find(left[h])] += share
			winding[merged.Find(left[h^1])] -= share
		}
	}
	least := math.Inf(1)
	for f, h := range first {
		if w := winding[merged.Find(int32(f))]; region[h] == scene.Root && (w < least || m.Outer == none) {
			m.Outer, least = h, w
		}
	}
}

// face turns a map that was made without the positions towards them: it takes
// the mirror image if that agrees at more nodes, and picks the outer face.
func (m *Map) face(at []geom.Point) {
	far := func(h int32) geom.Point {
		for m.Onward(h) != none {
			h = m.Onward(h)
		}
		return at[min(int(m.Head(h)), m.Nodes-1)]
	}
	agree := 0
	for v := range int32(m.Nodes) {
		turns := 0 // once for a matching ring, degree-1 times for its reverse
		for h := range m.Around(v) {
			if far(m.CCW(h)).Sub(at[v]).Bearing() < far(h).Sub(at[v]).Bearing() {
				turns++
			}
		}
		if degree := m.Degree(v); degree > 2 {
			agree += degree - 2*turns
		}
	}
	if agree < 0 {
		m.mirror()
	}
	m.pickOuter(at, nil)
}

// mirror reverses every ring, and every frame so that it stays counter-clockwise.
func (m *Map) mirror() {
	turned := func(h int32) int32 {
		if m.Frame(h) != none {
			return h ^ 1
		}
		return h
	}
	edges := make([]plane.Edge, m.Edges())
	for e := range edges {
		h := turned(int32(2 * e))
		edges[e] = plane.Edge{U: m.Tail(h), V: m.Head(h)}
	}
	m.Graph = plane.FromRotation(m.Vertices(), edges, func(link func(h, ccw int32)) {
		for h := range int32(2 * len(edges)) {
			link(turned(h), turned(m.CW(h)))
		}
	})
}
