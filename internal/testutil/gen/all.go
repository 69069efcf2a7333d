package gen

import "github.com/dot-canon/dot-canon/algo/plane"

// AllTriangulations returns every triangulation of n ≥ 3 vertices once, mirror
// images counted as one. By Wagner's theorem, flips lead from any to all others.
func AllTriangulations(n int) []*plane.Graph {
	all := []*plane.Graph{Triangulation(n, 0)}
	seen := map[string]bool{signature(all[0]): true}
	for i := 0; i < len(all); i++ {
		for e := range int32(all[i].Edges()) {
			if g := all[i].Clone(); Flip(g, 2*e, 3) {
				if s := signature(g); !seen[s] {
					seen[s], all = true, append(all, g)
				}
			}
		}
	}
	return all
}

// signature is the same for isomorphic plane graphs of under 256 vertices: the
// least of the transcripts of a breadth-first search from each half-edge.
func signature(g *plane.Graph) (least string) {
	for _, turn := range [...]func(int32) int32{g.CCW, g.CW} {
		for start := range int32(2 * g.Edges()) {
			number, queue := make([]byte, g.Vertices()), []int32{start}
			number[g.Tail(start)] = 1
			var text []byte
			for i := 0; i < len(queue); i++ {
				for h, first := queue[i], true; first || h != queue[i]; h, first = turn(h), false {
					if number[g.Head(h)] == 0 {
						queue = append(queue, h^1)
						number[g.Head(h)] = byte(len(queue))
					}
					text = append(text, number[g.Head(h)])
				}
				text = append(text, 0)
			}
			if least == "" || string(text) < least {
				least = string(text)
			}
		}
	}
	return least
}
