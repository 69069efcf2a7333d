package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// A planar graph in which every cluster and the complement of every cluster is
// connected can be drawn with its frames in any of its embeddings (Cornelsen
// and Wagner, "Completely connected clustered graphs"). An augmenter looks for
// virtual edges that bring this about and keep the graph planar.
type augmenter struct {
	*job
	links   []link
	members [][]int32 // the nodes within each cluster, at cluster+1
	whole   sets.Sets // the components of the links
	level   []int32   // per node: the least depth that it or one of its links reaches
	forced  bool
}

func (j *job) newAugmenter(links []link) *augmenter {
	t := &augmenter{job: j, members: make([][]int32, len(j.Parents)+1), whole: sets.New(j.Nodes), level: make([]int32, j.Nodes)}
	for v := range int32(j.Nodes) {
		t.level[v] = j.tree.depth(j.clusterOf(v))
		for c := j.clusterOf(v); ; c = j.Parents[c] {
			t.members[c+1] = append(t.members[c+1], v)
			if c == scene.Root {
				break
			}
		}
	}
	for _, l := range links {
		t.add(l)
	}
	return t
}

func (t *augmenter) add(l link) {
	t.links = append(t.links, l)
	t.whole.Union(l.U, l.V)
	depth := t.tree.depth(t.home(l.Edge))
	t.level[l.U], t.level[l.V] = min(t.level[l.U], depth), min(t.level[l.V], depth)
}

// augment adds virtual links that connect every cluster and, where it can, every
// complement. It reports whether planarity had to give way.
func (j *job) augment(links []link) (joined []link, forced bool) {
	t := j.newAugmenter(links)
	t.connectClusters(t.connect)
	for c := range int32(len(j.Parents)) {
		if j.Steps > 0 && !t.forced {
			t.connectOutside(c)
		}
	}
	return t.links, t.forced
}

// connectClusters calls connect, from the innermost clusters out, for each one
// that has several components, with their nodes.
func (t *augmenter) connectClusters(connect func(c int32, parts [][]int32)) {
	homed := make([][]plane.Edge, len(t.members))
	for _, l := range t.links {
		c := t.home(l.Edge) + 1
		homed[c] = append(homed[c], l.Edge)
	}
	s := sets.New(t.Nodes)
	for c := int32(len(t.Parents)) - 1; c >= scene.Root; c-- {
		for _, e := range homed[c+1] {
			s.Union(e.U, e.V)
		}
		if parts := partsOf(s, t.members[c+1]); len(parts) > 1 {
			connect(c, parts)
			for _, p := range parts {
				s.Union(parts[0][0], p[0])
			}
		}
	}
}

func partsOf(s sets.Sets, nodes []int32) (parts [][]int32) {
	index := map[int32]int{}
	for _, v := range nodes {
		i, ok := index[s.Find(v)]
		if !ok {
			i, parts = len(parts), append(parts, nil)
			index[s.Find(v)] = i
		}
		parts[i] = append(parts[i], v)
	}
	return parts
}

func (t *augmenter) within(c, v int32) bool { return t.tree.Holds(c, t.clusterOf(v)) }

// connect joins the components of cluster c.
func (t *augmenter) connect(c int32, parts [][]int32) {
	for i, p := range parts {
		// Nodes with a link out of the cluster lie on its rim; failing those,
		// nodes that are not buried in a deeper cluster.
		rim := func(v int32) int32 { return max(t.level[v], t.tree.depth(c)-1) }
		least := rim(slices.MinFunc(p, func(u, v int32) int { return int(rim(u) - rim(v)) }))
		parts[i] = slices.DeleteFunc(p, func(v int32) bool { return rim(v) > least })
	}
	t.joinParts(parts, true)
}

// connectOutside joins the components that remain when cluster c is taken away.
func (t *augmenter) connectOutside(c int32) {
	t.Steps -= len(t.links)
	s := sets.New(t.Nodes)
	var rim []int32
	for _, l := range t.links {
		switch u, v := t.within(c, l.U), t.within(c, l.V); {
		case !u && !v:
			s.Union(l.U, l.V)
		case !u:
			rim = append(rim, l.U)
		case !v:
			rim = append(rim, l.V)
		}
	}
	slices.Sort(rim)
	if parts := partsOf(s, slices.Compact(rim)); len(parts) > 1 {
		t.joinParts(parts, false)
	}
}

// joinParts links each part to those before it. A part that fits nowhere
// waits for the others; with force it is linked in the end regardless.
func (t *augmenter) joinParts(parts [][]int32, force bool) {
	shuffle(t.job, parts)
	joined, waiting := parts[0], parts[1:]
	for stuck := 0; len(waiting) > 0; {
		p := waiting[0]
		waiting = waiting[1:]
		e, ok := t.fit(joined, p)
		if !ok && stuck < len(waiting) && t.Steps > 0 {
			waiting = append(waiting, p)
			stuck++
			continue
		}
		if ok || force {
			t.add(link{e, virtual})
			t.forced = t.forced || !ok
		}
		joined, stuck = append(slices.Grow(joined, len(p)), p...), 0
	}
}

// fit looks for an edge from a node of joined to one of part that keeps the
// links planar. If it finds none, it returns one that does not.
func (t *augmenter) fit(joined, part []int32) (plane.Edge, bool) {
	shuffle(t.job, part)
	e := plane.Edge{U: joined[t.rand.IntN(len(joined))], V: part[0]} // a bush packs better than a chain
	if t.whole.Find(e.U) != t.whole.Find(e.V) {
		return e, true
	}
	if t.Steps <= 0 || t.forced {
		return e, false
	}
	edges := append(edgesOf(t.links), e)
	for i := range min(len(joined)*len(part), linkTries) {
		e = plane.Edge{U: joined[len(joined)-1-i/len(part)], V: part[i%len(part)]}
		if len(joined)*len(part) > linkTries {
			e = plane.Edge{U: joined[t.rand.IntN(len(joined))], V: part[t.rand.IntN(len(part))]}
		}
		edges[len(edges)-1] = e
		if t.planar(t.Nodes, edges) {
			return e, true
		}
	}
	return e, false
}
