package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A key orders what lies along an axis. It is keyStep times a coordinate of the
// board, which leaves keys for the walls round a cell and the lines in a channel.
// Between the walls of nested frames lie wallStep keys, for the lines that run there.
const keyStep, wallStep = 8192, 16

// anchor is a coordinate: a variable and a distance from it.
type anchor struct {
	variable int32
	offset   float64
}

func (a anchor) plus(offset float64) anchor { return anchor{a.variable, a.offset + offset} }

// stretch is what a part of the drawing covers along one axis.
type stretch struct {
	keys  [2]int32
	faces [2]anchor
}

type partKind uint8

const (
	nodePart partKind = iota
	anchorPart
	linePart
	labelPart
	lowWall
	highWall
)

// part is something that takes room.
type part struct {
	kind   partKind
	thing  int32 // of a wall
	along  [2]stretch
	blocks [2]bool // others have to stand before or behind it along the axis
}

// compaction gives a board its real sizes. Each axis is a linear program: the parts that
// face each other keep their order and their gaps, and within that, edges are
// straight, rows and columns in line, and frames, edges and the page short.
type compaction struct {
	*board
	systems [2]*netsimplex.Problem
	solved  [2][]int32
	parts   []part
	sizes   [2][]float64 // per axis and node: the least that it measures
	labels  [][2]stretch
	lone    [2][][3]anchor // the only line on a side of a wide box or a frame, between the ends of that
	things  [][2]stretch   // without the room for loops
	d       *scene.Drawing
}

// compact returns the boxes and frames of a board. It takes time quadratic in the
// number of parts at worst, beside a bounded number of pivots.
func compact(b *board) *scene.Drawing {
	c := &compaction{board: b, systems: [2]*netsimplex.Problem{netsimplex.New(0), netsimplex.New(0)}, things: make([][2]stretch, b.page()), d: scene.NewDrawing(b.Graph)}
	c.addNodes()
	c.levelRows()
	c.addFrames()
	c.clearCombs()
	combed := slices.Concat(b.combs()...)
	for i, l := range b.links {
		if len(l.edges) != 1 || !slices.Contains(combed, 2*l.edges[0]) && !slices.Contains(combed, 2*l.edges[0]+1) {
			c.addLink(int32(i))
		}
	}
	for axis := range c.systems {
		c.separate(axis)
		c.solve(axis)
		plain, variables := c.systems[axis], len(c.solved[axis])
		var titles []title
		for range centreRounds { // a middle is known only from the solution before
			c.systems[axis] = plain.Clone()
			c.centre(axis)
			c.centreContents(axis)
			c.alignFrames(axis)
			if axis == 0 { // text is level
				titles = c.clearTitles()
			}
			c.solved[axis] = c.solved[axis][:variables]
			c.solve(axis)
		}
		c.putTitles(titles)
	}
	for t, extent := range c.things {
		r := c.rect(extent)
		if v := int32(t); v < b.nodes {
			c.d.Nodes[v] = geom.Around(r.Center(), geom.Size{W: min(r.W(), c.drawnLimit(v, 0)), H: min(r.H(), c.drawnLimit(v, 1))})
		} else {
			c.d.Clusters[v-b.nodes] = r
		}
	}
	for _, room := range c.labels {
		c.d.LabelRooms = append(c.d.LabelRooms, c.rect(room).Grow(labelGap-routerPadding))
	}
	c.planSides()
	return c.d
}

func (c *compaction) rect(s [2]stretch) geom.Rect {
	return geom.Rect{Min: geom.Pt(c.at(0, s[0].faces[0]), c.at(1, s[1].faces[0])), Max: geom.Pt(c.at(0, s[0].faces[1]), c.at(1, s[1].faces[1]))}
}

func (c *compaction) free(axis int) anchor { return anchor{variable: c.systems[axis].Var()} }
func (c *compaction) at(axis int, a anchor) float64 {
	return float64(c.solved[axis][a.variable]) + a.offset
}

// apart demands that b lie at least gap beyond a, and draws them together with a weight.
func (c *compaction) apart(axis int, a, b anchor, gap float64, weight int32) {
	if a.variable != b.variable {
		c.systems[axis].Apart(a.variable, b.variable, int32(math.Ceil(a.offset+gap-b.offset)), weight)
	}
}

func (c *compaction) near(axis int, a, b anchor, weight int32) {
	c.systems[axis].Near(a.variable, b.variable, int32(math.Round(a.offset-b.offset)), weight)
}

