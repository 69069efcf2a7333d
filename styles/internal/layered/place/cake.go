package place

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// cakeItems is the size of the largest hierarchy that is drawn as a layer cake.
const cakeItems = 2000

const (
	// gapPull is on each gap in a row of a cake. It outweighs framePull, so that frames fill their rows too.
	gapPull = 600
	// widthStep is the factor between the widths from which a block pays one more for each point.
	widthStep = 1.15
	// evenRounds bounds how often neighbours of nearly one width are drawn to their mean.
	evenRounds = 2
)

// cake is a drawing of bars that fill their rows.
type cake struct {
	*bars
	// cells lists the items of each row from left to right. A block also appears
	// in the rows that it may grow into.
	cells [][]int32
	// joints lists for each band, from left to right, the upper and lower item of
	// each straight segment.
	joints  [][][2]int32
	tangled []bool // per band: some segment is not straight, or a turn lies beside it
	plain   []bool // per edge: a contact says all that its line would
}

// Cake draws bars as a layer cake. Each row is filled from side to side, and a
// block rests on the blocks that its edges lead to, and on no other. Such an edge
// gets a route of no length; any other stays a line. With every edge of a planar
// st-graph a contact, this is its tessellation by vertices. A hierarchy of more
// than cakeItems is drawn as [Bars], with a warning.
func Cake(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy) (*scene.Drawing, error) {
	if !h.Proper || len(h.Items) > cakeItems {
		d, err := Bars(g, bundles, h)
		if err == nil {
			d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf("fill is not followed: a layer cake holds up to %d nodes and places where an edge passes a row", cakeItems))
		}
		return d, err
	}
	b, err := newBars(withoutShapes(g), bundles, h)
	if err != nil {
		return nil, err
	}
	b.nodeSep = 0
	c := &cake{bars: b}
	c.findPlain()
	c.fillRows()
	c.stackBlocks()
	return c.finish(), nil
}

// withoutShapes returns a copy of g in which every node may become a block, and grow.
func withoutShapes(g *scene.Graph) *scene.Graph {
	plain := *g
	plain.Nodes = slices.Clone(g.Nodes)
	for v, n := range g.Nodes {
		if n.Distinct {
			look := *n.NodeLook
			look.Distinct, plain.Nodes[v].NodeLook = false, &look
		}
	}
	return &plain
}

// fillRows finds x.
func (c *cake) fillRows() {
	crooked := c.crooked()
	c.straight = crooked == nil
	c.findCells(crooked)
	p := c.problem(func(s segment) bool { return crooked[s] })
	for e := range int32(len(c.g.Edges)) {
		c.pullColumns(p, e)
	}
	for side := 0; side < 2 && len(c.g.Clusters) == 0; side++ {
		c.extendCells(side)
	}
	c.closeGaps(p)
	c.partStrangers(p)
	c.x, _ = simplex(p) // the joints do not cross, so nothing contradicts
	c.mendJogs(c.withTitles(c.evenWidths(p)))
}

