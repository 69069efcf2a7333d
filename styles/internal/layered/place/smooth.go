package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// centred is a drawing in which every item is at one x.
type centred struct {
	*layout
	variables
	x []int32 // per item, and then per wall
}

// Smooth places the nodes in their own shapes, and gives the edges loose ways.
func Smooth(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy) (*scene.Drawing, error) {
	base, err := newLayout(g, bundles, h, false)
	if err != nil {
		return nil, err
	}
	l := newCentred(base)
	l.solve()
	l.stackBands()
	if g.Page.Fit != scene.FitNatural {
		l.stretch()
	}
	l.put()
	if l.Proper {
		l.findWays()
	} else {
		l.findUprightWays()
	}
	return l.finish(), nil
}

func newCentred(base *layout) *centred {
	l := &centred{layout: base}
	l.variables = variables{
		firstWall: int32(len(l.Items)),
		sides: func(item int32) (left, right anchor) {
			var half float64
			if it := l.Items[item]; it.Kind == normalize.Node {
				half = l.size(it.Of).W / 2
			}
			return anchor{item, -half}, anchor{item, half}
		},
		gate: func(end int32) anchor { return anchor{l.Node[l.nodeAt(end)], l.gateOf(end)} },
	}
	return l
}

func (l *centred) at(item int32) float64 { return float64(l.x[item]) }

func (l *centred) put() {
	l.setWalls(l.x, l.variables)
	l.putFrames()
	l.putTitles(l.x)
	for v, i := range l.Node {
		half := l.size(int32(v)).W / 2
		l.putNode(int32(v), l.at(i)-half, l.at(i)+half)
	}
}

// solve finds the x of every item, so that edges are as upright as they can be,
// long ones first, and nodes are centred among their neighbours.
func (l *centred) solve() {
	l.measureRows()
	p := netsimplex.New(len(l.Items) + 2*len(l.g.Clusters))
	p.Grow(2 * len(l.Items))
	l.separate(p, l.variables)
	if len(l.Items) <= simplexItems {
		l.solveExactly(p)
	} else {
		l.solveRoughly(p)
	}
	l.alignBlocks(l.x, l.variables, func(item int32, visit func(int32)) { visit(item) })
}

// links calls visit with the two anchors of each segment of an edge.
func (l *centred) links(e int32, visit func(a, b anchor)) {
	last := len(l.Path(e))
	l.segments(e, func(k int, a, b int32) {
		from, to := anchor{variable: a}, anchor{variable: b}
		if k == 0 {
			from.offset = l.gateOf(2 * e)
		}
		if k == last {
			to.offset = l.gateOf(2*e + 1)
		}
		visit(from, to)
	})
}

// slantPrice returns how much it matters that the segment of an edge between two items is upright.
func (l *layout) slantPrice(e, a, b int32) int32 {
	edge, from, to := l.g.Edges[e], l.Items[a], l.Items[b]
	price := int32(math.Ceil(perWeight * min(edge.Weight, mostWeight)))
	switch {
	case from.Top == to.Top || price == 0 || edge.Free && (edge.Invisible || l.g.Splines != scene.SplinesLine) || !l.square && len(l.spans) > 0 && l.stacked(e):
		return 1
	case l.rowOf(edge.Tail) == l.rowOf(edge.Head):
		return 2
	case constraints.IsStraight(l.g, edge):
		return straightPrice + 2*longFactor*price
	case l.isOnly(2*e) && l.isOnly(2*e+1):
		return chainFactor * price
	case from.Kind != normalize.Node && to.Kind != normalize.Node:
		return longFactor * price
	}
	return price
}

// isOnly reports whether an end is the only one on its side of its node.
func (l *layout) isOnly(end int32) bool { return len(l.ends(l.nodeAt(end), l.sideOf(end))) == 1 }

