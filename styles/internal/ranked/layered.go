package ranked

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// layered is a drawing in which every item is at one x.
type layered struct {
	*layout
	x []int32 // per item, and then per wall
}

// Layered draws g in ranks, with its own shapes and smooth edges. A planar
// graph without clusters or ports gets no crossing.
func Layered(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	base, err := newLayout(g, req, upward.Config{Bundles: finish.Bundles(g), Flat: true, Patience: 130}, false)
	if err != nil {
		return nil, err
	}
	l := layered{layout: base}
	choice := l.rigNodes(nil)
	if l.place(); choice {
		l.rigNodes(l.at)
		l.place()
	}
	l.measureRows()
	l.widenBands()
	l.stackRows(g.RankSep, l.x[:len(l.Items)])
	for v, i := range l.NodeItem {
		half := l.size(int32(v)).W / 2
		l.putNode(int32(v), l.at(i)-half, l.at(i)+half)
	}
	l.stage("place")
	if err := req.Ctx.Err(); err != nil {
		return nil, err
	}
	if l.large || !l.RowByRow {
		l.drawColumns()
	} else {
		l.drawCurves()
	}
	l.drawLevelEdges()
	return l.finish(), nil
}

func (l *layered) at(item int32) float64 { return float64(l.x[item]) }

func (l *layered) centre(v int32) geom.Point {
	return geom.Pt(l.at(l.NodeItem[v]), l.rows[l.rowOf(v)].mid)
}

// place finds the x of every item, so that edges are as upright as they can
// be, long ones first, and nodes are centred among their neighbours.
func (l *layered) place() {
	walls := int32(len(l.Items))
	p := netsimplex.New(len(l.Items) + 2*len(l.g.Clusters))
	p.Grow(2 * len(l.Items))
	l.separate(p, walls, func(i int32) (left, right edgeOf) {
		left.variable, right.variable = i, i
		if it := l.Items[i]; it.Kind == upward.Node {
			half := l.size(it.Of).W / 2
			before, after := l.reach(it.Of)
			left.offset, right.offset = -half-before, half+after
		}
		return left, right
	})
	var ties [][2]int32
	for e := range int32(len(l.g.Edges)) {
		switch {
		case l.isLevel(e):
			l.spaceLevelEdge(p, e)
		case !l.large:
			l.segments(e, func(a, b int32, shift float64) { p.Near(a, b, int32(math.Round(shift)), l.stiffness(e, a, b)) })
		case l.tied():
			l.segments(e, func(a, b int32, _ float64) { ties = append(ties, [2]int32{a, b}) })
		}
	}
	l.x, _ = l.solveX(p, ties) // the items are in order, so nothing contradicts
	if !l.large && len(l.Items) < 3000 {
		l.centreParents(p)
	}
	l.setWalls(l.x[walls:])
}

// segments calls visit for each two successive items of an edge, nodes
// included, with how far right of a the item b is when the edge is upright.
func (l *layered) segments(e int32, visit func(a, b int32, shift float64)) {
	gate := func(end int32) float64 {
		if b := l.berthOf(end); b != nil {
			return b.gate
		}
		return 0
	}
	last, shift := l.NodeItem[l.g.Edges[e].Tail], gate(2*e)
	for _, i := range l.Path(e) {
		visit(last, i, shift)
		last, shift = i, 0
	}
	visit(last, l.NodeItem[l.g.Edges[e].Head], shift-gate(2*e+1))
}

// stiffness is how much it matters that a segment of an edge is upright.
func (l *layered) stiffness(e, a, b int32) int32 {
	edge, from, to := l.g.Edges[e], l.Items[a], l.Items[b]
	if from.Top == to.Top {
		return 1
	}
	weight := int32(min(math.Ceil(4*edge.Weight), 4000))
	if weight <= 0 || edge.Free {
		weight = 1
	}
	if from.Kind != upward.Node && to.Kind != upward.Node {
		return 3 * weight
	}
	return weight
}

