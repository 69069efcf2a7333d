// Package overlay explains drawings. Show takes a drawing and adds the marks of
// --show to it, changing nothing else. Derive takes a graph and returns the
// other graph that --derive draws in its place.
package overlay

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// The overlays.
const (
	showOrder      = "order"
	showLabeling   = "labeling"
	showRealizer   = "realizer"
	showTree       = "spanning-tree"
	showRectangles = "rectangles"
)

const none = plane.None

// picture is a drawing that is being marked.
type picture struct {
	*scene.Bundling
	g      *scene.Graph
	d      *scene.Drawing
	host   *grid.Host // nil if the layout has none
	layout string
	req    scene.Request
}

// Show adds the marks that req.Show asks for to d. What they show is taken from
// the host if package grid made the drawing, and is otherwise read off d.
func Show(g *scene.Graph, d *scene.Drawing, host *grid.Host, layout string, req scene.Request) error {
	if req.Show == "" {
		return nil
	}
	return (&picture{scene.Bundles(g), g, d, host, layout, req}).show()
}

func (p *picture) show() error {
	switch what := p.req.Show; {
	case what == showRectangles && p.d.Boxes:
		return p.refuseShow("its nodes are no points; use -Kri")
	case what == showRectangles:
		p.markRectangles()
	case what == showLabeling && (p.layout == grid.Rectdual || p.layout == grid.RI):
		p.markEdgeLabeling()
	case what == showOrder && p.host != nil && p.host.Sequence == nil:
		return p.refuseShow("method " + p.host.Method + " uses no ordering; use three-one or four-canonical")
	case what == showOrder && p.host != nil:
		p.markOrder()
	case what == showOrder && p.layout == grid.Visibility:
		p.markRanks()
	case what == showLabeling && p.d.Boxes:
		return p.refuseShow("it has no labeling; use -Krectdual or -Kri for that of the edges, or -Kconvex for that of the angles")
	default:
		return p.showDecomposition()
	}
	return nil
}

func (p *picture) refuseShow(reason string) error {
	return &scene.Refusal{Reason: "--show " + p.req.Show + " does not apply to -K" + p.layout + ": " + reason}
}

// showDecomposition shows what comes of a canonical decomposition: that of the
// host if it has one, or else one of the embedding in the drawing.
func (p *picture) showDecomposition() error {
	if p.req.Show != showOrder && !p.d.Stats.Planar {
		return refuse.Crossing(p.g, p.Pairs)
	}
	exact := p.layout == grid.Convex || p.layout == grid.Schnyder || p.layout == grid.Shift
	if !exact {
		host, err := p.decomposeDrawing()
		if err != nil {
			return err
		}
		p.host = host
	}
	if p.req.Show == showOrder {
		p.markOrder()
		return nil
	}
	r := schnyder.FromOrdering(p.host.Graph, p.host.Ordering)
	switch p.req.Show {
	case showRealizer:
		p.markTrees(exact, r.Parent[:]...)
	case showTree:
		tree := r.OrderlyTree()
		p.markTrees(exact, nil, tree.Parent)
		p.markNumbers(tree.Preorder(p.host.Graph))
	case showLabeling:
		p.markAngles(r.Labeling(p.host.Graph))
	}
	return nil
}

// decomposeDrawing orders the embedding of the drawing from the bottom up. For
// --show order it takes the strongest kind of ordering that exists.
func (p *picture) decomposeDrawing() (*grid.Host, error) {
	centres := make([]geom.Point, len(p.d.Nodes))
	for v, box := range p.d.Nodes {
		centres[v] = box.Center()
	}
	m, err := planarize.Build(planarize.Input{Ctx: p.req.Ctx, Nodes: len(centres), Edges: p.Pairs, Hints: centres})
	if err != nil {
		return nil, err
	}
	height := make([]int32, max(m.Vertices(), 3))
	for v, c := range centres {
		height[v] = int32(c.Y)
	}
	choice := order.Choice{Height: height}
	if p.req.Show == showOrder && m.Edges() > 3 {
		outer := m.Outer
		for h := range m.Face(m.Outer) {
			if height[m.Tail(h)]+height[m.Head(h)] < height[m.Tail(outer)]+height[m.Head(outer)] {
				outer = h
			}
		}
		for _, build := range [...]func(*plane.Graph, int32, order.Choice) (*order.Ordering, error){order.ThreeTwo, order.ThreeOne} {
			if o, err := build(m.Graph, outer, choice); err == nil {
				return &grid.Host{Graph: m.Graph, Vertex: sets.New(m.Nodes), Ordering: o, Sequence: o.Vertices}, nil
			}
		}
	}
	return grid.Decompose(m, p.Bundling, choice)
}

