package grid

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// The overlays.
const (
	showOrder      = "order"
	showLabeling   = "labeling"
	showRealizer   = "realizer"
	showTree       = "spanning-tree"
	showRectangles = "rectangles"
)

// Overlay adds the marks that req.Show asks for to a drawing that another
// package has made. What they show is read off the drawing.
func Overlay(g *scene.Graph, d *scene.Drawing, layout string, req scene.Request) error {
	if req.Show == "" {
		return nil
	}
	return (&picture{job: newJob(g, layout, req), d: d}).show()
}

func (p *picture) show() error {
	switch what := p.req.Show; {
	case what == "":
	case what == showRectangles && p.d.Boxes:
		return p.refuseShow("its nodes are no points; use -Kri")
	case what == showRectangles:
		p.markRectangles()
	case what == showLabeling && (p.layout == Rectdual || p.layout == RI):
		p.markEdgeLabeling()
	case what == showOrder && p.figure != nil && p.sequence == nil:
		return p.refuseShow("method " + p.method + " uses no ordering; use " + threeOne + " or " + fourCanonical)
	case what == showOrder && p.figure != nil:
		p.markOrder()
	case what == showOrder && p.layout == Visibility:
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
// figure if it has one, or else one of the embedding in the drawing.
func (p *picture) showDecomposition() error {
	if p.req.Show != showOrder && !p.d.Stats.Planar {
		return refuse.Crossing(p.g, p.Pairs)
	}
	exact := p.layout == Convex || p.layout == Schnyder || p.layout == Shift
	if !exact {
		f, err := p.decomposeDrawing()
		if err != nil {
			return err
		}
		p = &picture{p.job, f, p.d}
	}
	if p.req.Show == showOrder {
		p.markOrder()
		return nil
	}
	r := schnyder.FromOrdering(p.host, p.ordering)
	switch p.req.Show {
	case showRealizer:
		p.markTrees(exact, r.Parent[:]...)
	case showTree:
		tree := r.OrderlyTree()
		p.markTrees(exact, nil, tree.Parent)
		p.markNumbers(tree.Preorder(p.host))
	case showLabeling:
		p.markAngles(r.Labeling(p.host))
	}
	return nil
}

// decomposeDrawing orders the embedding of the drawing from the bottom up. For
// --show order it takes the strongest kind of ordering that exists.
func (p *picture) decomposeDrawing() (*figure, error) {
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
		f := onMap(m)
		for h := range m.Face(m.Outer) {
			if height[m.Tail(h)]+height[m.Head(h)] < height[m.Tail(f.outer)]+height[m.Head(f.outer)] {
				f.outer = h
			}
		}
		for _, build := range [...]func(*plane.Graph, int32, order.Choice) (*order.Ordering, error){order.ThreeTwo, order.ThreeOne} {
			if o, err := build(f.host, f.outer, choice); err == nil {
				f.setOrdering(o)
				return f, nil
			}
		}
	}
	f, _, err := decomposed(m, choice)
	return f, err
}

func (p *picture) mark(kind scene.MarkKind, ink scene.Ink, width float64, points ...geom.Point) {
	p.d.Marks = append(p.d.Marks, scene.Mark{Kind: kind, Color: ink, Width: width, Points: points})
}

// markOrder numbers the nodes by their sets.
func (p *picture) markOrder() {
	if p.ordering != nil {
		p.markNumbers(p.ordering.Ranks())
		return
	}
	rank := make([]int32, len(p.sequence))
	for i, v := range p.sequence {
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
	keys := make([]float64, len(p.vertex))
	for node, v := range p.vertex {
		keys[node] = float64(rank[v])
	}
	p.markKeys(keys)
}

// markKeys numbers the nodes from 1 by their keys; equal keys share a number.
func (p *picture) markKeys(keys []float64) {
	const size = 12
	sorted := slices.Compact(slices.Sorted(slices.Values(keys)))
	around := newSurroundings(p.g, p.d)
	for v, box := range p.d.Nodes {
		number, _ := slices.BinarySearch(sorted, keys[v])
		text := strconv.Itoa(number + 1)
		half := geom.Pt(float64(0.3*size*float64(len(text)))+2, size/2+1)
		at := geom.Pt(box.Min.X+half.X, box.Max.Y-half.Y)
		if !p.d.Boxes {
			at = around.besideNode(int32(v), half)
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
			p.mark(scene.MarkArea, scene.InkFaint, 0, corners(segment{a: line[i-1], b: line[i]}.box())...)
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
	return finish.Flatten(nil, p.d.Route(p.Edges(pair)[0]))
}
