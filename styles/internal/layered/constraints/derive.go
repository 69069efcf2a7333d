package constraints

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
)

const (
	// farApart is the distance in points at which a new component is guessed to lie.
	farApart = 1000
	// heavyWeight is the weight from which an edge asks for a straight line.
	heavyWeight = 100
	// countLimit keeps the counts and weights of an arc, and their products, small.
	countLimit = 1000
)

// End is what is known of the way that an arc meets a node.
type End struct {
	// Keys gives the place of the port on the node's outline, by the direction
	// of the arc and by its lane: it passes the node on the left (0) or on the
	// right (1), if it must. The middle of the side that faces the direction
	// is 0, as is an end without a port, and each side is KeySide long. Keys
	// grow to the right.
	Keys [2][2]int16
	// Hidden says that the port cannot be reached straight from the left (0) or
	// from the right (1).
	Hidden [2]bool
	// Turn is the end's place in the node's ordering, from 1; 0 if it has none.
	Turn int32
	// Meets is the same for the ends that samehead or sametail joins: one more than
	// the first node that they lead to. It is 0 for any other end.
	Meets int32
}

// KeySide is the length of a side of a node, in keys.
const KeySide = 1000

// Derive returns the arcs of g. Parallel edges share an arc unless one of them
// has a port. It takes linear time.
func Derive(g *scene.Graph, bundles *scene.Bundling, options Options) *Set {
	s := &Set{
		Options: options, Directed: g.Directed, Steady: g.Steady, graph: g, bundles: bundles,
		Nodes: make([]Node, len(g.Nodes)), Arcs: make([]Arc, 0, len(bundles.Pairs)),
	}
	s.Blocks = len(g.Clusters) > 0 && !g.NewRank && !options.Bars && !options.Bare
	ordered := false
	for v, n := range g.Nodes {
		size := axes.Of(g.RankDir).Size(n.Size)
		s.Nodes[v] = Node{Cluster: n.Cluster, Leader: int32(v), Width: float32(size.W + g.NodeSep)}
		s.Pitch += (size.H + g.RankSep) / float64(len(g.Nodes))
		ordered = ordered || n.OrderIn || n.OrderOut
	}
	for _, c := range g.Clusters {
		var side float64
		if !c.Label.Empty() {
			side = axes.Of(g.RankDir).Local(c.LabelSide.Normal()).X
		}
		s.Clusters = append(s.Clusters, Cluster{c.Parent, c.Invisible, [2]bool{side < 0, side > 0}})
	}
	hasPort := func(e int32) bool { return scene.HasPort(g.Edges[e]) }
	ported := false
	for i := range int32(len(bundles.Pairs)) {
		edges := bundles.Edges(i)
		if !slices.ContainsFunc(edges, hasPort) {
			s.Arcs = append(s.Arcs, s.arcOf(i, edges))
			continue
		}
		ported = true
		for j, e := range edges {
			s.Arcs = append(s.Arcs, s.arcOf(^e, edges[j:j+1]))
		}
	}
	if groups := scene.SameEnds(g); ported || ordered || groups != nil {
		s.describeEnds(groups)
	}
	for a := int32(0); int(a) < len(s.Arcs) && len(s.Clusters) > 0; a++ {
		e := g.Edges[s.Edges(nil, a)[0]]
		if c := (Compound{a, [2]int32{e.TailClip, e.HeadClip}}); e.TailClip != e.HeadClip {
			if e.Tail != s.Arcs[a].Ends[0] {
				c.Frames = [2]int32{e.HeadClip, e.TailClip}
			}
			s.Compound = append(s.Compound, c)
		}
	}
	s.takeHints()
	return s
}

