package ranked

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// knot is where an edge meets the rim of a row's strip, or where it starts.
// Between two knots an edge is a cubic in y, so edges that meet two rims in
// the same order cannot cross between them unless they bulge.
type knot struct {
	x, y   float64
	lo, hi float64 // the range in which x runs into no node, label or frame
	sep    float64 // the least distance from the knot to the left
	widest float64 // what sep may grow to where the edges run flat
	first  bool    // of a stretch that does not turn
	last   bool
	turn   bool    // the far end of a leg of a turn
	slope  float64 // dx/dy
	slack  float64 // 1 if the piece up to the next knot follows the slopes, 0 if it is straight
}

// net holds the knots of all edges.
type net struct {
	*layered
	knots  []knot
	start  []int32   // per edge: its first knot, at its tail
	rims   [][]int32 // per row and side: the knots from left to right
	inItem [][2]int32
}

func (n *net) of(e int32) []knot { return n.knots[n.start[e]:n.start[e+1]] }

// gate returns the knot at which an end meets the rim of its node's row.
func (n *net) gate(end int32) int32 {
	if end&1 == 0 {
		return n.start[end>>1] + 1
	}
	return n.start[end>>1+1] - 2
}

func (l *layered) newNet() *net {
	n := &net{layered: l, start: make([]int32, 1, len(l.g.Edges)+1), inItem: make([][2]int32, len(l.Items))}
	for e := range int32(len(l.g.Edges)) {
		if !l.isLevel(e) {
			n.thread(e)
		}
		n.start = append(n.start, int32(len(n.knots)))
	}
	n.rims = make([][]int32, 2*len(l.rows))
	for first := 0; first < len(l.Items); {
		last := first
		for last < len(l.Items) && l.Items[last].Top == l.Items[first].Top {
			last++
		}
		n.fence(int32(first), int32(last))
		first = last
	}
	return n
}

func (n *net) thread(e int32) {
	add := func(x, y float64) *knot {
		n.knots = append(n.knots, knot{x: x, y: y, lo: math.Inf(-1), hi: math.Inf(1), slack: 1})
		return &n.knots[len(n.knots)-1]
	}
	from, gate := n.launch(2 * e)
	add(from.X, from.Y).first = true
	add(gate.X, gate.Y)
	side, path := n.sideOf(2*e), n.Path(e)
	for k, i := range path {
		r := n.rows[n.Items[i].Top]
		turned := k > 0 && n.Items[path[k-1]].Top == n.Items[i].Top
		if turned {
			side = 1 - side
			far := &n.knots[len(n.knots)-1]
			far.last, far.turn = true, true
		}
		n.inItem[i][1-side], n.inItem[i][side] = int32(len(n.knots)), int32(len(n.knots)+1)
		in := add(n.at(i), r.rim(1-side))
		in.first, in.turn = turned, turned
		add(n.at(i), r.rim(side))
	}
	to, gate := n.launch(2*e + 1)
	add(gate.X, gate.Y)
	add(to.X, to.Y).last = true
}

// launch returns where the curve of an end starts, and a first place for its
// gate.
func (n *net) launch(end int32) (from, gate geom.Point) {
	v, side := n.nodeAt(end), n.sideOf(end)
	from = n.centre(v)
	rim := n.rows[n.rowOf(v)].rim(side)
	if b := n.berthOf(end); b != nil {
		corners := n.approach(b, from)
		from = corners[len(corners)-1]
		if b.hook != 0 {
			from.Y = n.centre(v).Y + float64(sign(side)*n.size(v).H/2)
		}
		if (rim-from.Y)*sign(side) < 0.01 {
			rim = from.Y + 0.01*sign(side)
		}
	}
	return from, geom.Pt(from.X, rim)
}

// obstacle is something in a row that edges go round.
type obstacle struct {
	left, right, half float64
	round, wall       bool
}

func (n *net) obstacle(i int32) (o obstacle, ok bool) {
	it, x := n.Items[i], n.at(i)
	switch it.Kind {
	case upward.Line:
		return o, false
	case upward.Label:
		size := n.labelSize(it.Of)
		return obstacle{left: x + labelPad, right: x + labelPad + size.W, half: size.H / 2}, true
	case upward.Node:
		size := n.size(it.Of)
		before, after := n.reach(it.Of)
		o = obstacle{left: x - size.W/2 - before, right: x + size.W/2 + after, half: size.H / 2}
		if o.round = n.g.Nodes[it.Of].Shape.Ellipse; before+after > 0 {
			o.round, o.half = false, n.rows[it.Top].half
		}
		return o, true
	}
	x = n.walls[it.Of][it.Kind-upward.LeftWall]
	return obstacle{left: x, right: x, wall: true}, true
}

