package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// insertUnknown places the nodes that have no position, breadth-first from those
// that have: each where its edges cross least and it has most room.
func (w *layout) insertUnknown() {
	n := int32(len(w.g.Nodes))
	var queue []int32
	var middle geom.Point
	for v := range n {
		if !unknown(w.at[v]) {
			queue = append(queue, v)
			middle = middle.Lerp(w.at[v], 1/float64(len(queue)))
		}
	}
	for i, next := 0, int32(0); len(queue) < int(n); i++ {
		if i == len(queue) { // the rest is held only by clusters
			for !unknown(w.at[next]) {
				next++
			}
			w.insert(next, middle)
			queue = append(queue, next)
		}
		for _, end := range w.ends(queue[i]) {
			if v := w.other(end); unknown(w.at[v]) {
				w.insert(v, middle)
				queue = append(queue, v)
			}
		}
	}
}

// site is the neighbourhood in which a node looks for a place.
type site struct {
	*layout
	node     int32
	edges    []segment // from it to placed nodes
	segments []segment // placed ones that its edges might meet
	vertices []int32   // likewise
	frames   *frames
}

func (w *layout) insert(v int32, middle geom.Point) {
	s := site{layout: w, node: v}
	centres, length := w.centresFor(v, &s), w.unit
	if len(centres) == 0 {
		centres = []geom.Point{middle}
	}
	reach := geom.Nothing()
	for _, e := range s.edges {
		reach, length = reach.With(w.at[e.far(v)]), max(length, e.length)
	}
	for _, p := range centres {
		reach = reach.With(p)
	}
	reach = reach.Grow(length + w.unit)
	for _, t := range w.segments {
		if a, b := w.line(t); !unknown(a) && !unknown(b) && reach.Grow(1).Meets(a, b) {
			s.segments = append(s.segments, t)
		}
	}
	for u, p := range w.at {
		if reach.Has(p) {
			s.vertices = append(s.vertices, int32(u))
		}
	}
	s.frames = w.newFrames()

	// The first direction lies across its first two edges' ends, or straight on from the only one.
	first := centres[0].Sub(middle).Unit()
	if len(s.edges) > 1 {
		first = w.at[s.edges[0].far(v)].Sub(w.at[s.edges[1].far(v)]).Unit().Perp()
	}
	best, least := centres[0].Add(first.Mul(length)), math.Inf(1)
	step := geom.Turn(1.0 / insertDirections)
	for _, share := range insertDistances {
		for _, centre := range centres {
			for i, dir := 0, first; i < insertDirections; i, dir = i+1, times(dir, step) {
				p := centre.Add(dir.Mul(share * length))
				gain := insertOutward * (p.Dist(middle) - centres[0].Dist(middle)) / length
				if cost := s.cost(p, least+gain) - gain; cost < least {
					best, least = p, cost
				}
			}
		}
		if least < insertCrossing/2 && share < 0.5 {
			break
		}
	}
	w.at[v] = best
}

// centresFor notes the edges of node v to placed nodes, and returns the points
// round which it should look: the middle of its neighbours, the first few of
// them if they lie far apart, and a node of its cluster.
func (w *layout) centresFor(v int32, s *site) (centres []geom.Point) {
	var mean geom.Point
	for _, j := range w.incident[v] {
		if e := w.segments[j]; !unknown(w.at[e.far(v)]) {
			s.edges = append(s.edges, e)
			mean = mean.Lerp(w.at[e.far(v)], 1/float64(len(s.edges)))
		}
	}
	if len(s.edges) > 0 {
		centres = append(centres, mean)
	}
	for _, e := range s.edges[:min(len(s.edges), 3)] {
		if p := w.at[e.far(v)]; p.Dist(mean) > w.unit {
			centres = append(centres, p)
		}
	}
	if home := w.g.Nodes[v].Cluster; home != scene.Root {
		for u, node := range w.g.Nodes {
			if node.Cluster == home && !unknown(w.at[u]) {
				return append(centres, w.at[u])
			}
		}
	}
	return centres
}

// cost rates p as the place of the node. It may stop at anything above limit.
func (s *site) cost(p geom.Point, limit float64) (cost float64) {
	crowded := func(distance, room float64) float64 {
		if distance < s.unit*1e-3 {
			return 2 * insertCrossing
		}
		return square(max(1-distance/room, 0)) + float64(0.01*max(room/distance-1, 0))
	}
	for _, e := range s.edges {
		cost += float64(insertStretch * square(p.Dist(s.at[e.far(s.node)])/e.length-1))
	}
	worst := 0.0
	for _, t := range s.segments {
		a, b := s.line(t)
		for _, e := range s.edges {
			if u := e.far(s.node); u != t.ends[0] && u != t.ends[1] && geom.Crosses(p, s.at[u], a, b) {
				cost += insertCrossing
			}
		}
		on, _ := geom.Nearest(p, a, b)
		worst = max(worst, crowded(on.Dist(p), insertRoom*s.unit))
		if cost+worst > limit {
			return cost + worst
		}
	}
	for _, u := range s.vertices {
		cost += crowded(p.Dist(s.at[u]), s.unit)
		for _, e := range s.edges {
			if far := e.far(s.node); far != u && s.at[far] != s.at[u] {
				if on, t := geom.Nearest(s.at[u], p, s.at[far]); t < 1 {
					cost += crowded(on.Dist(s.at[u]), nodeEdgeGap*s.unit)
				}
			}
		}
	}
	if s.frames != nil && cost+worst <= limit {
		cost += float64(2 * insertCrossing * float64(s.frames.coreClashes(func(v int32) geom.Point {
			if v == s.node {
				return p
			}
			return s.at[v]
		})))
	}
	return cost + worst
}
