package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// anchor is an x: a variable and a distance from it.
type anchor struct {
	variable int32
	offset   float64
}

func (a anchor) plus(offset float64) anchor { return anchor{a.variable, a.offset + offset} }

// apart demands that b lie at least gap right of a, and draws them together with a weight.
func apart(p *netsimplex.Problem, a, b anchor, gap float64, weight int32) {
	p.Apart(a.variable, b.variable, int32(math.Ceil(a.offset+gap-b.offset)), weight)
}

// near draws a and b to one x.
func near(p *netsimplex.Problem, a, b anchor, weight int32) {
	p.Near(a.variable, b.variable, int32(math.Round(a.offset-b.offset)), weight)
}

// within draws b back if it lies more than reach right of a. It never pushes them apart.
func within(p *netsimplex.Problem, a, b, reach, weight int32) {
	limit := p.Var()
	p.Apart(a, limit, 0, weight)
	p.Apart(b, limit, -reach, 0)
}

// variables says which variables stand for what in a style.
type variables struct {
	firstWall int32 // the walls of cluster c are firstWall+2c and the next
	// sides returns where a Node or a Line begins and ends, without its room and label.
	sides func(item int32) (left, right anchor)
	// gate returns where an end leaves the row of its node, as far as that is known.
	gate func(end int32) anchor
}

func (vs variables) wall(c int32, right int32) anchor {
	return anchor{variable: vs.firstWall + 2*c + right}
}

// extent returns where an item begins and ends, with all that it needs.
func (l *layout) extent(vs variables, item int32) (left, right anchor) {
	it := l.Items[item]
	if it.Kind >= normalize.LeftWall {
		left = vs.wall(it.Of, int32(it.Kind-normalize.LeftWall))
		return left, left
	}
	left, right = vs.sides(item)
	switch it.Kind {
	case normalize.Label:
		return left, right.plus(labelPad + l.labelSize(it.Of).W)
	case normalize.Node:
		return left.plus(-l.flank(it.Of, 0)), right.plus(l.flank(it.Of, 1))
	}
	return left, right
}

// separate keeps the items of every row in order and apart, and the frames
// around their labels. A straight line cannot go round a frame or an invisible
// node, so with splines=line those and the edges take no notice of each other.
func (l *layout) separate(p *netsimplex.Problem, vs variables) {
	if l.g.Splines == scene.SplinesLine && !l.square && len(l.Items) <= simplexItems {
		l.separateAllBut(p, vs, func(it normalize.Item) bool { return it.Kind == normalize.Line })
		l.separateAllBut(p, vs, func(it normalize.Item) bool {
			return it.Kind >= normalize.LeftWall || it.Kind == normalize.Node && l.g.Nodes[it.Of].Invisible
		})
	} else {
		l.separateAllBut(p, vs, func(normalize.Item) bool { return false })
	}
	for c := range int32(len(l.g.Clusters)) {
		apart(p, vs.wall(c, 0), vs.wall(c, 1), l.Axes.Size(l.g.Clusters[c].Label).W, framePull)
	}
	l.spaceCompoundEdges(p, vs)
	l.spreadFans(p)
}

func (l *layout) separateAllBut(p *netsimplex.Problem, vs variables, skips func(normalize.Item) bool) {
	sky := newSkyline(len(l.Depth))
	rights := make([]struct {
		variable int32
		offset   float32
	}, len(l.Items))
	for i, it := range l.Items {
		if skips(it) {
			continue
		}
		left, right := l.extent(vs, int32(i))
		rights[i].variable, rights[i].offset = right.variable, float32(right.offset)
		for _, j := range sky.cover(int32(i), it.Top, it.Bottom) {
			if before := (anchor{rights[j].variable, float64(rights[j].offset)}); before.variable != left.variable {
				apart(p, before, left, l.gap(j, int32(i)), 0)
			}
		}
	}
}

// gap returns the least space between two neighbours in a row.
func (l *layout) gap(left, right int32) float64 {
	gap := l.usualGap(l.Items[left], l.Items[right])
	switch {
	case l.isJoined(right), l.isIdle(right) && l.Items[left].Kind < normalize.LeftWall:
		return 0
	case l.isIdle(left) && l.Items[right].Kind != normalize.RightWall:
		for left > 0 && l.isIdle(left) {
			left--
		}
		if l.Items[left].Kind >= normalize.LeftWall { // the gap lies before the idle nodes
			return 0
		}
	case l.levelGap != nil:
		return max(gap, l.levelGap[right])
	}
	return gap
}