// pullLevelEdges draws the nodes of each level edge together.
func (l *layout) pullLevelEdges(p *netsimplex.Problem, vs variables) {
	for _, pair := range l.level {
		_, left := vs.sides(l.Node[pair.nodes[0]])
		right, _ := vs.sides(l.Node[pair.nodes[1]])
		weight := l.g.Edges[pair.lines[0].edge].Weight
		apart(p, left, right, 0, int32(math.Ceil(levelPull*min(weight, mostWeight)))+1)
	}
}

// solveExactly uses the auxiliary graph of Gansner, Koutsofios, North and Vo.
func (l *centred) solveExactly(p *netsimplex.Problem) {
	if l.Proper {
		l.x = middle(p, nil)
		l.relaxRows(leastSweeps, nil)
		p.StartFrom(l.x)
	}
	for e := range int32(len(l.g.Edges)) {
		if !l.isLevel(e) {
			l.links(e, func(a, b anchor) { near(p, a, b, l.slantPrice(e, a.variable, b.variable)) })
		}
	}
	for i := int32(1); int(i) < len(l.joined); i++ {
		if l.joined[i] {
			p.Apart(i-1, i, 0, straightPrice)
		}
	}
	l.pullLevelEdges(p, l.variables)
	l.compress(p, l.variables)
	l.pageSpan(p, l.variables, narrowPull)
	p = l.keepSides(l.keepSubtreesAside(p), func(v int32) []anchor { return []anchor{{variable: l.Node[v]}} })
	l.x, _ = simplex(p) // the items are in order, so nothing contradicts
	if clear := p.Clone(); l.clearTitles(clear, l.x, l.variables) || len(l.titles) > 0 {
		clear.StartFrom(l.x)
		if x, ok := simplex(clear); ok {
			l.x, p = x, clear
		} else {
			l.titles = nil
		}
	}
	if l.centreFrames(p, l.x, l.variables) {
		l.solveAgain(p)
	}
	for range min(centreRounds, simplexItems/len(l.Items)) {
		if centring := p.Clone(); !l.centreNodes(centring) || !l.solveAgain(centring) {
			break
		}
	}
	if l.LabelRow != nil || l.g.Splines == scene.SplinesLine {
		l.centreNodes(p)
		rounds := 1
		if l.g.Splines == scene.SplinesLine {
			rounds = max(min(lineRounds, simplexItems/len(l.Items)), 1)
		}
		for range rounds {
			if lined := p.Clone(); !l.lineUp(lined) || !l.solveAgain(lined) {
				break
			}
		}
	}
	if l.LabelRow != nil && l.Proper && l.g.Splines != scene.SplinesLine && !l.square {
		l.freeLabels()
	}
}

// solveAgain solves a problem with more wishes than the last, and reports whether
// that moves any item against the others.
func (l *centred) solveAgain(p *netsimplex.Problem) (moved bool) {
	before := l.x[:len(l.Items)]
	p.StartFrom(l.x[:len(l.Items)+2*len(l.g.Clusters)])
	l.x, _ = simplex(p)
	return !slices.EqualFunc(before, l.x[:len(before)], func(a, b int32) bool { return a-before[0] == b-l.x[0] })
}

