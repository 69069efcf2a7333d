package ri

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// inLevels is the method of a tree that is drawn in levels.
const inLevels = "levels"

// fromLevels draws a tree as package layered places it, with each parent centred
// over its children. Every edge joins two successive levels, so no centre lies
// within its rectangle, and a chain is one straight line. It returns nil for any
// other graph, for a tree whose levels suit no page, and where the request or
// the file's positions ask for something else.
func fromLevels(in *search.Instance) (*layout, error) {
	n := len(in.Nodes)
	if n < 2 || n > mostInLevels || len(in.Links) != n-1 || len(in.Edges) > 2*mostInLevels || !in.Searched() || len(in.Clusters) > 0 ||
		in.Req.Method != "" || in.Req.Seed != 0 || slices.ContainsFunc(in.Edges, scene.HasPort) {
		return nil, nil
	}
	l := newLayout(in, &planarize.Nesting{})
	l.method = inLevels
	tree := l.levelled()
	if tree == nil {
		return nil, nil
	}
	d, err := layered.Draw(tree, scene.Request{Ctx: in.Req.Ctx, Size: in.Req.Size})
	if err != nil {
		return nil, err
	}
	for v, box := range d.Nodes {
		l.at[v] = box.Center()
	}
	l.scale(1, 1) // to whole points
	l.addAnnotations()
	l.rand = rand.New(rand.NewPCG(0, 0x7269))
	placed := slices.Clone(l.at)
	l.prepare()
	copy(l.at, placed) // that has spread them both ways
	return l.clearedLevels(), nil
}

// clearedLevels moves the levels apart until each edge passes the siblings of its
// ends and all labels have room. It returns l if that leaves a fit drawing, or else nil.
func (l *layout) clearedLevels() *layout {
	down := l.RankDir.Normal()
	along := geom.Pt(math.Abs(down.X), math.Abs(down.Y))
	l.held = true
	for range levelRounds {
		l.refreshAll()
		if len(l.annotations) > 0 {
			l.anneal(stepsPerAnnotation*len(l.at)*len(l.annotations), 0)
		}
		page := l.page().Size()
		depth, breadth := geom.Extent(page, along), geom.Extent(page, along.Perp())
		if f := l.violations(); f.overlaps+f.intruders+f.linkCrossings > 0 || f.soft > 0 {
			across := 1.0
			if len(l.annotations) > 0 {
				across = math.Sqrt(levelGrowth)
			}
			l.scale(max(along.X*levelGrowth, across), max(along.Y*levelGrowth, across))
			continue
		}
		if off := page.H / page.W / l.Page; breadth > flattestLevels*depth || l.Ratio > 0 && max(off, 1/off) > ratioMiss {
			return nil
		}
		return l
	}
	return nil
}

// levelled returns the bare tree with an arrow from each level to the next, or nil
// if the nodes have positions that do not stand in those levels.
func (l *layout) levelled() *scene.Graph {
	tree := &scene.Graph{
		Directed: true, Name: l.Name, RankDir: l.RankDir, NodeSep: l.nodeGap, RankSep: max(l.Graph.RankSep, l.edgeGap),
		Hints: l.Hints, Steady: l.Steady, HintSizes: l.HintSizes,
	}
	bare, look := &scene.NodeLook{}, &scene.EdgeLook{TailClip: scene.Root, HeadClip: scene.Root, Weight: 1, MinLen: 1}
	for v, n := range l.Nodes {
		pad := float64(2 * l.Pad(int32(v)))
		tree.Nodes = append(tree.Nodes, scene.Node{NodeLook: bare, Size: geom.Size{W: n.Size.W + pad, H: n.Size.H + pad}, Cluster: scene.Root})
	}
	down, gap := l.RankDir.Normal(), tree.RankSep
	for e := range int32(len(l.Edges)) {
		tree.RankSep = max(tree.RankSep, gap+geom.Extent(l.text(e), down))
	}
	arrows := l.arrows()
	first := slices.Repeat([]float64{math.NaN()}, len(l.Nodes)) // the level of each node's first child that has a position
	for _, a := range arrows {
		tree.Edges = append(tree.Edges, scene.Edge{Tail: a.U, Head: a.V, EdgeLook: look})
		if l.Hints == nil || math.IsNaN(l.Hints[a.V].X) {
			continue
		}
		level := l.Hints[a.V].Dot(down)
		if level <= l.Hints[a.U].Dot(down) || math.Abs(level-first[a.U]) > slack {
			return nil
		}
		first[a.U] = level
	}
	return tree
}

// arrows returns the links of a tree, each from its upper node to its lower one.
// They follow the file if that is directed or spells a hierarchy. A chain runs from
// one end, the way most of its edges do, and any other tree hangs from its centre.
func (l *layout) arrows() []plane.Edge {
	arrows := make([]plane.Edge, len(l.Links))
	around, parents := make([][]int32, len(l.Nodes)), make([]int, len(l.Nodes))
	for i := range int32(len(arrows)) {
		e := l.Edges[l.Bundles.Edges(i)[0]]
		arrows[i], around[e.Tail], around[e.Head] = plane.Edge{U: e.Tail, V: e.Head}, append(around[e.Tail], i), append(around[e.Head], i)
		parents[e.Head]++
	}
	// hang returns the arrows that lead away from root, the nodes in the order of their
	// depth, each one's parent, and how many arrows it has turned.
	hang := func(root int32) (hung []plane.Edge, order, parent []int32, turned int) {
		hung, order, parent = slices.Clone(arrows), []int32{root}, slices.Repeat([]int32{none}, len(l.Nodes))
		for i := 0; i < len(order); i++ {
			v := order[i]
			for _, link := range around[v] {
				if w := arrows[link].U + arrows[link].V - v; w != parent[v] {
					hung[link], order, parent[w] = plane.Edge{U: v, V: w}, append(order, w), v
					if hung[link] != arrows[link] {
						turned++
					}
				}
			}
		}
		return hung, order, parent, turned
	}
	chain := !slices.ContainsFunc(around, func(links []int32) bool { return len(links) > 2 })
	fork := len(l.Nodes) == 3 && l.Directed // too short to zigzag
	if rooted := slices.Max(parents) == 1; fork || rooted && (l.Directed || !chain) || l.Directed && !chain {
		return arrows
	}
	_, order, _, _ := hang(0)
	hung, order, parent, turned := hang(order[len(order)-1])
	far := order[len(order)-1]
	if chain && 2*turned <= len(arrows) {
		return hung
	}
	var longest []int32
	for v := far; v != none && !chain; v = parent[v] {
		longest = append(longest, v)
	}
	if !chain {
		far = longest[len(longest)/2]
	}
	hung, _, _, _ = hang(far)
	return hung
}