const (
	clearance = 7 // between an edge and what it passes
	knotSep   = 8
)

// fence lists the knots along the two rims of a row, whose items are first to
// last-1, and gives each its range.
func (n *net) fence(first, last int32) {
	row := n.Items[first].Top
	lo := math.Inf(-1)
	var open []int32 // the knots since the last obstacle
	for i := first; i < last; i++ {
		it := n.Items[i]
		for side := range 2 {
			rim := &n.rims[2*row+int32(side)]
			switch it.Kind {
			case upward.Line, upward.Label:
				k := n.inItem[i][side]
				n.knots[k].lo, n.knots[k].sep, n.knots[k].widest = lo, knotSep, 4*knotSep
				if it.Kind == upward.Label {
					n.knots[k].lo, n.knots[k].hi = max(lo, n.at(i)-max(24-n.g.Edges[it.Of].Label.W/10, 4)), n.at(i)
				}
				*rim, open = append(*rim, k), append(open, k)
			case upward.Node:
				*rim = n.fenceGates(*rim, i, side, first, last)
			}
		}
		if o, ok := n.obstacle(i); ok {
			margin := float64(clearance)
			if o.wall {
				margin = min(margin, n.padding(it.Of, 0, 0))
			} else if it.Kind == upward.Label {
				margin = 2
			}
			for _, k := range open {
				n.knots[k].hi = min(n.knots[k].hi, o.left-margin)
			}
			open, lo = open[:0], o.right+max(margin, 4)
		}
	}
}

// fenceGates appends to rim the gates on one side of the node with item i.
func (n *net) fenceGates(rim []int32, i int32, side int, first, last int32) []int32 {
	v := n.Items[i].Of
	ends := n.ends(v, side)
	if len(ends) == 0 {
		return rim
	}
	depth := n.rows[n.Items[i].Top].extent[side]
	left, right := n.sway(i, first-1, -1, depth), n.sway(i, last, 1, depth)
	if _, loops := finish.LoopRoom(n.g, n.bundles.Loops(v), n.loopDir()); loops > 0 {
		right = min(right, 0.8*n.size(v).W/2*depth/(loops/2+4))
	}
	width := n.size(v).W + max(n.g.NodeSep, 4)/2
	for j, end := range ends {
		k := &n.knots[n.gate(end)]
		k.lo, k.hi, k.sep = n.at(i)-left, n.at(i)+right, min(width/float64(len(ends)+1), 6)
		k.widest = min(left+right, 2*width) / float64(len(ends)+1)
		if j > 0 && n.nextItem(end) == n.nextItem(ends[j-1]) {
			k.sep = min(width/float64(len(ends)+1), 14)
		}
		if b := n.berthOf(end); b != nil {
			o, _ := n.obstacle(i)
			drop := math.Abs(k.y - n.knots[n.gate(end)-1+2*(end&1)].y)
			if drop < 12 && b.port && b.Slack > 0 {
				drop = 0
			}
			k.lo, k.hi, k.sep = max(k.x-drop, min(o.left, k.x)), min(k.x+drop, max(o.right, k.x)), min(drop/8, k.sep)
		}
		rim = append(rim, n.gate(end))
	}
	return rim
}

// sway returns how far to one side a straight line from the centre of the node
// with item i can get by the given depth, without touching the items up to stop.
func (n *net) sway(i, stop, step int32, depth float64) float64 {
	const flattest = 5
	most := float64(flattest*depth) + n.size(n.Items[i].Of).W/2
	for j := i + step; j != stop; j += step {
		o, ok := n.obstacle(j)
		if !ok {
			continue
		}
		near := min(math.Abs(o.left-n.at(i)), math.Abs(o.right-n.at(i)))
		if near > most+clearance {
			break
		}
		if o.wall {
			continue
		}
		clear := max(near-min(clearance, n.g.NodeSep/2), 0)
		run := clear / min(o.half+clearance/2, depth) // sideways per unit of depth
		if a, b := (o.right-o.left)/2+near-clear, o.half+clearance; o.round {
			run = max(run, math.Sqrt(float64(clear*(clear+2*a)))/b) // the tangent to the ellipse
		}
		most = min(most, float64(run*depth))
	}
	return most
}