// isIdle reports whether an item is an anchor at which no edge ends. It takes no room.
func (l *layout) isIdle(item int32) bool {
	it := l.Items[item]
	return it.Kind == normalize.Node && l.Proper && l.g.Nodes[it.Of].IsAnchor() && l.rooms[it.Of] == nil &&
		len(l.ends(it.Of, above))+len(l.ends(it.Of, below)) == 0
}

func (l *layout) usualGap(a, b normalize.Item) float64 {
	hidden := func(it normalize.Item) bool {
		return l.hidesEdges && it.Kind == normalize.Line && l.g.Edges[it.Of].Invisible
	}
	switch {
	case a.Kind == normalize.LeftWall && b.Kind == normalize.RightWall:
		return l.padding(a.Of, -1, 0) + l.padding(b.Of, 1, 0)
	case a.Kind == normalize.LeftWall:
		return l.padding(a.Of, -1, 0)
	case b.Kind == normalize.RightWall:
		return l.padding(b.Of, 1, 0)
	case a.Kind == normalize.RightWall || b.Kind == normalize.LeftWall:
		return wallSep
	case a.Kind == normalize.Node && b.Kind == normalize.Node:
		return l.nodeSep
	case a.Kind == normalize.Node || b.Kind == normalize.Node:
		return max(l.nodeSep, lineSep)
	case a.Kind == normalize.Label && !l.square:
		return labelSep
	case hidden(b) && !l.square:
		return hiddenSep
	case !l.square && len(l.Items) <= roomyItems:
		return curveSep
	}
	return lineSep
}

// padding returns the space inside a cluster's frame on the side (x, y).
func (l *layout) padding(cluster int32, x, y float64) float64 {
	c := l.g.Clusters[cluster]
	pad := max(c.Margin, leastMargin)
	if c.LabelSide != scene.NoSide && l.Axes.Local(c.LabelSide.Normal()) == geom.Pt(x, y) {
		pad += c.Label.H
	}
	return pad
}

// pageSpan adds two variables that lie left and right of all nodes and walls,
// and draws them together with a weight. It returns them.
func (l *layout) pageSpan(p *netsimplex.Problem, vs variables, weight int32) (left, right anchor) {
	left, right = anchor{variable: p.Var()}, anchor{variable: p.Var()}
	for i, it := range l.Items {
		if it.Kind == normalize.Node || it.Kind >= normalize.LeftWall {
			from, to := l.extent(vs, int32(i))
			apart(p, left, from, 0, 0)
			apart(p, to, right, 0, 0)
		}
	}
	apart(p, left, right, 0, weight)
	return left, right
}

// compress narrows a drawing that is wider than the file's size, for ratio=compress.
func (l *layout) compress(p *netsimplex.Problem, vs variables) {
	if l.g.Page.Fit != scene.FitCompress {
		return
	}
	left, right := l.pageSpan(p, vs, compressPull)
	apart(p, left, right, l.Axes.Size(l.g.Page.Size).W, 0)
}

// keepSides has the nodes of an earlier picture stay left and right of each
// other. Where the rows contradict that, they are drawn to their earlier places.
// The given function returns the middle of a node, or the two ends of a bar.
func (l *layout) keepSides(p *netsimplex.Problem, places func(v int32) []anchor) *netsimplex.Problem {
	if !l.g.Steady {
		return p
	}
	type place struct {
		anchor
		was float64
	}
	var lists [2][]place
	for v, hint := range l.g.Hints {
		own := places(int32(v))
		for i := 0; i < len(own) && !math.IsNaN(hint.X); i++ {
			half := float64(len(own)-1) * l.Axes.Size(l.g.HintSizes[v]).W / 2
			lists[i] = append(lists[i], place{own[i], l.Axes.Local(hint).X - float64(sign(i)*half)})
		}
	}
	ordered, tied := p.Clone(), p.Clone()
	origin := anchor{variable: tied.Var()}
	for _, list := range lists {
		slices.SortStableFunc(list, func(a, b place) int { return cmp.Compare(a.was, b.was) })
		bounds := [2]anchor{{variable: ordered.Var()}, {variable: ordered.Var()}}
		first := 0
		for i, a := range list {
			if a.was > list[first].was+sameSide {
				bounds, first = [2]anchor{bounds[1], {variable: ordered.Var()}}, i
			}
			apart(ordered, bounds[0], a.anchor, 0, 0)
			apart(ordered, a.anchor, bounds[1], 0, 0)
			near(tied, origin.plus(a.was), a.anchor, hintPull)
		}
	}
	if _, ok := ordered.Quick(); ok {
		return ordered
	}
	return tied
}