func (c *cake) findCells(crooked map[segment]bool) {
	rows := len(c.Depth)
	c.cells, c.joints, c.tangled = make([][]int32, rows), make([][][2]int32, rows), make([]bool, rows)
	for i, it := range c.Items {
		c.cells[it.Top] = append(c.cells[it.Top], int32(i))
	}
	for e := range int32(len(c.g.Edges)) {
		if c.isLevel(e) {
			continue
		}
		c.segments(e, func(k int, upper, lower int32) {
			if c.Items[upper].Top > c.Items[lower].Top {
				upper, lower = lower, upper
			}
			switch band := c.Items[upper].Top; {
			case band == c.Items[lower].Top:
				c.tangled[band], c.tangled[max(band-1, 0)] = true, true
			case crooked[segment{e, int32(k)}]:
				c.tangled[band] = true
			default:
				c.joints[band] = append(c.joints[band], [2]int32{upper, lower})
			}
		})
	}
	for _, joints := range c.joints {
		slices.SortFunc(joints, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	}
}

// isRigid reports whether a node keeps its height, for the sake of its ports or loops.
func (c *cake) isRigid(v int32) bool { return c.isFixed(v) || len(c.bundles.Loops(v)) > 0 }

// extendCells keeps room for blocks to grow towards a side, row by row.
func (c *cake) extendCells(side int) {
	for step := range len(c.cells) - 1 {
		band := [...]int{below: step, above: len(c.cells) - 2 - step}[side]
		if c.tangled[band] || c.Depth[band+1]-c.Depth[band] > 2 {
			continue
		}
		next := 0 // the first joint of the item, or else the first further right
		for _, item := range c.cells[band+side] {
			count := 0
			for next+count < len(c.joints[band]) && c.joints[band][next+count][side] == item {
				count++
			}
			switch it := c.Items[item]; {
			case it.Kind != normalize.Node || c.isRigid(it.Of):
			case count > 0:
				c.replaceLines(band, side, c.joints[band][next:next+count])
			case len(c.ends(it.Of, side)) == 0 && c.runOn(band, side, item, next):
				count = 1
			}
			next += count
		}
	}
}

// runOn gives a block that has no edge on a side a cell across the band, with a
// joint at the given place, unless the joints on its left and right meet there.
func (c *cake) runOn(band, side int, item int32, at int) bool {
	joints, row, place := c.joints[band], &c.cells[band+1-side], 0
	if at > 0 {
		if at < len(joints) && joints[at-1][1-side] == joints[at][1-side] {
			return false
		}
		place = slices.Index(*row, joints[at-1][1-side]) + 1
	}
	*row, c.joints[band] = slices.Insert(*row, place, item), slices.Insert(joints, at, [2]int32{item, item})
	return true
}

// replaceLines lets a block take the place of the cells that its joints lead to,
// if those are nothing but plain lines side by side.
func (c *cake) replaceLines(band, side int, joints [][2]int32) {
	item, row := joints[0][side], &c.cells[band+1-side]
	place := slices.Index(*row, joints[0][1-side])
	for i, joint := range joints {
		if it := c.Items[joint[1-side]]; it.Kind != normalize.Line || !c.plain[it.Of] || (*row)[place+i] != joint[1-side] {
			return
		}
	}
	onward := c.joints[band+int(sign(side))] // a line goes on, so there is such a band
	for i, joint := range onward {
		if slices.Contains((*row)[place:place+len(joints)], joint[side]) {
			onward[i][side] = item
		}
	}
	for i := range joints {
		joints[i][1-side] = item
	}
	*row = slices.Replace(*row, place, place+len(joints), item)
}

// findPlain marks the edges that show nothing but that their upper node uses their lower one.
func (c *cake) findPlain() {
	c.plain = make([]bool, len(c.g.Edges))
	for pair := range int32(len(c.bundles.Pairs)) {
		shown := slices.DeleteFunc(slices.Clone(c.bundles.Edges(pair)), func(e int32) bool { return c.g.Edges[e].Invisible })
		if len(shown) != 1 {
			continue
		}
		e := c.g.Edges[shown[0]]
		c.plain[shown[0]] = e.Label.Empty() && e.XLabel.Empty() && e.TailLabel.Empty() && e.HeadLabel.Empty() &&
			!scene.HasPort(e) && e.TailClip == e.HeadClip && e.TailArrow == 0 && (e.HeadArrow == 0 || c.rowOf(e.Tail) < c.rowOf(e.Head))
	}
}

// closeGaps draws the cells of each row to each other and to the sides of the page.
func (c *cake) closeGaps(p *netsimplex.Problem) {
	pageLeft, pageRight := c.pageSpan(p, c.variables, pagePull)
	for _, cells := range c.cells {
		var pull int32
		if slices.ContainsFunc(cells, func(item int32) bool { return c.Items[item].Kind == normalize.Node }) {
			pull = gapPull
		}
		before := pageLeft
		for i, item := range cells {
			left, right := c.extent(c.variables, item)
			gap := 0.0
			if i > 0 {
				gap = c.usualGap(c.Items[cells[i-1]], c.Items[item])
				if before.offset != 0 || left.offset != 0 { // a lane, a loop or a label lies between them
					gap = max(gap, laneSep)
				}
			}
			if before.variable != left.variable {
				apart(p, before, left, gap, pull)
			}
			before = right
		}
		apart(p, before, pageRight, 0, pull)
	}
}

// partStrangers keeps a block from lying over one that it has no joint with.
func (c *cake) partStrangers(p *netsimplex.Problem) {
	for _, joints := range c.joints {
		for i := 1; i < len(joints); i++ {
			a, b := joints[i-1], joints[i]
			for side := 0; side < 2 && a[0] != b[0] && a[1] != b[1]; side++ {
				_, right := c.sides(a[side])
				left, _ := c.sides(b[1-side])
				apart(p, right, left, 0, 0)
			}
		}
	}
}

// evenWidths shares the spare room of the rows evenly, and returns the problem
// that it has solved. The price of a block's width is convex, in steps. Within
// one step any share costs the same, so neighbours there are drawn to their mean.
func (c *cake) evenWidths(p *netsimplex.Problem) *netsimplex.Problem {
	width := func(v int32) float64 { return float64(c.x[2*v+1] - c.x[2*v]) }
	again := func(p *netsimplex.Problem) {
		p.StartFrom(c.x)
		c.x, _ = simplex(p) // only prices have been added
	}
	page := c.width(c.x, c.variables)
	for v := range int32(len(c.g.Nodes)) {
		for reach := float64(lineSep); reach < page; reach *= widthStep {
			within(p, 2*v, 2*v+1, int32(max(reach, c.size(v).W)), 2)
		}
	}
	again(p)
	even := p
	for range evenRounds {
		even = p.Clone()
		for _, cells := range c.cells {
			var run []int32
			sum := 0.0
			settle := func() {
				for i := 0; i < len(run) && len(run) > 1; i++ {
					even.Near(2*run[i], 2*run[i]+1, int32(sum)/int32(len(run)), 1)
				}
				run, sum = run[:0], 0
			}
			for _, item := range cells {
				it := c.Items[item]
				if it.Kind != normalize.Node {
					continue
				}
				if len(run) > 0 {
					if a, b := width(run[0]), width(it.Of); max(a, b) > widthStep*min(a, b)+1 {
						settle()
					}
				}
				run, sum = append(run, it.Of), sum+width(it.Of)
			}
			settle()
		}
		again(even)
	}
	return even
}
