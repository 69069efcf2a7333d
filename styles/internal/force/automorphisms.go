package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// symmetry is the group of automorphisms that a drawing shows. Each is given by
// the images of the nodes.
type symmetry struct {
	rotation []int32 // by the least angle, or nil
	order    int     // of that rotation; 1 if there is none
	mirror   []int32 // any one reflection, or nil
}

// size returns the number of the group's elements.
func (s *symmetry) size() int {
	if s.mirror != nil {
		return 2 * s.order
	}
	return s.order
}

// twisted returns 1 if the group is only a half turn, which the eye hardly sees, and else 0.
func (s *symmetry) twisted() int {
	if s.mirror == nil && s.order == 2 {
		return 1
	}
	return 0
}

// obscurity returns what each edge costs for the symmetry being hard to see.
func (s *symmetry) obscurity() float64 {
	return orderCost/float64(s.size()) + float64(twistCost*float64(s.twisted()))
}

// mayBeSymmetric reports whether colour refinement leaves most nodes with another
// that they might be exchanged for.
func (b *problem) mayBeSymmetric() bool {
	colour := make([]uint64, len(b.g.Nodes))
	for range refinements {
		next := slices.Clone(colour)
		for end := range int32(2 * len(b.length)) {
			c := (colour[b.other(end^1)] + 1) * 0x9e3779b97f4a7c15 // any hash that a sum keeps apart
			next[b.other(end)] += c ^ c>>29
		}
		colour = next
	}
	members, alone := map[uint64]int{}, 0
	for _, c := range colour {
		members[c]++
	}
	for _, c := range colour {
		if members[c] == 1 {
			alone++
		}
	}
	return 2*alone <= len(colour)
}

// symmetryOf returns the automorphisms of a map that keep its outer face. A drawing
// can show them all at once, as rotations and reflections.
// It takes time in the product of the lengths of that face and of the map.
func (b *problem) symmetryOf(m *planarize.Map) *symmetry {
	s, rim := &symmetry{order: 1}, slices.Collect(m.Face(m.Outer))
	for i, h := range rim {
		if s.mirror == nil {
			s.mirror = b.automorphism(m, h^1, m.CW)
		}
		if s.rotation == nil && i > 0 && len(rim)%i == 0 {
			s.rotation = b.automorphism(m, h, m.CCW)
			if s.rotation != nil {
				s.order = len(rim) / i
			}
		}
	}
	return s
}

// automorphism returns the images of the nodes if the map has an automorphism that
// takes m.Outer to a given half-edge, and a step counter-clockwise round a vertex to
// the given step. It must take nodes to nodes, and edges to ones of about their length.
func (b *problem) automorphism(m *planarize.Map, to int32, step func(int32) int32) []int32 {
	image, nodes := slices.Repeat([]int32{plane.None}, 2*m.Edges()), make([]int32, m.Nodes)
	for queue := [][2]int32{{m.Outer, to}}; len(queue) > 0; queue = queue[1:] {
		h, k := queue[0][0], queue[0][1]
		if image[h] == k {
			continue
		}
		if m.Virtual(h) || m.Virtual(k) { // pins may hold several components together
			return nil
		}
		u, v := m.Tail(h), m.Tail(k)
		is, was := b.length[m.Edge(k)], b.length[m.Edge(h)]
		if image[h] != plane.None || m.Crossing(u) != m.Crossing(v) || (int(u) < m.Nodes) != (int(v) < m.Nodes) || is > likeLength*was {
			return nil
		}
		if int(u) < m.Nodes {
			nodes[u] = v
		}
		image[h], queue = k, append(queue, [2]int32{h ^ 1, k ^ 1}, [2]int32{m.CCW(h), step(k)})
	}
	return nodes
}
