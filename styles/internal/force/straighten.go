package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// dropBends removes each bend whose edge can be pulled straight there without
// passing over a vertex.
func (w *layout) dropBends() {
	if len(w.segments) == len(w.chains) {
		return
	}
	gone, frames := make([]bool, len(w.at)), w.presentFrames()
	for again := true; again; {
		again = false
		for i, chain := range w.chains {
			for j := 1; j+1 < len(chain); j++ {
				if len(w.incident[chain[j]]) == 2 && w.isEmpty(chain[j-1:j+2], gone) && !frames.blocks(int32(i), w.at[chain[j-1]], w.at[chain[j+1]]) {
					gone[chain[j]], again = true, true
					chain = slices.Delete(chain, j, j+1)
				}
			}
			w.chains[i] = chain
		}
	}
	w.dropUnused()
}

// isEmpty reports whether no other vertex lies in a triangle and the side
// between its first and last corner would not come too near a node.
func (w *layout) isEmpty(corners []int32, gone []bool) bool {
	a, b, c := w.at[corners[0]], w.at[corners[1]], w.at[corners[2]]
	box := geom.Rect{Min: a, Max: a}.With(b).With(c).Grow(w.unit)
	for v, p := range w.at {
		if !box.Has(p) || gone[v] || slices.Contains(corners, int32(v)) {
			continue
		}
		x, y, z := b.Sub(a).Cross(p.Sub(a)), c.Sub(b).Cross(p.Sub(b)), a.Sub(c).Cross(p.Sub(c))
		on, _ := geom.Nearest(p, a, c)
		if min(x, y, z) > 0 || max(x, y, z) < 0 || on.Dist(p) < 0.5 {
			return false
		}
		if on.Dist(p) < w.extent(int32(v), p.Sub(on).Unit())+4 {
			first, _ := geom.Nearest(p, a, b)
			second, _ := geom.Nearest(p, b, c)
			if w.isNode(int32(v)) && on.Dist(p) < 0.9*min(first.Dist(p), second.Dist(p)) {
				return false
			}
		}
	}
	return true
}

// dropUnused forgets the vertices that no chain uses.
func (w *layout) dropUnused() {
	index, at := make([]int32, len(w.at)), slices.Clone(w.at[:len(w.g.Nodes)])
	for _, chain := range w.chains {
		for j := 1; j+1 < len(chain); j++ {
			if index[chain[j]] == 0 {
				index[chain[j]], at = int32(len(at)), append(at, w.at[chain[j]])
			}
			chain[j] = index[chain[j]]
		}
	}
	w.at = at
	w.link()
}

// straighten pulls a whole edge straight wherever that adds no crossing and
// keeps it off the nodes. A crossing that it leaves becomes a bend of the
// other edge. A symmetric layout stays so.
func (w *layout) straighten() {
	if len(w.segments) == len(w.chains) {
		return
	}
	var symmetric *layout
	if w.symmetrize() {
		symmetric = w.clone()
	}
	frames := w.presentFrames()
	for i, chain := range w.chains {
		line := []int32{chain[0], chain[len(chain)-1]}
		if len(chain) > 2 && w.isClear(line, chain) && !frames.blocks(int32(i), w.at[line[0]], w.at[line[1]]) && w.crossed(i, line) <= w.crossed(i, chain) {
			w.chains[i] = line
		}
	}
	w.dropUnused()
	w.dropBends()
	if symmetric != nil && w.ofVertices() == nil {
		*w = *symmetric
	}
}

// isClear reports whether a line that would replace a chain keeps off the nodes.
func (w *layout) isClear(line, chain []int32) bool {
	a, b := w.at[line[0]], w.at[line[1]]
	for v := range int32(len(w.at)) {
		on, _ := geom.Nearest(w.at[v], a, b)
		off, want := w.at[v].Sub(on), 1e-3
		if w.isNode(v) {
			want = w.extent(v, off.Unit()) + 4
		}
		if off.Len() < want && !slices.Contains(chain, v) {
			return false
		}
	}
	return true
}

// crossed counts the edges that bundle i would cross along a chain.
func (w *layout) crossed(i int, chain []int32) (n int) {
	for k, other := range w.chains {
		for j := 1; j < len(other) && k != i; j++ {
			for h := 1; h < len(chain); h++ {
				if chain[h] == other[j] && !w.isNode(chain[h]) ||
					geom.Crosses(w.at[chain[h-1]], w.at[chain[h]], w.at[other[j-1]], w.at[other[j]]) {
					n += len(w.bundles.Edges(int32(k)))
				}
			}
		}
	}
	return n
}