func (s *Set) arcOf(bundle int32, edges []int32) Arc {
	g := s.graph
	first := g.Edges[edges[0]]
	a := Arc{Ends: [2]int32{first.Tail, first.Head}, Bundle: bundle, Free: true}
	var arrows, visible, labels int
	var weight, against float64
	for _, i := range edges {
		e := g.Edges[i]
		if !e.Invisible {
			visible++
		}
		if !e.Label.Empty() {
			labels++
			a.Texts = int16(min(float64(a.Texts)+axes.Of(g.RankDir).Size(e.Label).W, countLimit))
		}
		if e.Free {
			continue
		}
		if a.Free { // the first edge that counts sets the direction
			a.Ends, a.Free = [2]int32{e.Tail, e.Head}, false
		}
		a.MinLen, weight = max(a.MinLen, int16(min(e.MinLen, countLimit))), weight+e.Weight
		a.Straight = a.Straight || IsStraight(g, e)
		arrows++
		if e.Tail != a.Ends[0] {
			arrows, against = arrows-2, against+e.Weight
		}
	}
	if arrows < 0 {
		a.Ends[0], a.Ends[1], arrows, against = a.Ends[1], a.Ends[0], -arrows, weight-against
	}
	a.Arrows, a.Visible = int16(min(arrows, countLimit)), int16(min(visible, countLimit))
	a.Arched = labels > 2
	a.Weight, a.Against = int16(min(math.Ceil(weight), countLimit)), int16(min(math.Ceil(against), countLimit/2))
	if s.Bare || s.Bars && a.MinLen == 0 {
		a.MinLen = 1
	}
	return a
}

// IsStraight reports whether a group or a heavy weight asks that e be upright.
func IsStraight(g *scene.Graph, e scene.Edge) bool {
	group := g.Nodes[e.Tail].Group
	return !e.Free && (e.Weight >= heavyWeight || group != 0 && group == g.Nodes[e.Head].Group)
}

// describeEnds finds the keys of the ports, the turns of the orderings, and the ends that meet.
func (s *Set) describeEnds(groups [][]int32) {
	g, meets := s.graph, map[[2]int32]int32{} // by edge and node
	for _, ends := range groups {
		v, _ := scene.EndOf(g, ends[0])
		first, _ := scene.EndOf(g, ends[0]^1)
		for _, end := range ends {
			meets[[2]int32{end / 2, v}] = first + 1
		}
	}
	s.Ends = make([]End, 2*len(s.Arcs))
	var edges []int32
	for a, arc := range s.Arcs {
		edges = s.Edges(edges[:0], int32(a))
		for i, v := range arc.Ends {
			end, node := &s.Ends[2*a+i], g.Nodes[v]
			if arc.Bundle < 0 {
				e := g.Edges[edges[0]]
				*end = s.portEnd(node, [...]*scene.Port{e.TailPort, e.HeadPort}[i])
			}
			end.Meets = meets[[2]int32{edges[0], v}]
			counts := func(e int32) bool {
				return node.OrderOut && g.Edges[e].Tail == v || node.OrderIn && g.Edges[e].Head == v
			}
			if first := slices.IndexFunc(edges, counts); first >= 0 && !s.Bare {
				end.Turn = edges[first] + 1
			}
		}
	}
}

func (s *Set) portEnd(node scene.Node, port *scene.Port) (end End) {
	if !scene.IsPort(port) {
		return end
	}
	local, shape, page := axes.Of(s.graph.RankDir), node.Shape, node.Size
	if s.Bars {
		shape, page = scene.Shape{}, node.BoxSize
	}
	size := local.Size(page)
	share := func(at, of float64) float64 { return min(max(at/max(of, 1), -0.5), 0.5) }
	for lane, x := range [...]float64{-1, 1} {
		end.Hidden[lane] = local.Exit(port, shape, page, geom.Pt(x, 0)).Normal.X != x
		for dir, y := range [...]float64{Down: 1, Up: -1} {
			var sides float64
			switch exit := local.ExitAlong(port, shape, page, x, y); exit.Normal.Y {
			case y:
				sides = share(exit.At.X, size.W)
			case 0:
				sides = exit.Normal.X * (1 - share(y*exit.At.Y, size.H))
			default:
				sides = 2*x - share(exit.At.X, size.W)
			}
			end.Keys[dir][lane] = int16(math.Round(sides * KeySide))
		}
	}
	return end
}

