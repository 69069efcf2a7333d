// Package force draws a graph with straight edges of even length. It starts
// from drawings that have no needless crossing, and relaxes them with moves
// that never take a node across an edge, as Bertault's PrEd does.
//
// It takes one connected component. It leaves a drawing in which nodes, labels
// and frames are apart and no edge runs through a node. A planar graph without
// clusters or ports has no crossing, and its single edges are straight.
package force

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// ErrTooLarge says that a component is beyond the limits.
var ErrTooLarge = errors.New("too large to relax")

// ErrTooDense says that a component has too many crossings to relax.
var ErrTooDense = fmt.Errorf("%w: too many crossings", ErrTooLarge)

// Framed draws a graph with rectangular clusters and polyline edges.
type Framed func(*scene.Graph, scene.Request) (*scene.Drawing, error)

// Draw draws one component. A graph with clusters starts from what framed
// makes of it.
func Draw(g *scene.Graph, req scene.Request, framed Framed) (*scene.Drawing, error) {
	if len(g.Nodes) > FlatLimit {
		return nil, ErrTooLarge
	}
	began := time.Now()
	b := newProblem(g, req)
	starts, err := b.starts(framed)
	if err != nil {
		return nil, err
	}
	if req.Strict && starts[0].crossings > 0 {
		return nil, refuse.Crossing(g, b.bundles.Pairs)
	}
	embedded := time.Now()
	best := b.relaxBest(starts)
	if err := req.Ctx.Err(); err != nil {
		return nil, err
	}
	d := best.drawing()
	if d == nil {
		return nil, ErrTooLarge
	}
	if req.Strict && d.Stats.Bends > 0 {
		return nil, refuse.Nodes(g, "no drawing with straight edges was found; the edges between %s bend", best.bent())
	}
	d.Stats.Crossings = best.crossings
	d.Stats.Planar = best.crossings == 0 && len(g.Clusters) == 0 || planarity.Planar(len(g.Nodes), b.bundles.Pairs)
	d.Stats.Stages = []scene.Stage{{Name: "embed", Time: embedded.Sub(began)}, {Name: "place", Time: time.Since(embedded)}}
	return d, nil
}

// relaxBest relaxes every start a little, and the most promising one fully.
func (b *problem) relaxBest(starts []*layout) *layout {
	best := starts[0]
	if len(best.at) > RelaxLimit {
		best.orient()
		best.snapToLattice()
		return best
	}
	steps := min(max(b.work/best.stepCost(), 8), 90+10*len(starts), 12*len(best.at))
	for len(starts) > 1 {
		for _, w := range starts {
			w.relax(steps/(4*len(starts)), 2, 1, 1)
			w.score = w.cost()
		}
		slices.SortStableFunc(starts, func(a, b *layout) int { return cmp.Compare(a.score, b.score) })
		starts = starts[:(len(starts)+2)/3]
	}
	best = starts[0]
	best.relax(steps/3, 3, 0.5, 1)
	best.straighten()
	best.orient()
	best.relax(steps/3, 1, 0.1, 8)
	best.straighten()
	best.snapToLattice()
	return best
}

// problem is what all drawings of one graph share.
type problem struct {
	g       *scene.Graph
	req     scene.Request
	bundles *finish.Bundling
	work    int
	spent   int // in forces weighed, which a crowded layout has many more of

	half       []geom.Point // of each node's box, with room for ports
	length     []float64    // that each bundle should have
	unit       float64      // their mean
	polyhedral bool         // it may be a polyhedron, which wants symmetry and convex faces

	endStart, endList []int32     // the bundles at each node: 2i at U, 2i+1 at V
	apart             [][]float32 // the length of the path between two nodes; nil beyond RelaxLimit
}

func newProblem(g *scene.Graph, req scene.Request) *problem {
	b := &problem{g: g, req: req, bundles: finish.Bundles(g)}
	size := len(g.Nodes) + len(g.Edges)
	b.work = int(int64(budget) * int64(size) / int64(max(req.Size, size)))
	ends := make([]int32, 0, 2*len(b.bundles.Pairs))
	for _, p := range b.bundles.Pairs {
		ends = append(ends, p.U, p.V)
	}
	b.endStart, b.endList = finish.Group(len(g.Nodes), ends)
	b.measureNodes()
	b.measureBundles()
	for v := 0; v < len(g.Nodes) && len(g.Nodes) <= RelaxLimit; v++ {
		b.apart = append(b.apart, b.paths(int32(v)))
	}
	return b
}

func (b *problem) radius(v int32) float64 { return (b.half[v].X + b.half[v].Y) / 2 }

func (b *problem) measureNodes() {
	lanes := finish.Lane(b.g)
	var largest float64
	for v, node := range b.g.Nodes {
		reach, _ := finish.LoopRoom(b.g, b.bundles.Loops(int32(v)), geom.Pt(0.7, 0.7))
		if lanes != nil {
			reach = max(reach, laneFactor*lanes[v])
		}
		b.half = append(b.half, geom.Pt(node.Size.W+reach, node.Size.H+reach).Mul(0.5))
		largest = max(largest, b.radius(int32(v)))
	}
	b.polyhedral = b.isPolyhedral(largest)
	if b.polyhedral {
		for v := range b.half {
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
}

// visibleLength returns how much of a bundle must show between its nodes, for its
// arrowheads and labels, when it runs in the direction dir.
func (b *problem) visibleLength(bundle int32, dir geom.Point) (length float64) {
	for _, e := range b.bundles.Edges(bundle) {
		edge := b.g.Edges[e]
		labels := finish.Extent(edge.Label, dir) + min(finish.Extent(edge.TailLabel, dir)+finish.Extent(edge.HeadLabel, dir), mostEndLabels)
		length = max(length, bareEdge+labels+edge.TailArrow+edge.HeadArrow)
	}
	return length
}

func (b *problem) ends(v int32) []int32 { return b.endList[b.endStart[v]:b.endStart[v+1]] }

// other returns the node at the far end of a bundle.
func (b *problem) other(end int32) int32 {
	if end&1 == 0 {
		return b.bundles.Pairs[end>>1].V
	}
	return b.bundles.Pairs[end>>1].U
}

// paths returns the length of a path with the fewest edges from a node to each
// other one, or 0 where there is none.
func (b *problem) paths(from int32) []float32 {
	length := make([]float32, len(b.g.Nodes))
	queue := append(make([]int32, 0, len(length)), from)
	for i := 0; i < len(queue); i++ {
		for _, end := range b.ends(queue[i]) {
			if w := b.other(end); length[w] == 0 && w != from {
				length[w], queue = length[queue[i]]+float32(b.length[end>>1]), append(queue, w)
			}
		}
	}
	return length
}

// extent returns how far node v reaches from its centre along a unit vector.
func (b *problem) extent(v int32, dir geom.Point) float64 {
	if int(v) >= len(b.half) {
		return 0
	}
	if b.polyhedral {
		return b.half[v].X
	}
	h := geom.Pt(float64(b.half[v].X*dir.X), float64(b.half[v].Y*dir.Y))
	if b.g.Nodes[v].Shape.Ellipse {
		return h.Len()
	}
	return math.Abs(h.X) + math.Abs(h.Y)
}