// sameSide is the distance in points within which neither of two nodes was left of the other.
const sameSide = 9

// pivots returns how many steps a problem of its size may take.
func pivots(p *netsimplex.Problem) int { return min(4*p.Size(), simplexSteps/(p.Size()+1)) }

func simplex(p *netsimplex.Problem) (x []int32, ok bool) { return p.Solve(pivots(p)) }

// middle solves a problem in linear time, and evens out the given ties.
func middle(p *netsimplex.Problem, ties [][2]int32) []int32 {
	x, ok := p.Middle(ties, min(tieSteps/p.Size(), tieRounds, len(ties)))
	if !ok {
		x, _ = p.Quick() // the items are in order, so nothing contradicts
	}
	return x
}

// alignBlocks moves each run of rows that nothing joins to the next, such as a
// row of components, to the left edge of the page.
func (l *layout) alignBlocks(x []int32, vs variables, own func(item int32, visit func(variable int32))) {
	gapped := false
	for r := 1; r < len(l.Depth); r++ {
		gapped = gapped || l.Depth[r]-l.Depth[r-1] > 2
	}
	if !gapped || l.g.Steady || len(l.g.Ranks) > 0 {
		return
	}
	open := make([]int32, len(l.Depth)+1) // how many more edges and frames go on below each row than above it
	join := func(a, b int32) { open[min(a, b)]++; open[max(a, b)]-- }
	for _, e := range l.g.Edges {
		join(l.rowOf(e.Tail), l.rowOf(e.Head))
	}
	for _, span := range l.spans {
		join(span[0], span[1])
	}
	for e := range int32(len(l.g.Edges)) {
		if l.rowOf(l.g.Edges[e].Tail) == l.rowOf(l.g.Edges[e].Head) || !l.Proper {
			l.segments(e, func(_ int, a, b int32) { join(l.Items[a].Top, l.Items[b].Top) })
		}
	}
	block := make([]int32, len(l.Depth))
	for r := 1; r < len(block); r++ {
		open[r], block[r] = open[r]+open[r-1], block[r-1]
		if open[r-1] == 0 && l.Depth[r]-l.Depth[r-1] > 2 {
			block[r]++
		}
	}
	if block[len(block)-1] == 0 {
		return
	}
	edge := slices.Repeat([]float64{math.Inf(1)}, len(block))
	for i, it := range l.Items {
		left, _ := l.extent(vs, int32(i))
		edge[block[it.Top]] = min(edge[block[it.Top]], float64(x[left.variable])+left.offset)
	}
	moved := make([]bool, len(x))
	for i, it := range l.Items {
		move := func(variable int32) {
			if !moved[variable] {
				x[variable], moved[variable] = x[variable]-int32(math.Floor(edge[block[it.Top]])), true
			}
		}
		if it.Kind >= normalize.LeftWall {
			move(vs.wall(it.Of, int32(it.Kind-normalize.LeftWall)).variable)
		} else {
			own(int32(i), move)
		}
	}
}

// width returns the extent of all items.
func (l *layout) width(x []int32, vs variables) float64 {
	from, to := math.Inf(1), math.Inf(-1)
	for i := range int32(len(l.Items)) {
		left, right := l.extent(vs, i)
		from, to = min(from, float64(x[left.variable])+left.offset), max(to, float64(x[right.variable])+right.offset)
	}
	return to - from
}

func (l *layout) setWalls(x []int32, vs variables) {
	l.walls = make([][2]float64, len(l.g.Clusters))
	for c := range int32(len(l.walls)) {
		l.walls[c] = [2]float64{float64(x[vs.wall(c, 0).variable]), float64(x[vs.wall(c, 1).variable])}
	}
}
