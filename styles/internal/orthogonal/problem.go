package orthogonal

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/route/around"
)

// An axis is 0 for x and 1 for y. A side is twice its axis, plus one if it faces the higher coordinates.
var sides = [4]scene.Side{scene.West, scene.East, scene.South, scene.North}

func along(s geom.Size, axis int) float64 { return [2]float64{s.W, s.H}[axis] }
func rim(r geom.Rect, side int) float64   { return [2]geom.Point{r.Min, r.Max}[side&1].On(side >> 1) }
func toward(side int) float64             { return float64(side&1*2 - 1) }

// problem is a graph as the board sees it. A thing is a node or, from the number of
// nodes on, a cluster. The last thing is the page.
type problem struct {
	*scene.Graph
	bundles  *scene.Bundling
	nodes    int32
	ranked   []geom.Rect
	links    []link
	linksAt  [][]int32  // per thing
	fanSizes [][2]int32 // per thing: the links that run ahead from it, and to it
	parent   []int32    // per thing
	inside   [][]int32  // per thing: those of which it is the parent, clusters first
	members  [][]int32  // per thing: its nodes
	mates    []mates
	matesAt  [][]int32 // per node

	breadths [][2]int32 // per node and axis: its size and a gap
	spans    [][2]int16 // per node and axis: the most cells that it can cover
	floats   []bool     // per node: it may stand midway between two cells that it is too small to cover
	gap      [2]float64 // between nodes
	air      float64    // how many times the usual gaps round edges and frames nodesep asks for
	pitch    [2]float64 // the usual size of a cell
	step     [2]int32   // the price of half a cell of length
	ahead    int        // the side that arrows point to
	sideways int32      // the price of an arrow at right angles to that
	tautness float64    // how many times cellLength counts in a finished picture
	rowShare int32      // the percentage of their prices that rows and fans have
	cycles   []int32    // per node: the node of the first rank among those that share a cycle with it
	planar   bool
	plane    bool // it is planar, and no frame or port can force a crossing
}

// link is the edges between two things.
type link struct {
	ends     [2]int32
	edges    []int32
	weight   int32       // how many lines it counts for; 0 if none shows
	aims     [3]int32    // the price if its second end lies behind the first along rankdir, level with it, or ahead
	flows    int8        // 1 if it runs ahead between ranks from its first end to its second, -1 if the other way
	barred   [2]uint8    // the sides that the port at each end cannot be left by
	titles   [2][4]int32 // per end and side: the titles that leave no room to pass there
	label    geom.Size
	labelled int  // how many of its edges have a label
	aside    bool // another link has the straight way between its ends
}

// other returns the end of l that is not the given thing.
func (l *link) other(thing int32) int32 { return l.ends[0] + l.ends[1] - thing }

// newProblem takes the boxes of a layered drawing of g, whose rows tell what the author has in mind.
func newProblem(g *scene.Graph, ranked []geom.Rect) *problem {
	n, things := int32(len(g.Nodes)), len(g.Nodes)+len(g.Clusters)+1
	p := &problem{
		Graph: g, ranked: ranked, bundles: scene.Bundles(g), nodes: n, ahead: slices.Index(sides[:], cmp.Or(g.RankDir, scene.South)),
		linksAt: make([][]int32, things), parent: make([]int32, things), inside: make([][]int32, things), members: make([][]int32, things),
		gap: [2]float64{max(gapX, min(g.NodeSep, mostGap)), max(gapY, min(g.NodeSep, mostGap))},
	}
	p.air = max(p.gap[0]/airyGap, 1)
	for c, cluster := range g.Clusters {
		p.adopt(n+int32(c), cluster.Parent)
	}
	for v, node := range g.Nodes {
		p.adopt(int32(v), node.Cluster)
		for t := int32(v); t != p.page(); t = p.parent[t] {
			p.members[t] = append(p.members[t], int32(v))
		}
	}
	p.findLinks()
	p.measure()
	p.findMates()
	return p
}

func (p *problem) page() int32 { return int32(len(p.parent)) - 1 }

func (p *problem) thingOf(cluster int32) int32 {
	if cluster == scene.Root {
		return p.page()
	}
	return p.nodes + cluster
}

func (p *problem) adopt(thing, cluster int32) {
	p.parent[thing] = p.thingOf(cluster)
	p.inside[p.parent[thing]] = append(p.inside[p.parent[thing]], thing)
}

// holds reports whether thing outer is or holds thing inner.
func (p *problem) holds(outer, inner int32) bool {
	for inner != outer && inner != p.page() {
		inner = p.parent[inner]
	}
	return inner == outer
}

// stopOf returns the thing at which an end stops. The tail of edge e is end 2e.
func (p *problem) stopOf(end int32) int32 {
	if c := scene.FrameOf(p.Graph, end); c != scene.Root {
		return p.thingOf(c)
	}
	v, _ := scene.EndOf(p.Graph, end)
	return v
}

// endAt returns the end of edge e at end k of its link.
func (p *problem) endAt(l *link, e int32, k int) int32 {
	if p.stopOf(2*e) == l.ends[k] {
		return 2 * e
	}
	return 2*e + 1
}

func (p *problem) findLinks() {
	p.weighFlow()
	known := map[[2]int32]int32{}
	for e := range int32(len(p.Edges)) {
		ends := [2]int32{p.stopOf(2 * e), p.stopOf(2*e + 1)}
		if p.holds(ends[0], ends[1]) || p.holds(ends[1], ends[0]) {
			continue
		}
		pair := [2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])}
		i, ok := known[pair]
		if !ok || p.links[i].labelled == around.LabelledAbreast && !p.Edges[e].Label.Empty() {
			i, known[pair] = int32(len(p.links)), int32(len(p.links))
			p.links = append(p.links, link{ends: ends, aside: ok, titles: [2][4]int32{p.titlesRound(ends[0], ends[1]), p.titlesRound(ends[1], ends[0])}})
			p.linksAt[ends[0]], p.linksAt[ends[1]] = append(p.linksAt[ends[0]], i), append(p.linksAt[ends[1]], i)
		}
		p.addEdge(&p.links[i], e)
	}
	p.fanSizes = make([][2]int32, len(p.parent))
	for _, l := range p.links {
		if l.flows != 0 {
			p.fanSizes[l.ends[(1-l.flows)/2]][0]++
			p.fanSizes[l.ends[(1+l.flows)/2]][1]++
		}
	}
}

func (p *problem) addEdge(l *link, e int32) {
	const mostLines = 3
	edge := p.Edges[e]
	p.aim(l, e)
	if edge.Invisible {
		return
	}
	l.edges, l.weight = append(l.edges, e), min(l.weight+1, mostLines)
	if !edge.Label.Empty() {
		l.labelled++
	}
	for _, text := range [...]geom.Size{edge.Label, edge.XLabel} {
		l.label = geom.Size{W: max(l.label.W, text.W), H: max(l.label.H, text.H)}
	}
	for k := range l.ends {
		v, port := scene.EndOf(p.Graph, p.endAt(l, e, k))
		for side := 0; side < len(sides) && scene.IsPort(port) && v == l.ends[k]; side++ {
			if route.ExitOf(port, p.Nodes[v].Shape, p.Nodes[v].Size, sides[side].Normal()).Side != sides[side] {
				l.barred[k] |= 1 << side
			}
		}
	}
}

// neighbours returns the things that links join a thing to, in the order of the links.
func (p *problem) neighbours(thing int32) (list []int32) {
	for _, i := range p.linksAt[thing] {
		list = append(list, p.links[i].other(thing))
	}
	return list
}