// centreNodes draws each node to the middle of its children or parents, where
// the edges leave that open or the children are its own. It reports whether any is
// off that place.
func (l *centred) centreNodes(p *netsimplex.Problem) (off bool) {
	held := make([]bool, len(l.Node)) // by an edge within its rank, or one that must be upright
	for _, e := range l.g.Edges {
		if e.Tail != e.Head && (l.rowOf(e.Tail) == l.rowOf(e.Head) || constraints.IsStraight(l.g, e)) {
			held[e.Tail], held[e.Head] = true, true
		}
	}
	for v, item := range l.Node {
		side := below
		if (len(l.ends(int32(v), above)) > len(l.ends(int32(v), below)) || l.isFan(int32(v), above)) && !l.isFan(int32(v), below) {
			side = above
		}
		ends := l.ends(int32(v), side)
		// Of two edges at ports, one is better straight than both aslant.
		if len(ends) < 2 || len(ends) == 2 && l.terminalOf(ends[0]) != nil && !l.isTree(int32(v), side) {
			continue
		}
		first, last, weight := ends[(len(ends)-1)/2], ends[len(ends)/2], int32(centrePull)
		if l.isFan(int32(v), side) && (l.terminalOf(ends[0]) == nil || l.isTree(int32(v), side)) {
			rows := l.Items[item].Top // the wider rows of a tree first
			if side == above {
				rows = int32(len(l.Depth)) - rows
			}
			first, last, weight = ends[0], ends[len(ends)-1], fanPull+min(rows, fanPull)
		}
		a, b := l.neighbour(first), l.neighbour(last)
		if a == b {
			continue
		}
		// It is the middle of its ports that belongs there.
		half, ports := (l.x[b]-l.x[a])/2, int32((l.gateOf(first)+l.gateOf(last))/2)
		off = off || max(l.x[item]+ports-l.x[a]-half, l.x[a]+half-ports-l.x[item]) > 1
		if weight > centrePull && (held[v] || len(l.ends(int32(v), 1-side)) > 1) {
			// It may not follow, and a near child must not move out to mirror a far one.
			within(p, a, item, half-ports, weight)
			within(p, item, b, half+ports, weight)
		} else {
			p.Near(a, item, half-ports, weight)
			p.Near(item, b, half+ports, weight)
		}
	}
	return off
}

// lineUp draws each label to where the straight line between its neighbours passes
// its corner, and keeps room for that slant. For splines=line it draws all of a
// long edge to the straight line, which clears that of nodes. It reports whether
// anything is off its place.
func (l *centred) lineUp(p *netsimplex.Problem) (off bool) {
	l.stack(l.g.RankSep)
	y := func(item int32) float64 { return l.rows[l.Items[item].Top].mid }
	pull := func(from, item, to int32, shift float64, weight int32) {
		run := l.x[to] - l.x[from]
		along := int32(math.Round(float64(run)*(y(item)-y(from))/(y(to)-y(from)) + shift))
		off = off || max(l.x[item]-l.x[from]-along, l.x[from]+along-l.x[item]) > 1
		p.Near(from, item, along, weight)
		p.Near(item, to, run-along, weight)
	}
	for e := int32(0); int(e) < len(l.g.Edges) && l.Proper; e++ {
		path := l.Path(e)
		if l.g.Edges[e].Label.Empty() && l.g.Splines != scene.SplinesLine {
			continue
		}
		chain := slices.Concat([]int32{l.Node[l.g.Edges[e].Tail]}, path, []int32{l.Node[l.g.Edges[e].Head]})
		for k, item := range path {
			from, to, weight := chain[k], chain[k+2], int32(labelPull)
			if l.g.Splines == scene.SplinesLine {
				from, to, weight = chain[0], chain[len(chain)-1], linePull
			}
			if (y(item)-y(from))*(y(to)-y(item)) <= 0 {
				continue
			}
			var slant float64
			if l.Items[item].Kind == normalize.Label {
				slant = min(math.Abs((l.at(to)-l.at(from))/(y(to)-y(from)))*2*l.rows[l.Items[item].Top].half, l.labelPlay(e))
				off = l.makeWay(p, item-1, slant, slantPull) || off
			} else if !l.g.Edges[e].Invisible {
				for _, other := range [...]int32{item - 1, item + 1} {
					if other >= 0 && int(other) < len(l.Items) && l.Items[other].Kind == normalize.Node && !l.g.Nodes[l.Items[other].Of].Invisible {
						passing := math.Abs((l.at(to)-l.at(from))/(y(to)-y(from))) * l.size(l.Items[other].Of).H / 2
						off = l.makeWay(p, min(item, other), min(passing, mostPassing), linePull) || off
					}
				}
			}
			if l.Items[item].Kind == normalize.Label || l.g.Splines == scene.SplinesLine {
				pull(from, item, to, slant/2, weight)
			}
		}
	}
	return off
}