// solve keeps the last solution if the demands contradict each other. The first ones follow the keys, and cannot.
func (c *compaction) solve(axis int) {
	p := c.systems[axis]
	if c.solved[axis] != nil {
		p.StartFrom(c.solved[axis])
	}
	if x, ok := p.SolveCentered(min(4*p.Size(), pivotSteps/p.Size())); ok {
		c.solved[axis] = x
	}
}

// run is nodes that had best be in line: a row of the board, or the part of a column between two nodes
// that reach beyond it. A chain that goes on from the middle of such a node need not keep the column.
type run struct {
	axis       int
	line, from int16
}

func (c *compaction) runOf(v int32, axis int) run {
	at := c.boxes[v].lo
	for ; axis != c.ahead>>1 && at[1-axis] > 0; at[1-axis] -= 2 {
		if u := c.owner[c.index(at)]; u != vacant && c.boxes[u].cells(axis) > 1 {
			return run{axis, at[axis], at[1-axis]}
		}
	}
	return run{axis, at[axis], 0}
}

func (c *compaction) addNodes() {
	lines := map[run]anchor{}
	c.sizes = [2][]float64{c.evenSizes(0), c.evenSizes(1)}
	for v := range c.nodes {
		own := part{kind: nodePart, blocks: [2]bool{true, true}}
		if c.Nodes[v].Invisible && c.Nodes[v].Dot {
			own.kind = anchorPart
		}
		at := c.boxes[v]
		for axis := range 2 {
			size, s := c.sizes[axis][v], &c.things[v][axis]
			s.keys = [2]int32{keyStep * int32(at.lo[axis]), keyStep * int32(at.hi[axis])}
			if at.cells(axis) == 1 {
				middle := c.free(axis)
				s.faces = [2]anchor{middle.plus(-size / 2), middle.plus(size / 2)}
				own := c.runOf(v, axis)
				if _, ok := lines[own]; !ok {
					lines[own] = c.free(axis)
				}
				c.near(axis, lines[own], middle, alignPull)
				continue
			}
			s.keys, s.faces = [2]int32{s.keys[0] - 1, s.keys[1] + 1}, [2]anchor{c.free(axis), c.free(axis)}
			if c.isFloating(v, axis) { // its outer lines lie beside it, and turn into its flanks
				c.apart(axis, s.faces[0], s.faces[1], size+2*(flankRoom+cornerRoom), growthPull)
				continue
			}
			c.apart(axis, s.faces[0], s.faces[1], size, growthPull)
			beyond := c.free(axis) // how far it outgrows its limit
			c.apart(axis, s.faces[0], beyond, c.limit(v, axis), limitPull)
			c.apart(axis, s.faces[1], beyond, 0, 0)
		}
		own.along = c.things[v]
		for side, room := range c.margins(v) {
			own.along[side>>1].faces[side&1].offset += toward(side) * room
		}
		c.parts = append(c.parts, own)
	}
}

// levelRows holds siblings and the nodes of a rank set that share a row on one line, whatever that stretches.
func (c *compaction) levelRows() {
	axis := c.ahead >> 1
	middle := func(v int32) anchor { return anchor{variable: c.things[v][axis].faces[0].variable} }
	for _, m := range c.mates {
		if u, v := m.nodes[0], m.nodes[1]; m.bond <= siblings && c.things[u][axis].keys == c.things[v][axis].keys && c.boxes[u].cells(axis) == 1 {
			c.near(axis, middle(u), middle(v), limitPull)
		}
	}
}

// padding returns the space inside a frame on one side, with its title.
func (p *problem) padding(cluster int32, side int) float64 {
	const usualMargin = 8 // Graphviz's; a file that asks for less gets it
	c := p.Clusters[cluster-p.nodes]
	pad := max(c.Margin, 2)
	if pad >= usualMargin && !c.Invisible {
		pad = max(pad, leastMargin)
	}
	if sides[side] == cmp.Or(c.LabelSide, scene.North) {
		pad += c.Label.H
	}
	return pad
}

