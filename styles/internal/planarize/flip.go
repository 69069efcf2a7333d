package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Depth returns the sum of the vertices' distances from the outer face.
func (m *Map) Depth() int { return m.depthFrom(slices.Collect(m.Face(m.Outer))) }

// depthFrom returns the sum of the distances from the tails of some half-edges.
func (m *Map) depthFrom(rim ...[]int32) (sum int) {
	depth, queue := make([]int32, m.Vertices()), make([]int32, 0, m.Vertices()) // depth is from 1
	for _, path := range rim {
		for _, h := range path {
			if v := m.Tail(h); depth[v] == 0 {
				depth[v], queue = 1, append(queue, v)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		for h := range m.Around(queue[i]) {
			if v := m.Head(h); depth[v] == 0 {
				depth[v], queue = depth[queue[i]]+1, append(queue, v)
				sum += int(depth[v] - 1)
			}
		}
	}
	return sum
}

// Unfold returns a map with the same crossings and no more Depth. Where an inner
// face meets the outer one at two nodes, these are a separation pair, and either
// side may be turned over (a Whitney flip). Unfold makes the flips that lower
// the depth, the best first, until none does or its steps run out; each flip
// that it weighs takes as many as the map has edges. m must have no frames.
func (m *Map) Unfold(steps int) *Map {
	for m.Edges() > 0 && steps > 0 {
		f, ok := m.bestFlip(&steps)
		if !ok {
			break
		}
		flipped := *m
		flipped.Graph, flipped.Outer = m.flipped(f), f.outer[0]
		m = &flipped
	}
	return m
}

// flip names the corners of the outer and of an inner face at two nodes, by the
// half-edges that leave them. The side to turn over is the one that the inner
// face runs along from the first node to the second.
type flip struct{ outer, inner [2]int32 }

func (m *Map) bestFlip(steps *int) (best flip, ok bool) {
	rim := slices.Collect(m.Face(m.Outer))
	place := make([]int, m.Vertices()) // on the rim, from 1
	for i, h := range rim {
		place[m.Tail(h)] = i + 1
	}
	// stretch returns the part of a cycle from one index up to another.
	stretch := func(cycle []int32, from, to int) []int32 {
		if from <= to {
			return cycle[from:to]
		}
		return slices.Concat(cycle[from:], cycle[:to])
	}
	least := m.depthFrom(rim)
	left, first := m.Faces()
	var face []int32
	var shared []int
	for f, start := range first {
		face, shared = slices.AppendSeq(face[:0], m.Face(start)), shared[:0]
		for i, h := range face {
			if v := m.Tail(h); int32(f) != left[m.Outer] && int(v) < m.Nodes && place[v] > 0 && len(shared) < mostShared {
				shared = append(shared, i)
			}
		}
		for _, i := range shared {
			for _, k := range shared {
				u, v := m.Tail(face[i]), m.Tail(face[k])
				gained := stretch(face, i, k)
				if u == v || *steps <= 0 || !slices.ContainsFunc(gained, func(h int32) bool { return place[m.Tail(h)] == 0 }) {
					continue
				}
				*steps -= m.Edges()
				if depth := m.depthFrom(stretch(rim, place[u]-1, place[v]-1), gained, face[k:k+1]); depth < least {
					best, least, ok = flip{[2]int32{rim[place[u]-1], rim[place[v]-1]}, [2]int32{face[i], face[k]}}, depth, true
				}
			}
		}
	}
	return best, ok
}

// flipped returns the graph with one side of a separation pair mirrored.
func (m *Map) flipped(f flip) *plane.Graph {
	ccw := make([]int32, 2*m.Edges())
	for h := range ccw {
		ccw[h] = m.CCW(int32(h))
	}
	reached := make([]bool, m.Vertices())
	reached[m.Tail(f.outer[0])], reached[m.Tail(f.outer[1])] = true, true
	var side []int32 // its half-edges
	for _, ends := range [...][2]int32{{f.outer[0], f.inner[0]}, {f.inner[1], f.outer[1]}} {
		before, last := ends[0], ends[1]
		after := m.CCW(last)
		for h := before; h != last; {
			h = m.CCW(h)
			ccw[h], after, side = after, h, append(side, h)
		}
		ccw[before] = last
	}
	for i := 0; i < len(side); i++ {
		if v := m.Head(side[i]); !reached[v] {
			reached[v] = true
			for h := range m.Around(v) {
				ccw[h], side = m.CW(h), append(side, h)
			}
		}
	}
	return plane.FromRotation(m.Vertices(), m.EdgeList(), func(link func(h, ccw int32)) {
		for h, next := range ccw {
			link(int32(h), next)
		}
	})
}