// makeWay asks for more room than usual after an item, and reports whether its row goes on there.
func (l *centred) makeWay(p *netsimplex.Problem, item int32, more float64, weight int32) bool {
	if item < 0 || l.Items[item].Top != l.Items[item+1].Top || more <= 1 {
		return false
	}
	_, before := l.extent(l.variables, item)
	after, _ := l.extent(l.variables, item+1)
	wanted := anchor{variable: p.Var()}
	apart(p, before, wanted, l.gap(item, item+1)+more, 0)
	apart(p, after, wanted, 0, weight)
	return true
}

// labelPlay returns how far an edge may move sideways in the row of its label. On a
// slant it only touches a corner, and that of a label with several lines may be empty.
func (l *layout) labelPlay(e int32) float64 {
	height := l.labelSize(e).H
	play := max(leastPlay, tallPlay*height)
	if l.g.Edges[e].Label.H <= oneLine {
		play = max(2*leastPlay, height/2)
	}
	return play * max(2*l.rows[l.LabelRow[e]].half/max(height, 1), 1)
}

// neighbour returns the item in which an edge reaches the next rank from an end.
func (l *layout) neighbour(end int32) int32 {
	path := l.Path(end >> 1)
	for k := range path {
		if i := path[[...]int{k, len(path) - 1 - k}[end&1]]; l.Depth[l.Items[i].Top]&1 == 1 {
			return i
		}
	}
	return l.Node[l.nodeAt(end^1)]
}

// isTree reports whether a node is the only parent of its children, which its
// ports meet in the middle: then no row of a table has to be in line with another.
func (l *layout) isTree(v int32, side int) bool {
	return l.isFan(v, side) && !slices.ContainsFunc(l.ends(v, side), func(end int32) bool { return math.Abs(l.gateOf(end^1)) > 1 })
}

// isFan reports whether the edges on a side of a node, two or more, all weigh the
// same and lead to the next rank, where their nodes have no others on that side.
func (l *layout) isFan(v int32, side int) bool {
	ends := l.ends(v, side)
	return len(ends) > 1 && !slices.ContainsFunc(ends, func(end int32) bool {
		far, e := l.nodeAt(end^1), l.g.Edges[end>>1]
		depth := l.Depth[l.rowOf(far)] - l.Depth[l.rowOf(v)]
		return max(depth, -depth) != 2 || !l.isOnly(end^1) || e.Weight != l.g.Edges[ends[0]>>1].Weight || e.Free
	})
}

// solveRoughly starts from the narrowest drawing, and evens out its edges.
func (l *centred) solveRoughly(p *netsimplex.Problem) {
	var ties [][2]int32
	for e := int32(0); int(e) < len(l.g.Edges) && len(l.Items) < tiedItems && (!l.Proper || len(l.g.Clusters) > 0); e++ {
		if !l.isLevel(e) {
			l.segments(e, func(_ int, a, b int32) { ties = append(ties, [2]int32{a, b}) })
		}
	}
	l.x = middle(p, ties)
	if l.clearTitles(p, l.x, l.variables) {
		if _, ok := p.Quick(); ok {
			l.x = middle(p, ties)
		}
	}
	l.titles = nil // the rows relax without regard to them; finish moves each label into the clear
	if l.Proper {
		l.relaxRows(min(max(relaxSteps/len(l.Items), leastSweeps), mostSweeps), nil)
	}
}

// stretch spreads the drawing to the size that the file's ratio asks for.
func (l *centred) stretch() {
	width := l.width(l.x, l.variables)
	target := l.target(width)
	l.stretchRows(target.H)
	x := l.x[:len(l.Items)+2*len(l.g.Clusters)]
	least, factor := slices.Min(x), min(target.W, widest)/width
	for i := 0; i < len(x) && factor > 1; i++ {
		x[i] = int32(float64(x[i]-least) * factor)
	}
}
