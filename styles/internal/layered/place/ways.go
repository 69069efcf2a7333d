package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/taut"
)

// net has a knot wherever an edge starts or meets the rim of a strip.
type net struct {
	*centred
	taut.Net
	inItem [][2]int32 // the knots of each Line or Label, by side
}

// findWays gives each edge of a proper hierarchy a taut way through its rows.
func (l *centred) findWays() {
	n := l.newNet()
	n.Pull(l.g.Splines != scene.SplinesPolyline)
	var line []geom.Point
	for e := range int32(len(l.g.Edges)) {
		if !l.isLevel(e) {
			line = n.way(line[:0], e)
			l.setWay(e, line)
		}
	}
	for i, it := range l.Items {
		if it.Kind == normalize.Label {
			l.putLabel(it.Of, n.besideLabel(int32(i)))
		}
	}
}

// besideLabel returns how far right an edge gets within the height of its label, which is item i.
func (n *net) besideLabel(i int32) float64 {
	it, piece := n.Items[i], min(n.inItem[i][0], n.inItem[i][1])
	if a, b := &n.Knots[piece], &n.Knots[piece+1]; a.Turn || b.Turn {
		return max(a.X, b.X)
	}
	mid, half := n.rows[it.Top].mid, n.labelSize(it.Of).H/2
	return max(n.XAt(piece, mid-half), n.XAt(piece, mid+half))
}

func (l *centred) newNet() *net {
	n := &net{centred: l, inItem: make([][2]int32, len(l.Items))}
	n.Net = taut.Net{
		Start: make([]int32, 1, len(l.g.Edges)+1), Knots: make([]taut.Knot, 0, 2*len(l.Steps)+4*len(l.g.Edges)),
		Lines: make([][]int32, 2*len(l.rows)),
	}
	for e := range int32(len(l.g.Edges)) {
		if !l.isLevel(e) {
			n.thread(e)
		}
		n.Net.Start = append(n.Net.Start, int32(len(n.Knots)))
	}
	for first := 0; first < len(l.Items); {
		last := first
		for last < len(l.Items) && l.Items[last].Top == l.Items[first].Top {
			last++
		}
		n.fence(int32(first), int32(last))
		first = last
	}
	for _, t := range l.titles {
		n.fenceTitle(t)
	}
	return n
}

// gateKnot returns the knot at which an end meets the rim of its node's row.
func (n *net) gateKnot(end int32) int32 {
	if end&1 == 0 {
		return n.Net.Start[end>>1] + 1
	}
	return n.Net.Start[end>>1+1] - 2
}

func (n *net) line(row int32, side int) *[]int32 { return &n.Lines[2*row+int32(1-side)] }

func (n *net) thread(e int32) {
	add := func(p geom.Point) *taut.Knot {
		n.Knots = append(n.Knots, taut.Knot{X: p.X, Y: p.Y, Lo: math.Inf(-1), Hi: math.Inf(1)})
		return &n.Knots[len(n.Knots)-1]
	}
	from, gate := n.launch(2 * e)
	add(from).First = true
	add(gate)
	side, path := n.sideOf(2*e), n.Path(e)
	for k, i := range path {
		r := &n.rows[n.Items[i].Top]
		turned := k > 0 && n.Items[path[k-1]].Top == n.Items[i].Top
		if turned {
			side = 1 - side
			far := &n.Knots[len(n.Knots)-1]
			far.Last, far.Turn = true, true
		}
		n.inItem[i][1-side], n.inItem[i][side] = int32(len(n.Knots)), int32(len(n.Knots)+1)
		in := add(geom.Pt(n.at(i), r.rim(1-side)))
		in.First, in.Turn = turned, turned
		add(geom.Pt(n.at(i), r.rim(side)))
	}
	to, gate := n.launch(2*e + 1)
	add(gate)
	add(to).Last = true
}

