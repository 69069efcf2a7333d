package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// enclose copies a subgraph to a planarization and draws the frames round it. It
// returns the input edges that are still to be inserted.
func (j *job) enclose(k *subgraph) (s *planarization, missing []int32) {
	s = j.newPlanarization(k)
	if len(j.Parents) > 0 {
		// A virtual edge from outside gives even a cluster that holds everything an
		// edge for its frame to cross.
		outer, enclosing := j.enclosing(k)
		v := int32(0)
		if outer != none {
			v = s.tail(outer)
		}
		s.join(v, outer, s.newVertex(), none, virtual)
		for _, i := range enclosing {
			if o := k.links[i].owner; o != virtual {
				s.start[o] = none
			}
			s.erase(2 * i)
		}
		s.drawFrames()
	}
	s.pruneAll()
	for e, h := range s.start {
		if h == none {
			missing = append(missing, int32(e))
		}
	}
	shuffle(j, missing)
	if j.ratings != nil {
		slices.SortStableFunc(missing, func(e, f int32) int { return int(j.ratings[e]) - int(j.ratings[f]) })
	}
	return s, missing
}

// enclosing picks an outer face, and lists the links that must go because they
// close a cycle of one cluster round a node of another.
func (j *job) enclosing(k *subgraph) (outer int32, enclosing []int32) {
	g := k.graph
	if g.Edges() == 0 {
		return none, nil
	}
	left, first := g.Faces()
	scope := make([]int32, len(first)) // the innermost cluster that holds the face
	size := make([]float64, len(first))
	best := int32(0)
	for f, start := range first {
		scope[f] = j.clusterOf(g.Tail(start))
		for h := range g.Face(start) {
			scope[f] = j.tree.Common(scope[f], j.clusterOf(g.Head(h)))
			size[f]++
		}
		if j.Hints != nil && j.Nodes > 2 {
			size[f] = -area(g, start, j.Hints)
		}
		if d := j.tree.depth(scope[f]) - j.tree.depth(scope[best]); d < 0 || d == 0 && size[f] > size[best] {
			best = int32(f)
		}
	}

	// The links outside a spanning tree form a tree of the faces, in which
	// each link's subtree is what its cycle encloses.
	numbered := make([]link, len(k.links))
	for i, l := range k.links {
		numbered[i] = link{l.Edge, owner(i)}
	}
	closed := make([]bool, len(k.links))
	for _, l := range numbered[:j.spanningFirst(numbered)] {
		closed[l.owner] = true
	}
	dualTree := []int32{first[best]}
	for i := 0; i < len(dualTree); i++ {
		for h := range g.Face(dualTree[i]) {
			if !closed[h/2] {
				closed[h/2], dualTree = true, append(dualTree, h^1)
			}
		}
	}
	for _, h := range slices.Backward(dualTree[1:]) {
		if !j.tree.Holds(j.home(k.links[h/2].Edge), scope[left[h]]) {
			enclosing = append(enclosing, h/2)
		}
		scope[left[h^1]] = j.tree.Common(scope[left[h^1]], scope[left[h]])
	}
	return first[best], enclosing
}

// drawFrames cuts every edge where it passes a frame, and then joins each
// point at which a face enters a cluster to that at which it next leaves it.
func (s *planarization) drawFrames() {
	cluster := func(v int32) int32 {
		if s.isNode(v) {
			return s.Cluster[v]
		}
		return scene.Root
	}
	gates := make([][]int32, len(s.Parents)) // per cluster: the vertices of its frame
	var entered []int32
	type gate struct{ cluster, inward int32 }
	at := slices.Repeat([]gate{{none, none}}, len(s.first))
	for e := range int32(len(s.owners)) {
		if s.owners[e] == erased || !s.isNode(s.tail(2*e)) {
			continue
		}
		h, from, to := 2*e, cluster(s.tail(2*e)), cluster(s.head(2*e))
		pass := func(c int32, leaving bool) {
			rest := s.split(h)
			g := gate{c, rest}
			if leaving {
				g.inward = h ^ 1
			}
			at, gates[c], h = append(at, g), append(gates[c], s.tail(rest)), rest
		}
		for ; !s.tree.Holds(from, to); from = s.Parents[from] {
			pass(from, true)
		}
		for entered = entered[:0]; to != from; to = s.Parents[to] {
			entered = append(entered, to)
		}
		for _, c := range slices.Backward(entered) {
			pass(c, false)
		}
	}
	for c, vertices := range slices.Backward(gates) {
		for _, v := range vertices {
			h := at[v].inward
			for at[s.head(h)].cluster != int32(c) {
				h = s.next(h)
			}
			s.join(s.head(h), s.next(h), v, at[v].inward, frameOwner(int32(c)))
		}
	}
}