func (s *Set) takeHints() {
	g, local := s.graph, axes.Of(s.graph.RankDir)
	convert := func(points []geom.Point) (converted []geom.Point) {
		for _, p := range points {
			converted = append(converted, local.Local(p))
		}
		return converted
	}
	s.Hints = convert(g.Hints)
	if g.RouteHints == nil {
		return
	}
	s.Routes = make([][]geom.Point, len(s.Arcs))
	for a := range s.Routes {
		s.Routes[a] = convert(g.RouteHints[s.Edges(nil, int32(a))[0]])
	}
}

// Hinted reports whether node v has a position in the file or the earlier picture.
func (s *Set) Hinted(v int32) bool { return s.Hints != nil && !math.IsNaN(s.Hints[v].X) }

// Guesses returns the hints, in which a node without one lies between its
// neighbours. A component without any lies to the right of the rest.
func (s *Set) Guesses() []geom.Point {
	at := slices.Clone(s.Hints)
	known := func(v int32) bool { return !math.IsNaN(at[v].X) }
	all := geom.Rect{}
	var queue []int32
	for v := range int32(len(at)) {
		if known(v) {
			all, queue = all.With(at[v]), append(queue, v)
		}
	}
	for i, rest := 0, int32(0); i < len(at); i++ {
		if i == len(queue) {
			for known(rest) {
				rest++
			}
			all.Max.X += farApart
			at[rest], queue = geom.Pt(all.Max.X, all.Min.Y), append(queue, rest)
		}
		for _, end := range s.At(queue[i]) {
			if v := s.NodeAt(end ^ 1); !known(v) {
				at[v], queue = s.between(at, v), append(queue, v)
			}
		}
	}
	return at
}

// between returns the mean of the known neighbours of v, each moved a point
// along the arrow that joins them.
func (s *Set) between(at []geom.Point, v int32) geom.Point {
	var sum geom.Point
	count := 0.0
	for _, end := range s.At(v) {
		if p := at[s.NodeAt(end^1)]; !math.IsNaN(p.X) {
			sum, count = sum.Add(p).Add(geom.Pt(0, float64(2*(end&1)-1))), count+1
		}
	}
	return sum.Mul(1 / count)
}

// Whole returns the Set in which all parallel edges share an arc, and for each
// of its arcs the first arc of s that it stands for. The list ends with the
// number of arcs. It is nil if the two Sets are one.
func (s *Set) Whole() (whole *Set, first []int32) {
	if !slices.ContainsFunc(s.Arcs, func(a Arc) bool { return a.Bundle < 0 }) {
		return s, nil
	}
	whole = &Set{Options: s.Options, Directed: s.Directed, Nodes: s.Nodes, Clusters: s.Clusters, Hints: s.Hints}
	for i, a := range s.Arcs {
		last := len(whole.Arcs) - 1
		if last < 0 || a.Ends != whole.Arcs[last].Ends && a.Ends != [2]int32{whole.Arcs[last].Ends[1], whole.Arcs[last].Ends[0]} {
			whole.Arcs, first = append(whole.Arcs, a), append(first, int32(i))
			continue
		}
		w := &whole.Arcs[last]
		w.Visible, w.Weight = min(w.Visible+a.Visible, countLimit), min(w.Weight+a.Weight, countLimit)
		w.MinLen, w.Free = max(w.MinLen, a.MinLen), w.Free && a.Free
	}
	return whole, append(first, int32(len(s.Arcs)))
}

// BandFor returns the height in points of a band in which an edge runs so far
// sideways. Dense fans need that room.
func BandFor(run float64) float64 {
	const (
		flattest = 8   // an edge runs at most so many times as far as it drops,
		highest  = 130 // unless its band is so many points high
	)
	return min(run/flattest, highest)
}
