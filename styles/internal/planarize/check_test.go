package planarize

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// check compares a map with the promises of the package comment.
func check(in Input, m *Map) error {
	if m.Edges() == 0 {
		if in.Nodes > 1 || len(in.Parents) > 0 {
			return fmt.Errorf("no edges")
		}
		return nil
	}
	left, faces := m.Faces()
	if m.Vertices()-m.Edges()+len(faces) != 2 || len(reach(m, 0, func(int32) bool { return true })) != m.Vertices() {
		return fmt.Errorf("not a connected plane graph")
	}
	pairs := map[plane.Edge]bool{}
	for h := range int32(2 * m.Edges()) {
		e := plane.Edge{U: m.Tail(h), V: m.Head(h)}
		if pairs[e] {
			return fmt.Errorf("not simple at %v", e)
		}
		pairs[e] = true
		if m.Virtual(h) && left[h] != left[h^1] {
			return fmt.Errorf("virtual edge %v is no bridge", e)
		}
	}
	crossings := 0
	for v := int32(in.Nodes); int(v) < m.Vertices(); v++ {
		var o []owner
		for h := range m.Around(v) {
			o = append(o, m.owner(h))
		}
		if len(o) == 4 && o[0] == o[2] && o[1] == o[3] && !slices.Contains(o, virtual) && max(o[0], o[1]) >= 0 {
			if min(o[0], o[1]) >= 0 {
				crossings++
			}
		} else if solid := slices.DeleteFunc(slices.Clone(o), func(o owner) bool { return o == virtual }); len(o) > 3 || len(solid) != 2 || solid[0] != solid[1] {
			return fmt.Errorf("vertex %d joins %v", v, o)
		}
	}
	if crossings != m.Crossings {
		return fmt.Errorf("%d crossings, reported as %d", crossings, m.Crossings)
	}
	for e, edge := range in.Edges {
		at := edge.U
		for h := range m.Chain(int32(e)) {
			if m.Tail(h) != at || h&1 == 1 || m.Edge(h) != int32(e) {
				return fmt.Errorf("chain %d is broken", e)
			}
			at = m.Head(h)
		}
		if at != edge.V {
			return fmt.Errorf("chain %d ends at %d", e, at)
		}
	}
	for c := range int32(len(in.Parents)) {
		if err := checkFrame(in, m, c, left); err != nil {
			return fmt.Errorf("cluster %d: %w", c, err)
		}
	}
	return nil
}

func reach(m *Map, from int32, pass func(h int32) bool) map[int32]bool {
	seen := map[int32]bool{from: true}
	for todo := []int32{from}; len(todo) > 0; todo = todo[1:] {
		for h := range m.Around(todo[0]) {
			if w := m.Head(h); pass(h) && !seen[w] {
				seen[w], todo = true, append(todo, w)
			}
		}
	}
	return seen
}

func checkFrame(in Input, m *Map, c int32, left []int32) error {
	outside := map[int32]bool{left[m.Outer]: true}
	for todo := []int32{m.Outer}; len(todo) > 0; todo = todo[1:] {
		for h := range m.Face(todo[0]) {
			if m.Frame(h) != c && !outside[left[h^1]] {
				outside[left[h^1]], todo = true, append(todo, h^1)
			}
		}
	}
	member := func(v int32) bool {
		d := in.Cluster[v]
		for d != c && d != scene.Root {
			d = in.Parents[d]
		}
		return d == c
	}
	for v := range int32(in.Nodes) {
		if outside[left[m.First(v)]] == member(v) {
			return fmt.Errorf("node %d is on the wrong side", v)
		}
	}
	passes := make([]int, len(in.Edges))
	for h := range m.FrameCycle(c) {
		if h&1 == 1 || outside[left[h]] || !outside[left[h^1]] {
			return fmt.Errorf("the frame is not counter-clockwise")
		}
		if e := m.Edge(m.CCW(h)); e != none {
			passes[e]++
		}
	}
	for e, edge := range in.Edges {
		if passes[e] > 1 || (passes[e] == 1) != (member(edge.U) != member(edge.V)) {
			return fmt.Errorf("edge %d passes the frame %d times", e, passes[e])
		}
	}
	return nil
}
