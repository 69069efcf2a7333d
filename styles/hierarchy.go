package styles

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

const (
	// mostInHierarchy is the number of nodes beyond which no page shows the rows
	// of a hierarchy, so that it is not worth a trial.
	mostInHierarchy = 1000
	// flattestHierarchy is the greatest width over height at which rows still
	// read better than rings.
	flattestHierarchy = 20
	// mostSpokes is the number of neighbours up to which a lone hub reads as a
	// parent. More are better set round it.
	mostSpokes = 8
	// strayShare is the part of the edges that may skip a tier or stay within one.
	strayShare = 1.0 / 3
)

// drawHierarchy draws an undirected graph in the ranks that its statements
// spell, where a -- b puts a above b. It returns nil if they spell none, if the
// rows are too long for a page, or if they cost a crossing that planar would
// certainly avoid or that req forbids.
func drawHierarchy(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if req.Grid || req.Show != "" || !spellsHierarchy(g) {
		return nil, nil
	}
	ranked := *g
	ranked.WantsRanks = true
	crossingsFirst := req.Uncross || req.Strict
	req.Uncross, req.Strict = false, false
	d, err := Draw(&ranked, "layered", req)
	if err != nil {
		return nil, req.Ctx.Err() // planar may still manage
	}
	plain := len(g.Clusters) == 0 && !slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return e.TailPort != nil || e.HeadPort != nil })
	if d.Stats.Crossings > 0 && (crossingsFirst || plain && d.Stats.Planar) || d.Bounds.W() > flattestHierarchy*d.Bounds.H() {
		return nil, nil
	}
	return d, nil
}

// spellsHierarchy reports whether the edges of g, each read from its first node
// to its second, have no cycle and form a tree, tiers or rows of ports.
func spellsHierarchy(g *scene.Graph) bool {
	if g.Freeform || len(g.Nodes) > mostInHierarchy || !hintsDescend(g) ||
		slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return e.Len > 0 }) {
		return false
	}
	f := familyOf(g)
	switch {
	case f.links == 0 || len(f.topDown()) < len(g.Nodes):
		return false
	case portsDescend(g):
		return true
	case len(g.Clusters) == 0 && (!f.branches() || f.mirrored()):
		return false
	case !slices.ContainsFunc(f.parents, func(p []int32) bool { return len(p) > 1 }):
		return true
	}
	stray := f.dropPeerLinks() + f.skips()
	return float64(stray) <= strayShare*float64(f.links) && (len(g.Clusters) > 0 || f.mostHaveSiblings())
}

// hintsDescend reports whether the positions that g comes with, if any, have
// nearly every edge run down the page. A map or an earlier radial picture does not.
func hintsDescend(g *scene.Graph) bool {
	if g.Hints == nil {
		return true
	}
	down, other := 0, 0
	for _, e := range g.Edges {
		switch drop := g.Hints[e.Tail].Y - g.Hints[e.Head].Y; {
		case e.Tail == e.Head || math.IsNaN(drop) || e.Free || e.MinLen == 0:
		case drop > 0:
			down++
		default:
			other++
		}
	}
	return 9*other <= down
}

// portsDescend reports whether most edges leave by the south or arrive by the north.
func portsDescend(g *scene.Graph) bool {
	down := 0
	for _, e := range g.Edges {
		if e.TailPort != nil && e.TailPort.Compass.Y < 0 || e.HeadPort != nil && e.HeadPort.Compass.Y > 0 {
			down++
		}
	}
	return 2*down > len(g.Edges)
}

// family is a graph read as parents and children, without loops, parallel edges
// and edges that have no say in the ranks. Its lists are sorted.
type family struct {
	parents, children [][]int32
	links             int
}

func familyOf(g *scene.Graph) *family {
	f := &family{parents: make([][]int32, len(g.Nodes)), children: make([][]int32, len(g.Nodes))}
	for _, e := range g.Edges {
		if e.Tail != e.Head && !e.Free && e.MinLen > 0 {
			f.children[e.Tail] = append(f.children[e.Tail], e.Head)
		}
	}
	for v := range f.children {
		slices.Sort(f.children[v])
		f.children[v] = slices.Compact(f.children[v])
		f.links += len(f.children[v])
		for _, child := range f.children[v] {
			f.parents[child] = append(f.parents[child], int32(v))
		}
	}
	return f
}

// topDown returns the nodes, each after its parents. It lacks those on or below a cycle.
func (f *family) topDown() (order []int32) {
	waiting := make([]int, len(f.parents))
	for v, parents := range f.parents {
		if waiting[v] = len(parents); waiting[v] == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, child := range f.children[order[i]] {
			if waiting[child]--; waiting[child] == 0 {
				order = append(order, child)
			}
		}
	}
	return order
}

// branches reports whether f is more than chains, rings or one large star.
func (f *family) branches() bool {
	forks, spokes := false, 0
	for v, children := range f.children {
		ofTree := len(children) > 1 && !slices.ContainsFunc(children, func(c int32) bool { return len(f.parents[c])+len(f.children[c]) > 1 })
		forks = forks || ofTree || len(children) > 1 && len(children)+len(f.parents[v]) > 2
		spokes = max(spokes, len(children))
	}
	return forks && (spokes < f.links || spokes <= mostSpokes)
}

// mirrored reports whether f is two tiers whose nodes all have equally many
// links, so that neither stands out as the top.
func (f *family) mirrored() bool {
	for v := range f.parents {
		if max(len(f.parents[v]), len(f.children[v]))*len(f.parents) != 2*f.links {
			return false
		}
	}
	return true
}

// dropPeerLinks removes and counts the links between two nodes that otherwise
// have the same parents or the same children, such as a server and its standby.
func (f *family) dropPeerLinks() int {
	without := func(list []int32, v int32) []int32 {
		return slices.DeleteFunc(slices.Clone(list), func(w int32) bool { return w == v })
	}
	sameBut := func(few, many []int32, v int32) bool {
		return len(few) > 0 && len(many) == len(few)+1 && slices.Equal(few, without(many, v))
	}
	dropped := 0
	for _, u := range f.topDown() {
		for _, v := range f.children[u] {
			if sameBut(f.parents[u], f.parents[v], u) || sameBut(f.children[v], f.children[u], v) {
				f.children[u], f.parents[v] = without(f.children[u], v), without(f.parents[v], u)
				dropped++
			}
		}
	}
	return dropped
}

// skips counts the links that pass a tier when each node stands just below its
// lowest parent, and one without parents just above its highest child.
func (f *family) skips() (count int) {
	tier := make([]int, len(f.parents))
	for _, v := range f.topDown() {
		for _, child := range f.children[v] {
			tier[child] = max(tier[child], tier[v]+1)
		}
	}
	for v, children := range f.children {
		next := tier[v] + 1
		if len(f.parents[v]) == 0 {
			next = len(tier)
			for _, child := range children {
				next = min(next, tier[child])
			}
		}
		for _, child := range children {
			if tier[child] > next {
				count++
			}
		}
	}
	return count
}

// mostHaveSiblings reports whether more than half of the nodes that have parents
// share exactly those with another node. That tells tiers from a lattice or a
// polyhedron, whose edges may also all lead from one level to the next.
func (f *family) mostHaveSiblings() bool {
	broods, children, only := map[string]int{}, 0, 0
	for _, parents := range f.parents {
		if len(parents) > 0 {
			broods[fmt.Sprint(parents)]++
			children++
		}
	}
	for _, size := range broods {
		if size == 1 {
			only++
		}
	}
	return 2*only < children
}
