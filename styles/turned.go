package styles

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
)

// drawTurned draws a graph in which clusters may have a direction of their own.
// The contents of such a cluster are a region. The regions are drawn from the
// inside out, and each stands in as one box, within its frame, in the region round
// it. An edge into a region ends there at a port in line with its node, and gets
// its way only when all nodes have their places.
func drawTurned(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	t := findRegions(g)
	if t == nil {
		return drawLanes(g, req)
	}
	t.shareEdges()
	t.shareRankSets()
	local := renumbering{make([]int32, len(t.graph.Nodes)), make([]int32, len(g.Clusters))}
	for i := range slices.Backward(t.regions) {
		if err := t.draw(int32(i), local, req); err != nil {
			return nil, err
		}
	}
	all := blank(g)
	for i := range t.regions {
		r := &t.regions[i]
		if i > 0 {
			shift := t.centreIn(r.standIn, 0)
			r.drawing.Transform(func(p geom.Point) geom.Point { return p.Add(shift) })
		}
		for k, v := range r.nodes {
			if int(v) >= len(g.Nodes) {
				r.nodes[k] = omitted
			}
		}
		for k, e := range r.edges {
			if now := t.graph.Edges[e]; now.Tail != g.Edges[e].Tail || now.Head != g.Edges[e].Head {
				r.edges[k] = omitted
			}
		}
		r.copyTo(all)
	}
	all.Stats.Planar = planarity.Planar(len(g.Nodes), scene.Bundles(g).Pairs)
	return all, nil
}

// region is the whole graph or the contents of a turned cluster, without the
// contents of the regions within it.
type region struct {
	part
	cluster int32 // Root for the whole graph
	standIn int32 // the node that it is in the region round it
	dir     scene.Side
	ranks   []scene.RankSet
}

// turning is a graph in regions. Each comes after the one round it.
type turning struct {
	source   *scene.Graph
	graph    scene.Graph // with the stand-ins, and the edges led to them
	regions  []region
	regionOf []int32      // of each node
	centres  []geom.Point // of each node, from the centre of its region
}

// findRegions returns nil if every cluster has the direction of the graph.
func findRegions(g *scene.Graph) *turning {
	if !slices.ContainsFunc(g.Clusters, func(c scene.Cluster) bool { return cmp.Or(c.RankDir, g.RankDir) != g.RankDir }) {
		return nil
	}
	t := &turning{source: g, graph: *g, regions: []region{{cluster: scene.Root, dir: g.RankDir}}}
	inside := make([]int32, len(g.Clusters)+1) // the region of each cluster's contents, from Root on
	var around []int32
	for c, cluster := range g.Clusters {
		outer := inside[cluster.Parent+1]
		inside[c+1], t.regions[outer].clusters = outer, append(t.regions[outer].clusters, int32(c))
		if cluster.RankDir != scene.NoSide && cluster.RankDir != t.regions[outer].dir {
			inside[c+1] = int32(len(t.regions))
			t.regions = append(t.regions, region{cluster: int32(c), standIn: int32(len(g.Nodes) + len(around)), dir: cluster.RankDir})
			around = append(around, outer)
		}
	}
	for _, n := range g.Nodes {
		t.regionOf = append(t.regionOf, inside[n.Cluster+1])
	}
	t.regionOf = append(t.regionOf, around...)
	t.centres = make([]geom.Point, len(t.regionOf))
	t.graph.Nodes, t.graph.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for _, r := range t.regions[1:] {
		t.graph.Nodes = append(t.graph.Nodes, scene.Node{NodeLook: &scene.NodeLook{}, Cluster: r.cluster})
	}
	extendHints(&t.graph)
	// A stand-in takes the name of its first node, and that node's place in the file.
	first := slices.Repeat([]int32{omitted}, len(t.regionOf))
	for v := range int32(len(g.Nodes)) {
		for u := v; first[u] == omitted; {
			r := &t.regions[t.regionOf[u]]
			if first[u], r.nodes = v, append(r.nodes, u); r.cluster != scene.Root {
				u = r.standIn
			}
		}
	}
	t.graph.Name = func(v int32) string { return g.Name(first[v]) }
	return t
}

// extendHints gives the nodes and edges that were added to a copy of a graph unknown places.
func extendHints(g *scene.Graph) {
	if g.Hints != nil {
		g.Hints = slices.Concat(g.Hints, slices.Repeat([]geom.Point{{X: math.NaN(), Y: math.NaN()}}, len(g.Nodes)-len(g.Hints)))
	}
	if g.HintSizes != nil {
		g.HintSizes = slices.Concat(g.HintSizes, make([]geom.Size, len(g.Nodes)-len(g.HintSizes)))
	}
	if g.RouteHints != nil {
		g.RouteHints = slices.Concat(g.RouteHints, make([][]geom.Point, len(g.Edges)-len(g.RouteHints)))
	}
}

// meet returns what two nodes are in the innermost region that holds both.
func (t *turning) meet(u, v int32) (int32, int32) {
	for t.regionOf[u] != t.regionOf[v] {
		if t.regionOf[u] > t.regionOf[v] {
			u = t.regions[t.regionOf[u]].standIn
		} else {
			v = t.regions[t.regionOf[v]].standIn
		}
	}
	return u, v
}

// centreIn returns the centre of node v, as seen from a region that holds it.
func (t *turning) centreIn(v, region int32) geom.Point {
	at := t.centres[v]
	for t.regionOf[v] != region {
		v = t.regions[t.regionOf[v]].standIn
		at = at.Add(t.centres[v])
	}
	return at
}