func (c *compaction) addFrames() {
	height := make([]int32, len(c.parent)) // how deep the frames in each thing nest
	for t := c.page() - 1; t >= c.nodes; t-- {
		height[c.parent[t]] = max(height[c.parent[t]], height[t]+1)
		for axis := range 2 {
			s := stretch{
				keys:  [2]int32{keyStep*int32(c.boxes[t].lo[axis]) - wallStep*(height[t]+1), keyStep*int32(c.boxes[t].hi[axis]) + wallStep*(height[t]+1)},
				faces: [2]anchor{c.free(axis), c.free(axis)},
			}
			c.things[t][axis] = s
			c.apart(axis, s.faces[0], s.faces[1], along(c.Clusters[t-c.nodes].Label, axis), framePull)
			for _, inner := range c.inside[t] {
				c.apart(axis, s.faces[0], c.things[inner][axis].faces[0], c.padding(t, 2*axis), 0)
				c.apart(axis, c.things[inner][axis].faces[1], s.faces[1], c.padding(t, 2*axis+1), 0)
			}
		}
		for side := range sides {
			wall, s := part{kind: lowWall + partKind(side&1), thing: t, along: c.things[t]}, c.things[t][side>>1]
			wall.along[side>>1], wall.blocks[side>>1] = thin(s.keys[side&1], s.faces[side&1], 0, 0), true
			c.parts = append(c.parts, wall)
		}
	}
}

// thin returns the stretch of something with one key, which reaches so far to each side of an anchor.
func thin(key int32, at anchor, below, above float64) stretch {
	return stretch{[2]int32{key, key}, [2]anchor{at.plus(-below), at.plus(above)}}
}

// gapBetween returns the least space between two parts that follow each other along an axis.
func (c *compaction) gapBetween(a, b *part, axis int) float64 {
	var inner float64
	low, high := min(a.kind, b.kind), max(a.kind, b.kind)
	if low == linePart {
		inner = wallGap * c.air
	}
	switch {
	case a.kind == lowWall:
		return max(c.padding(a.thing, 2*axis), inner)
	case b.kind == highWall:
		return max(c.padding(b.thing, 2*axis+1), inner)
	case low == anchorPart || high == anchorPart:
		return labelGap
	case low == linePart && high == linePart:
		return linePitch * c.air
	case low == labelPart || high == labelPart:
		return labelGap * c.air
	case low == linePart:
		return inner
	case high == linePart:
		return lineGap * c.air
	case high >= lowWall:
		return frameGap * c.air
	}
	return c.gap[axis]
}

// separate keeps apart the parts that face each other along an axis. Along x those are
// the ones that share a row of the board. Along y their real x decides.
func (c *compaction) separate(axis int) {
	type event struct {
		key   int32
		opens bool
		part  int
	}
	var events []event
	var cuts []float64
	across := make([][2]float64, len(c.parts))
	first, last := c.free(axis), c.free(axis)
	c.apart(axis, first, last, 0, pagePull)
	for i := range c.parts {
		if p := &c.parts[i]; p.blocks[axis] {
			across[i] = [2]float64{float64(p.along[1].keys[0]) - 0.5, float64(p.along[1].keys[1]) + 0.5}
			if axis == 1 {
				across[i] = [2]float64{c.at(0, p.along[0].faces[0]) - sight[p.kind], c.at(0, p.along[0].faces[1]) + sight[p.kind]}
			}
			cuts, events = append(cuts, across[i][:]...), append(events, event{p.along[axis].keys[0], true, i}, event{p.along[axis].keys[1], false, i})
			c.apart(axis, first, p.along[axis].faces[0], 0, 0)
			c.apart(axis, p.along[axis].faces[1], last, 0, 0)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	order := func(e event) int64 {
		if e.opens {
			return 2 * int64(e.key)
		}
		return 2*int64(e.key) + 1
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(order(a), order(b)) })
	skyline, seenBy := make([][]int, len(cuts)), make([]int, len(c.parts)) // between two cuts: the parts that end last
	for _, e := range events {
		from, _ := slices.BinarySearch(cuts, across[e.part][0])
		for k := from; k < len(cuts) && cuts[k] < across[e.part][1]; k++ {
			if !e.opens {
				if len(skyline[k]) > 0 && c.parts[skyline[k][0]].along[axis].keys[1] < e.key {
					skyline[k] = skyline[k][:0]
				}
				skyline[k] = append(skyline[k], e.part)
				continue
			}
			for _, i := range skyline[k] {
				if a, b := &c.parts[i], &c.parts[e.part]; seenBy[i] != e.part+1 {
					seenBy[i] = e.part + 1
					c.apart(axis, a.along[axis].faces[1], b.along[axis].faces[0], c.gapBetween(a, b, axis), 0)
				}
			}
		}
	}
}

// sight is how far to its left and right each kind of part keeps others above or below it.
// It is under half of any gap along x, so parts of one row do not meet.
var sight = [...]float64{nodePart: 6, anchorPart: 1, linePart: 1, labelPart: 2, lowWall: 2, highWall: 2}