// launch returns where the taut part of a way starts, and a first place for its
// gate. From a port, that is beyond the arrowhead.
func (n *net) launch(end int32) (from, gate geom.Point) {
	const (
		hair         = 0.01
		polylineStub = 8 // points: nearly an arrowhead, and enough to show
	)
	v, side := n.nodeAt(end), n.sideOf(end)
	from = n.centre(v)
	from.X += n.asides[end]
	rim := n.rows[n.rowOf(v)].rim(side)
	switch t := n.terminalOf(end); {
	case t == nil && n.g.Nodes[v].Shape.Captioned && n.pageSide(geom.Pt(0, sign(side))) == scene.South:
		from.Y += float64(sign(side) * (n.size(v).H/2 - 1)) // from the centre, a slant would strike the caption
	case t == nil:
	case t.lane != 0:
		from = from.Add(geom.Pt(t.gate, sign(side)*max(n.size(v).H/2, float64(sign(side)*t.At.Y))))
	case t.port:
		stub := n.arrowAt(end)
		if n.g.Splines == scene.SplinesPolyline { // it is not eased, so its way has to leave squarely
			stub = max(stub, polylineStub)
		}
		from = from.Add(t.At).Add(t.Normal.Mul(stub))
	default:
		from = from.Add(t.At)
	}
	if (rim-from.Y)*sign(side) < hair {
		rim = from.Y + float64(hair*sign(side))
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
	case normalize.Line:
		return o, false
	case normalize.Label:
		size := n.labelSize(it.Of)
		return obstacle{left: x + labelPad, right: x + labelPad + size.W, half: size.H / 2}, true
	case normalize.Node:
		size, before, after := n.size(it.Of), n.flank(it.Of, 0), n.flank(it.Of, 1)
		return obstacle{
			left: x - size.W/2 - before, right: x + size.W/2 + after, half: max(n.height(it.Of, below), n.height(it.Of, above)),
			round: n.g.Nodes[it.Of].Shape.Ellipse && before+after == 0,
		}, true
	}
	x = n.walls[it.Of][it.Kind-normalize.LeftWall]
	return obstacle{left: x, right: x, wall: true}, true
}

// fence lists the knots along the two rims of a row, whose items are first to
// last-1, and gives each its range.
func (n *net) fence(first, last int32) {
	row := n.Items[first].Top
	lo := math.Inf(-1)
	var open []int32 // the knots since the last obstacle
	for i := first; i < last; i++ {
		it := n.Items[i]
		for side := range 2 {
			line := n.line(row, side)
			switch it.Kind {
			case normalize.Line, normalize.Label:
				id := n.inItem[i][side]
				k := &n.Knots[id]
				k.Lo, k.Sep, k.Widest, k.Joined = lo, knotSep, flatKnotSep, n.isJoined(i)
				if k.Joined || n.g.Edges[it.Of].Invisible {
					k.Sep, k.Widest = 0, 0
				}
				if it.Kind == normalize.Label {
					k.Lo, k.Hi = max(lo, n.at(i)-n.labelPlay(it.Of)), n.at(i)
				}
				*line, open = append(*line, id), append(open, id)
			case normalize.Node:
				*line = n.fenceGates(*line, i, side, first, last)
			}
		}
		o, ok := n.obstacle(i)
		if !ok {
			continue
		}
		margin := float64(clearance)
		if o.wall {
			margin = min(margin, n.padding(it.Of, 0, 0))
		} else if it.Kind == normalize.Label {
			margin = labelPad / 2
		}
		for _, k := range open {
			n.Knots[k].Hi = min(n.Knots[k].Hi, o.left-margin)
		}
		open, lo = open[:0], o.right+max(margin, labelPad)+n.levelGap[i+1]
	}
}

