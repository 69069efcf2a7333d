package styles

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
)

// laneMargin is the least room between a lane's border and what it holds, in
// points. An edge can pass there without seeming to be the border.
const laneMargin = 22

// drawLanes draws g, with its top-level clusters as swimlanes if it asks for that.
// Each lane gets a hidden post before the first rank and one after the last, so it
// spans all ranks, and hidden edges between the posts keep the lanes in order.
// Afterwards the frames are cut to one length and moved together, and the edges
// between lanes are left to find their ways round the nodes.
func drawLanes(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if !g.Lanes || len(g.Clusters) == 0 {
		return layered.Draw(g, req)
	}
	posted, lanes := withPosts(g)
	req.Uncross, req.Strict = false, false // no crossing is worth the order of the lanes
	d, err := layered.Draw(posted, req)
	if err != nil {
		return nil, err
	}
	p := part{
		nodes: numbers(len(g.Nodes), len(posted.Nodes)), edges: numbers(len(g.Edges), len(posted.Edges)),
		clusters: numbers(len(g.Clusters), len(posted.Clusters)), drawing: d,
	}
	trial, err := finished(posted, d)
	if err != nil {
		return nil, err
	}
	pool := newPool(posted, lanes)
	for i, e := range g.Edges {
		if pool.laneOf(e.Tail) != pool.laneOf(e.Head) || pool.strays(d, int32(i)) {
			p.edges[i] = omitted
		}
	}
	pool.close(&p, pool.contents(&p, trial))
	all := blank(g)
	p.copyTo(all)
	all.Stats.Planar = planarity.Planar(len(g.Nodes), scene.Bundles(g).Pairs)
	return all, nil
}

// withPosts returns a copy of g with the posts, and its lanes in their order. The
// nodes outside any cluster get a hidden lane before the first or after the last.
func withPosts(g *scene.Graph) (posted *scene.Graph, lanes []int32) {
	posted = new(*g)
	posted.Nodes, posted.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	posted.Clusters, posted.Ranks = slices.Clone(g.Clusters), slices.Clone(g.Ranks)
	for c, cluster := range g.Clusters {
		if cluster.Parent == scene.Root {
			lanes = append(lanes, int32(c))
			posted.Clusters[c].Margin = max(cluster.Margin, laneMargin)
		}
	}
	for side, outsiders := range outsiders(g, lanes) {
		if outsiders != nil {
			c := int32(len(posted.Clusters))
			posted.Clusters = append(posted.Clusters, scene.Cluster{Parent: scene.Root, Margin: laneMargin, LabelSide: scene.North, Invisible: true})
			lanes = slices.Insert(lanes, side*len(lanes), c)
			for _, v := range outsiders {
				posted.Nodes[v].Cluster = c
			}
		}
	}
	post, size := &scene.NodeLook{Invisible: true}, geom.Size{W: 2, H: 2}
	rail := &scene.EdgeLook{TailClip: scene.Root, HeadClip: scene.Root, MinLen: 1, Invisible: true}
	for _, kinds := range [][2]scene.RankKind{{scene.RankSource, scene.RankMin}, {scene.RankSink, scene.RankMax}} {
		set := scene.RankSet{Kind: kinds[0]}
		if slices.ContainsFunc(g.Ranks, func(s scene.RankSet) bool { return s.Kind == kinds[1] }) {
			set.Kind = kinds[1] // the posts join the file's set, which does not have its rank to itself
		}
		for i, c := range lanes {
			v := int32(len(posted.Nodes))
			posted.Nodes, set.Nodes = append(posted.Nodes, scene.Node{NodeLook: post, Size: size, BoxSize: size, Cluster: c}), append(set.Nodes, v)
			if i > 0 {
				posted.Edges = append(posted.Edges, scene.Edge{Tail: v - 1, Head: v, EdgeLook: rail})
			}
		}
		posted.Ranks = append(posted.Ranks, set)
	}
	posted.Name = func(v int32) string {
		if int(v) >= len(g.Nodes) {
			return "the end of a lane"
		}
		return g.Name(v)
	}
	extendHints(posted)
	return posted, lanes
}

// outsiders returns the nodes in no cluster that stand before the first lane, and
// those after the last. Each connected group takes the side nearer to its neighbours.
func outsiders(g *scene.Graph, lanes []int32) (sides [2][]int32) {
	lean := make([]int, len(g.Clusters)) // how far each cluster lies beyond the middle lane
	for i, c := range lanes {
		lean[c] = 2*i - (len(lanes) - 1)
	}
	for c, cluster := range g.Clusters {
		if cluster.Parent != scene.Root {
			lean[c] = lean[cluster.Parent]
		}
	}
	outside := func(v int32) bool { return g.Nodes[v].Cluster == scene.Root }
	groups := sets.New(len(g.Nodes))
	for _, e := range g.Edges {
		if outside(e.Tail) && outside(e.Head) {
			groups.Union(e.Tail, e.Head)
		}
	}
	groupOf, count := groups.Number()
	pull := make([]int, count)
	for end := range int32(2 * len(g.Edges)) {
		v, _ := scene.EndOf(g, end)
		if other, _ := scene.EndOf(g, end^1); outside(v) && !outside(other) {
			pull[groupOf[v]] += lean[g.Nodes[other].Cluster]
		}
	}
	for v := range int32(len(g.Nodes)) {
		if side := min(max(pull[groupOf[v]], 0), 1); outside(v) {
			sides[side] = append(sides[side], v)
		}
	}
	return sides
}