func (p *picture) mark(kind scene.MarkKind, ink scene.Ink, width float64, points ...geom.Point) {
	p.d.Marks = append(p.d.Marks, scene.Mark{Kind: kind, Color: ink, Width: width, Points: points})
}

// markOrder numbers the nodes by their sets.
func (p *picture) markOrder() {
	if p.host.Ordering != nil {
		p.markNumbers(p.host.Ordering.Ranks())
		return
	}
	rank := make([]int32, len(p.host.Sequence))
	for i, v := range p.host.Sequence {
		rank[v] = int32(i)
	}
	p.markNumbers(rank)
}

// markRanks numbers the bars of a finished drawing along its rank direction.
func (p *picture) markRanks() {
	forward := cmp.Or(p.g.RankDir, scene.South).Normal()
	keys := make([]float64, len(p.d.Nodes))
	for v, box := range p.d.Nodes {
		keys[v] = box.Center().Dot(forward)
	}
	p.markKeys(keys)
}

// markNumbers numbers the nodes in the order of their vertices' ranks.
func (p *picture) markNumbers(rank []int32) {
	keys := make([]float64, len(p.host.Vertex))
	for node, v := range p.host.Vertex {
		keys[node] = float64(rank[v])
	}
	p.markKeys(keys)
}

// markKeys numbers the nodes from 1 by their keys; equal keys share a number.
func (p *picture) markKeys(keys []float64) {
	const size = 12
	sorted := slices.Compact(slices.Sorted(slices.Values(keys)))
	around := label.On(sheet.New(p.g, p.d))
	for v, box := range p.d.Nodes {
		number, _ := slices.BinarySearch(sorted, keys[v])
		text := strconv.Itoa(number + 1)
		half := geom.Pt(float64(0.3*size*float64(len(text)))+2, size/2+1)
		at := geom.Pt(box.Min.X+half.X, box.Max.Y-half.Y)
		if !p.d.Boxes {
			at = around.BesideNode(int32(v), geom.Size{W: 2 * half.X, H: 2 * half.Y})
		}
		// Graphviz makes room on the page for a flat area, but not for text.
		p.mark(scene.MarkArea, scene.InkFaint, 0, at.Sub(half), at.Add(half), at)
		p.mark(scene.MarkText, scene.InkRed, size, at)
		p.d.Marks[len(p.d.Marks)-1].Text = text
	}
}

// markRectangles shades the rectangle that each straight stretch of an edge spans.
func (p *picture) markRectangles() {
	for pair := range int32(len(p.Pairs)) {
		line := p.spine(pair)
		for i := 1; i < len(line); i++ {
			p.mark(scene.MarkArea, scene.InkFaint, 0, geom.Corners(geom.Rect{Min: line[i-1], Max: line[i-1]}.With(line[i]))...)
		}
	}
}

// spine returns the corners of a pair's line, from centre to centre.
func (p *picture) spine(pair int32) []geom.Point {
	ends, r := p.Pairs[pair], p.d.Route(p.Edges(pair)[0])
	line := []geom.Point{p.d.Nodes[ends.U].Center()}
	if !r.Curved && len(r.Points) > 2 {
		line = append(line, r.Points[1:len(r.Points)-1]...)
	}
	return append(line, p.d.Nodes[ends.V].Center())
}

// lineOf returns the line of a pair as it is drawn, from U to V.
func (p *picture) lineOf(pair int32) []geom.Point {
	return geom.Flatten(nil, p.d.Route(p.Edges(pair)[0]))
}