// spaceLevelEdge leaves room for an edge that runs along a row.
func (l *layered) spaceLevelEdge(p *netsimplex.Problem, e int32) {
	edge := l.g.Edges[e]
	if edge.Tail == edge.Head {
		return
	}
	a, b := l.NodeItem[edge.Tail], l.NodeItem[edge.Head]
	length := max(l.labelSize(e).W+2*labelPad, 12) + edge.TailArrow + edge.HeadArrow +
		l.Frame.Size(edge.TailLabel).W + l.Frame.Size(edge.HeadLabel).W
	p.Apart(min(a, b), max(a, b), int32(math.Ceil((l.size(edge.Tail).W+l.size(edge.Head).W)/2+length)), 4)
}

// widenBands gives more height to the bands in which edges run far sideways.
func (l *layered) widenBands() {
	const flattest, most = 6, 180
	for e := range int32(len(l.g.Edges)) {
		if l.g.Edges[e].Invisible {
			continue
		}
		l.segments(e, func(a, b int32, shift float64) {
			if from, to := l.Items[a], l.Items[b]; from.Top != to.Top {
				run, r := math.Abs(l.at(b)-l.at(a)-shift), &l.rows[min(from.Bottom, to.Bottom)]
				if r.minBand = max(r.minBand, min(run/flattest, most)); from.Kind == upward.Node && l.rigs[from.Of] != nil {
					r.minBand = max(r.minBand, min(run+24, 56)) // room to curve into the port
				}
			}
		})
	}
}

// drawLevelEdges draws the edges between neighbours in a row, one above the
// other. Only the first and the last of them can have a label.
func (l *layered) drawLevelEdges() {
	for i, pair := range l.bundles.Pairs {
		edges := l.bundles.Edges(int32(i))
		if !l.isLevel(edges[0]) {
			continue
		}
		pitch := min(l.levelRoom(pair.U, pair.V)/float64(len(edges)), lineSep)
		for k, e := range edges {
			edge, off := l.g.Edges[e], geom.Pt(0, pitch*(float64(k)-float64(len(edges)-1)/2))
			line := geom.Line(l.Frame.Page(l.centre(edge.Tail).Add(off)), l.Frame.Page(l.centre(edge.Head).Add(off)))
			line = finish.Curve{line}.Between(l.g, l.d, e)[0]
			l.d.SetRoute(e, scene.Route{Points: []geom.Point{line[0], line[3]}})
			if !edge.Label.Empty() {
				out := l.Frame.Page(geom.Pt(0, -1))
				if k > 0 {
					out = out.Mul(-1)
				}
				l.d.Labels[e] = line.At(0.5).Add(out.Mul(finish.LabelOffset(edge.Label, out) - 3))
			}
		}
	}
}

// centreParents moves each node of a tree from above its middle child to midway
// between its first and its last, and lets the rest of the drawing give way.
func (l *layered) centreParents(base *netsimplex.Problem) {
	const rounds = 8
	if len(l.bundles.Pairs) >= len(l.g.Nodes) || l.rigs != nil {
		return
	}
	for range min(rounds, 6000/len(l.Items)) {
		p, off := base.Clone(), false
		for v, item := range l.NodeItem {
			children := l.ends(int32(v), below)
			if parents := l.ends(int32(v), above); len(parents) > 1 && len(children) < 2 {
				children = parents
			}
			if len(children) == 0 {
				continue
			}
			first, last := l.nextItem(children[0]), l.nextItem(children[len(children)-1])
			weight := 20 * (1 + l.Items[item].Top) // the wider rows first
			if l.sideOf(children[0]) == above {
				weight = 20 * (int32(len(l.Depth)) - l.Items[item].Top)
			}
			half := (l.x[last] - l.x[first]) / 2
			off = off || math.Abs(float64(l.x[item]-l.x[first]-half)) > 1
			p.Near(first, item, half, weight)
			p.Near(item, last, half, weight)
		}
		if !off {
			return
		}
		l.x, _ = l.solveX(p, nil)
	}
}
