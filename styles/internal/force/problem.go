package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// problem is what all drawings of one graph share.
type problem struct {
	g       *scene.Graph
	req     scene.Request
	framed  Framed
	bundles *scene.Bundling
	work    int
	spent   int // in forces weighed, which a crowded layout has many more of

	half       []geom.Point // of each node's box, with room for ports
	length     []float64    // that each bundle should have
	given      []bool       // per bundle: the file gives that length; nil if it gives none
	disc       []bool       // per node: it is treated as a disc
	unit       float64      // the mean length
	polyhedral bool         // it may be a polyhedron, which wants symmetry and convex faces
	leastSide  float64      // of a polyhedron's edge, which then shows in any direction

	endStart, endList []int32     // the bundles at each node: 2i at U, 2i+1 at V
	apart             [][]float32 // the length of the path between two nodes; nil beyond RelaxLimit
}

func newProblem(g *scene.Graph, req scene.Request, framed Framed) *problem {
	b := &problem{g: g, req: req, framed: framed, bundles: scene.Bundles(g)}
	size := len(g.Nodes) + len(g.Edges)
	b.work = int(int64(budget) * int64(size) / int64(max(req.Size, size)))
	ends := make([]int32, 0, 2*len(b.bundles.Pairs))
	for _, p := range b.bundles.Pairs {
		ends = append(ends, p.U, p.V)
	}
	b.endStart, b.endList = sets.Group(len(g.Nodes), ends)
	b.measureNodes()
	b.measureBundles()
	b.measurePaths()
	return b
}

func (b *problem) measurePaths() {
	b.apart = nil
	for v := 0; v < len(b.g.Nodes) && len(b.g.Nodes) <= RelaxLimit; v++ {
		b.apart = append(b.apart, b.paths(int32(v)))
	}
}

func (b *problem) radius(v int32) float64 { return (b.half[v].X + b.half[v].Y) / 2 }

func (b *problem) measureNodes() {
	lanes := route.Lane(b.g)
	var largest float64
	for v, node := range b.g.Nodes {
		reach, _ := route.LoopRoom(b.g, b.bundles.Loops(int32(v)), geom.Pt(0.7, 0.7))
		if lanes != nil {
			reach = max(reach, laneFactor*lanes[v])
		}
		size := geom.Pt(node.Size.W+reach, node.Size.H+reach).Add(geom.Pt(node.XLabel.W, node.XLabel.H).Mul(xlabelShare))
		b.half = append(b.half, size.Mul(0.5))
		largest = max(largest, b.radius(int32(v)))
	}
	b.polyhedral = b.isPolyhedral(largest)
	b.disc = slices.Repeat([]bool{b.polyhedral}, len(b.half))
	if b.polyhedral {
		for v := range b.half {
			b.leastSide = max(b.leastSide, 2*max(b.half[v].X, b.half[v].Y)+2*leastShown)
			b.half[v] = geom.Pt(largest, largest).Mul(discGrowth)
		}
	}
}

func (b *problem) measureBundles() {
	radii := make([]float64, len(b.half))
	for v := range radii {
		radii[v] = b.radius(int32(v))
	}
	typical := slices.Sorted(slices.Values(radii))[len(radii)/2]
	b.unit = defaultUnit
	for i, p := range b.bundles.Pairs {
		length := max(radii[p.U]+radii[p.V], 2*typical) + max(leastBare+b.g.NodeSep, restingShare*b.visibleLength(int32(i), geom.Pt(0.7, 0.7)))
		b.unit += (length - b.unit) / float64(i+1)
		crowd := max(len(b.ends(p.U)), len(b.ends(p.V))) // the neighbours of a hub need a wider ring
		b.length = append(b.length, max(length, float64(crowd)*(typical+b.g.NodeSep/2)/hubSpokes))
	}
	b.followLen(radii)
}

// followLen gives the bundles the lengths that the file asks for, or the least
// that show the edge. The others then get neato's inch, if that is enough.
func (b *problem) followLen(radii []float64) {
	if !slices.ContainsFunc(b.g.Edges, func(e scene.Edge) bool { return e.Len > 0 }) {
		return
	}
	b.given = make([]bool, len(b.length))
	for i, p := range b.bundles.Pairs {
		asked, shown := 0.0, 0.0
		for _, e := range b.bundles.Edges(int32(i)) {
			edge := b.g.Edges[e]
			asked, shown = max(asked, edge.Len), max(shown, edge.TailArrow+edge.HeadArrow+2*leastShown)
		}
		b.length[i], b.given[i] = max(b.length[i], defaultUnit), asked > 0
		if asked > 0 {
			b.length[i] = max(asked, radii[p.U]+radii[p.V]+shown)
		}
		b.unit = min(b.unit, b.length[i])
	}
}

func (b *problem) hasLen(bundle int32) bool { return b.given != nil && b.given[bundle] }

// paths returns the length of a path from a node to each other one, or 0 where
// there is none: the path with the fewest edges or, if the file gives lengths,
// the shortest, by Moore's label-correcting search.
func (b *problem) paths(from int32) []float32 {
	length := make([]float32, len(b.g.Nodes))
	queue := append(make([]int32, 0, len(length)), from)
	for i := 0; i < len(queue); i++ {
		for _, end := range b.ends(queue[i]) {
			w, via := b.other(end), length[queue[i]]+float32(b.length[end>>1])
			if w != from && (length[w] == 0 || b.given != nil && via < length[w] && len(queue) < mostCorrections*len(length)) {
				length[w], queue = via, append(queue, w)
			}
		}
	}
	return length
}

// adjacent reports whether a bundle joins two nodes.
func (b *problem) adjacent(u, v int32) bool {
	if len(b.ends(u)) > len(b.ends(v)) {
		u, v = v, u
	}
	return slices.ContainsFunc(b.ends(u), func(end int32) bool { return b.other(end) == v })
}

// visibleLength returns how much of a bundle must show between its nodes, for its
// arrowheads and labels, when it runs in the direction dir.
func (b *problem) visibleLength(bundle int32, dir geom.Point) (length float64) {
	for _, e := range b.bundles.Edges(bundle) {
		edge := b.g.Edges[e]
		labels := max(geom.Extent(edge.Label, dir), geom.Extent(edge.XLabel, dir)) + min(geom.Extent(edge.TailLabel, dir)+geom.Extent(edge.HeadLabel, dir), mostEndLabels)
		length = max(length, bareEdge+labels+edge.TailArrow+edge.HeadArrow)
	}
	pair := b.bundles.Pairs[bundle]
	hidden := (geom.Extent(b.g.Nodes[pair.U].Size, dir) + geom.Extent(b.g.Nodes[pair.V].Size, dir)) / 2
	return max(length, route.LensLength(b.g, b.bundles.Edges(bundle), dir)-hidden)
}

func (b *problem) ends(v int32) []int32 { return b.endList[b.endStart[v]:b.endStart[v+1]] }

// other returns the node at the far end of a bundle.
func (b *problem) other(end int32) int32 {
	if end&1 == 0 {
		return b.bundles.Pairs[end>>1].V
	}
	return b.bundles.Pairs[end>>1].U
}

// extent returns how far node v reaches from its centre along a unit vector.
func (b *problem) extent(v int32, dir geom.Point) float64 {
	if int(v) >= len(b.half) {
		return 0
	}
	if b.disc[v] {
		return b.half[v].X
	}
	h := geom.Pt(float64(b.half[v].X*dir.X), float64(b.half[v].Y*dir.Y))
	if b.g.Nodes[v].Shape.Ellipse {
		return h.Len()
	}
	return math.Abs(h.X) + math.Abs(h.Y)
}