func (t *turning) shareEdges() {
	for i := range t.graph.Edges {
		e := &t.graph.Edges[i]
		e.Tail, e.Head = t.meet(e.Tail, e.Head)
		r := &t.regions[t.regionOf[e.Tail]]
		r.edges = append(r.edges, int32(i))
	}
}

// shareRankSets gives each rank set to the innermost region that holds all its nodes.
func (t *turning) shareRankSets() {
	for _, set := range t.source.Ranks {
		if len(set.Nodes) == 0 {
			continue
		}
		top := set.Nodes[0]
		for _, v := range set.Nodes {
			top, _ = t.meet(top, v)
		}
		set.Nodes = slices.Clone(set.Nodes)
		for i, v := range set.Nodes {
			_, set.Nodes[i] = t.meet(top, v)
		}
		slices.Sort(set.Nodes)
		set.Nodes = slices.Compact(set.Nodes)
		r := &t.regions[t.regionOf[top]]
		if !scene.Within(t.source, set.Within-1, r.cluster) {
			set.Within = 0
		}
		r.ranks = append(r.ranks, set)
	}
}

// draw draws a region whose inner regions are drawn, about the origin.
func (t *turning) draw(i int32, local renumbering, req scene.Request) (err error) {
	r := &t.regions[i]
	stages := t.stages(r)
	for _, e := range r.edges {
		t.aim(e, r.dir, stages(t.graph.Edges[e]))
	}
	if i > 0 {
		local.clusters[r.cluster] = scene.Root
	}
	r.extract(&t.graph, local)
	r.graph.RankDir, r.graph.Lanes = r.dir, t.source.Lanes && i == 0
	for _, set := range r.ranks {
		r.graph.Ranks = append(r.graph.Ranks, local.rankSet(set))
	}
	if i == 0 {
		r.graph.Page = t.source.Page
	}
	if r.drawing, err = drawLanes(&r.graph, req); err != nil {
		return err
	}
	if i > 0 {
		trial, err := finished(&r.graph, r.drawing)
		if err != nil {
			return err
		}
		size, centre := geom.Size{W: math.Ceil(trial.Bounds.W()), H: math.Ceil(trial.Bounds.H())}, trial.Bounds.Center()
		t.graph.Nodes[r.standIn].Size, t.graph.Nodes[r.standIn].BoxSize = size, size
		r.drawing.Transform(func(p geom.Point) geom.Point { return p.Sub(centre) })
		t.hintStandIn(r)
	}
	for k, v := range r.nodes {
		t.centres[v] = r.drawing.Nodes[k].Center()
	}
	return nil
}

// hintStandIn puts a stand-in amid the earlier places of its nodes.
func (t *turning) hintStandIn(r *region) {
	were := geom.Nothing()
	for k, at := range r.graph.Hints {
		if math.IsNaN(at.X) {
			continue
		}
		if were = were.With(at); r.graph.HintSizes != nil {
			were = were.Union(geom.Around(at, r.graph.HintSizes[k]))
			t.graph.HintSizes[r.standIn] = were.Size()
		}
		t.graph.Hints[r.standIn] = were.Center()
	}
}

// stages returns a test for the edges of r that join two stand-ins, where the first
// leads nowhere else and nothing else leads to the second.
func (t *turning) stages(r *region) func(scene.Edge) bool {
	next, previous := map[int32]int32{}, map[int32]int32{} // omitted for several
	note := func(only map[int32]int32, v, other int32) {
		if known, ok := only[v]; ok && known != other {
			other = omitted
		}
		only[v] = other
	}
	for _, i := range r.edges {
		e := t.graph.Edges[i]
		note(next, e.Tail, e.Head)
		note(previous, e.Head, e.Tail)
	}
	return func(e scene.Edge) bool {
		return int(min(e.Tail, e.Head)) >= len(t.source.Nodes) && next[e.Tail] == e.Head && previous[e.Head] == e.Tail
	}
}

// aim gives each end of an edge that is led to a stand-in a port: the strip of
// that box, along the direction of the region, in which its node lies. An edge
// between two stages of a chain gets none, so that their frames line up.
func (t *turning) aim(e int32, dir scene.Side, stages bool) {
	edge := &t.graph.Edges[e]
	for side, standIn := range [2]int32{edge.Tail, edge.Head} {
		end := 2*e + int32(side)
		v, _ := scene.EndOf(t.source, end)
		if v == standIn {
			continue
		}
		var port *scene.Port
		if frame := scene.FrameOf(t.source, end); !stages && (frame == scene.Root || frame > t.graph.Nodes[standIn].Cluster) {
			strip := geom.Around(t.centreIn(v, t.regionOf[standIn]), t.source.Nodes[v].Size) // the stand-in is still at the origin
			port = &scene.Port{Cell: func(size geom.Size) (cell, whole geom.Rect) {
				cell, whole = strip, geom.Around(geom.Point{}, size)
				if axes.Of(dir).Sideways() {
					cell.Min.X, cell.Max.X = whole.Min.X, whole.Max.X
				} else {
					cell.Min.Y, cell.Max.Y = whole.Min.Y, whole.Max.Y
				}
				return cell, whole
			}}
		}
		if edge.EdgeLook = new(*edge.EdgeLook); side == 0 {
			edge.TailPort = port
		} else {
			edge.HeadPort = port
		}
	}
}