// pool is the lanes of a graph with posts.
type pool struct {
	g *scene.Graph
	axes.Axes
	lanes []int32
	place []int // for each cluster, that of its lane among those
}

func newPool(g *scene.Graph, lanes []int32) *pool {
	p := &pool{g, axes.Of(g.RankDir), lanes, make([]int, len(g.Clusters))}
	for i, c := range lanes {
		p.place[c] = i
	}
	for c, cluster := range g.Clusters {
		if cluster.Parent != scene.Root {
			p.place[c] = p.place[cluster.Parent]
		}
	}
	return p
}

func (p *pool) laneOf(v int32) int { return p.place[p.g.Nodes[v].Cluster] }

// strays reports whether the way of an edge leaves the lane of its tail.
func (p *pool) strays(d *scene.Drawing, e int32) bool {
	frame := d.Clusters[p.lanes[p.laneOf(p.g.Edges[e].Tail)]]
	return slices.ContainsFunc(d.Route(e).Points, func(at geom.Point) bool { return !frame.Has(at) })
}

// contents returns the stretches of each lane, from what it keeps of a finished drawing.
func (p *pool) contents(kept *part, d *scene.Drawing) []stretches {
	boxes := make([][]geom.Rect, len(p.lanes))
	add := func(lane int, box geom.Rect) { boxes[lane] = append(boxes[lane], box) }
	for v, n := range p.g.Nodes {
		if lane := p.laneOf(int32(v)); kept.nodes[v] != omitted {
			if add(lane, d.Nodes[v]); !n.XLabel.Empty() && d.NodeXLabels != nil {
				add(lane, d.Nodes[v].Union(geom.Around(d.NodeXLabels[v], n.XLabel)))
			}
		}
	}
	for c, cluster := range p.g.Clusters {
		if cluster.Parent != scene.Root {
			add(p.place[c], d.Clusters[c])
		}
	}
	for i, e := range p.g.Edges {
		if kept.edges[i] == omitted {
			continue
		}
		box := d.Nodes[e.Tail].Union(d.Nodes[e.Head]).Union(geom.BoundsOf(geom.Flatten(nil, d.Route(int32(i)))))
		if !e.Label.Empty() {
			box = box.Union(geom.Around(d.Labels[i], e.Label))
		}
		add(p.laneOf(e.Tail), box)
	}
	contents := make([]stretches, len(p.lanes))
	for i := range contents {
		contents[i] = stretchesOf(boxes[i], p.Axes)
	}
	return contents
}

// close makes each lane as wide as its contents need and as long as all do, and
// moves the lanes together until they touch. Each stretch goes to the middle of its lane.
func (p *pool) close(kept *part, contents []stretches) {
	d, all := kept.drawing, geom.Nothing()
	// The label of an edge that runs level to the next lane has to fit between its nodes.
	spare := make([]float64, len(p.lanes))
	for _, e := range p.g.Edges {
		apart := p.laneOf(e.Tail) - p.laneOf(e.Head)
		if (apart == 1 || apart == -1) && math.Abs(p.Local(d.Nodes[e.Tail].Center().Sub(d.Nodes[e.Head].Center())).Y) < 1 {
			for _, lane := range []int{p.laneOf(e.Tail), p.laneOf(e.Head)} {
				spare[lane] = max(spare[lane], (p.Size(e.Label).W+e.TailArrow+e.HeadArrow)/2-laneMargin/2)
			}
		}
	}
	frames := make([]geom.Rect, len(p.lanes)) // round contents whose middle is at 0
	for i, c := range p.lanes {
		held := geom.Nothing()
		for _, s := range contents[i] {
			half := s.W()/2 + spare[i]
			held = held.Union(geom.Span(geom.Pt(-half, s.Min.Y), geom.Pt(half, s.Max.Y)))
		}
		frames[i] = mapRect(p.g.Clusters[c].Around(mapRect(held, p.Page)), p.Local)
		all = all.Union(frames[i])
	}
	middles, border := make([]float64, len(p.lanes)), 0.0
	for i, c := range p.lanes {
		middles[i] = border - math.Floor(frames[i].Min.X)
		next := middles[i] + math.Ceil(frames[i].Max.X)
		d.Clusters[c], border = geom.Span(p.Page(geom.Pt(border, all.Min.Y)), p.Page(geom.Pt(next, all.Max.Y))), next
	}
	shiftOf := func(lane int, box geom.Rect) geom.Point {
		s := contents[lane][contents[lane].at(p.Local(box.Center()).Y)]
		return p.Page(geom.Pt(middles[lane]-s.Center().X, 0))
	}
	for i, e := range p.g.Edges {
		shift, points := shiftOf(p.laneOf(e.Tail), d.Nodes[e.Tail]), d.Route(int32(i)).Points
		for k := range points {
			points[k] = points[k].Add(shift)
		}
		if d.Labels != nil {
			d.Labels[i] = d.Labels[i].Add(shift)
		}
	}
	for v, box := range d.Nodes {
		d.Nodes[v] = box.Shift(shiftOf(p.laneOf(int32(v)), box))
	}
	for c, cluster := range p.g.Clusters {
		if cluster.Parent != scene.Root {
			d.Clusters[c] = d.Clusters[c].Shift(shiftOf(p.place[c], d.Clusters[c]))
		}
	}
}