// fenceGates appends to a line the gates on one side of the node with item i.
func (n *net) fenceGates(line []int32, i int32, side int, first, last int32) []int32 {
	v := n.Items[i].Of
	ends := n.ends(v, side)
	if len(ends) == 0 {
		return line
	}
	size, depth := n.size(v), n.rows[n.Items[i].Top].extent[side]
	var sway, within [2]float64
	sway[0], within[0] = n.sway(i, first-1, -1, side)
	sway[1], within[1] = n.sway(i, last, 1, side)
	for flank := range sway {
		if r := n.rooms[v]; r != nil && r.flanks[flank] > 0 { // it must clear the lanes, loops or label there
			sway[flank] = min(sway[flank], gateShare*size.W/2*depth/(min(n.height(v, side), size.H/2)+1))
		}
	}
	width := min(size.W+n.nodeSep/2, min(sway[0], within[0])+min(sway[1], within[1]))
	for j, end := range ends {
		id := n.gateKnot(end)
		k := &n.Knots[id]
		k.Lo, k.Hi, k.Sep = n.at(i)-sway[0], n.at(i)+sway[1], min(width/float64(len(ends)+1), gateSep)
		// Only an edge that goes on beyond a wall passes it here.
		onward := n.at(n.nextItem(end)) - n.at(i)
		if onward > -within[0] {
			k.Lo = max(k.Lo, n.at(i)-within[0])
		}
		if onward < within[1] {
			k.Hi = min(k.Hi, n.at(i)+within[1])
		}
		k.Widest = float32(min(sway[0]+sway[1], 2*width) / float64(len(ends)+1))
		if j > 0 && max(n.arrowAt(end), n.arrowAt(ends[j-1])) > 0 {
			k.Sep = min(width/float64(len(ends)+1), arrowSep)
		}
		if j > 0 && n.nextItem(end) == n.nextItem(ends[j-1]) {
			k.Sep = min(width/float64(len(ends)+1), pairSep)
		}
		k.Joined = j > 0 && n.sharesGate(ends[j-1], end)
		if k.Joined || n.g.Edges[end>>1].Invisible || j > 0 && n.g.Edges[ends[0]>>1].Invisible && j == 1 {
			k.Sep, k.Widest = 0, 0
		}
		if t := n.terminalOf(end); t != nil {
			o, _ := n.obstacle(i)
			drop := math.Abs(k.Y - n.Knots[id-1+2*(end&1)].Y)
			if drop < portPlay && t.Slack > 0 {
				drop = 0
			}
			k.Lo, k.Hi, k.Sep = max(k.X-drop/2, min(o.left, k.X)), min(k.X+drop/2, max(o.right, k.X)), min(drop/portFan, k.Sep)
		}
		line = append(line, id)
	}
	return line
}

// sway returns how far to one side a straight line from the centre of the node
// with item i can get by the rim, without touching the items up to stop. It enters
// no cluster. It also returns how far it gets without leaving one that goes on.
func (n *net) sway(i, stop, step int32, side int) (most, within float64) {
	row := n.Items[i].Top
	depth := n.rows[row].extent[side]
	most, within = float64(flattestGate*depth)+n.size(n.Items[i].Of).W/2, math.Inf(1)
	if r := n.rooms[n.Items[i].Of]; r != nil && r.level[(step+1)/2] { // it must clear the label of the level edge
		most = n.size(n.Items[i].Of).W / 2 * max(depth/(n.size(n.Items[i].Of).H/2+1), 1.5)
	}
	for j := i + step; j != stop; j += step {
		o, ok := n.obstacle(j)
		if !ok {
			if math.Abs(n.at(j)-n.at(i)) > most+clearance {
				break
			}
			continue
		}
		near := min(math.Abs(o.left-n.at(i)), math.Abs(o.right-n.at(i)))
		if near > most+clearance {
			break
		}
		if o.wall {
			it := n.Items[j]
			if leaving := (it.Kind == normalize.RightWall) == (step > 0); !leaving {
				return min(most, max(near-labelPad, 0)), within
			}
			if n.spans[it.Of][side] != row {
				within = min(within, max(near-labelPad, 0))
			}
			continue
		}
		clear := max(near-min(clearance, n.nodeSep/2), 0)
		run := clear / min(o.half+clearance/2, depth) // sideways per unit of depth
		if a, b := (o.right-o.left)/2+near-clear, o.half+clearance; o.round {
			run = max(run, math.Sqrt(float64(clear*(clear+2*a)))/b) // the tangent to the ellipse
		}
		most = min(most, float64(run*depth))
	}
	return most, within
}

// way appends the corners of an edge to line, which is empty.
func (n *net) way(line []geom.Point, e int32) []geom.Point {
	if t := n.terminalOf(2 * e); t != nil {
		line = n.approach(line, t)
	}
	legs, knots := n.Path(e), n.Of(e)
	at := func(i int) geom.Point { return geom.Pt(knots[i].X, knots[i].Y) }
	for i, k := range knots {
		if !k.Turn {
			line = append(line, at(i))
			continue
		}
		// A turn that goes round something keeps near the far rim, so as to clear it.
		foot, leg := at(i-1), (i-3)/2
		if k.First {
			foot, leg = at(i+1), (i-4)/2
		}
		depth := turnDepth(legs[leg], legs[leg+1])
		line = append(line, foot.Lerp(at(i), max(1-(1-depth)*turnHeight/math.Abs(k.Y-foot.Y), depth)))
	}
	if t := n.terminalOf(2*e + 1); t != nil {
		from := len(line)
		line = n.approach(line, t)
		slices.Reverse(line[from:])
	}
	return slices.CompactFunc(line, func(p, q geom.Point) bool { return p.Dist(q) < 0.1 })
}
