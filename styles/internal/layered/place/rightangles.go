package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// squared is a drawing with right angles. Its variables are the items, the walls,
// the two sides of each node with the edges on its flanks, and the gates.
type squared struct {
	columns
	firstSide int32
	fans      [][2]fan // per node and side
	gates     []anchor // per end
	inTrunk   []bool   // per end: it shares its gate
	flankY    []float32
}

// fan is the gates on one side of a node. Ends that are joined have one.
type fan struct {
	gates [][]int32 // the ends of each, from left to right
	// The first and the last so many gates lie beside the node, and their edges
	// turn into its flanks. Until that is settled, so many may.
	beside [2]int
}

// RightAngles draws the nodes in their own shapes, and the edges in level and
// upright segments. An edge is one straight line where its ends can be brought
// in line, and may leave a node by its side to save a bend.
func RightAngles(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy) (*scene.Drawing, error) {
	base, err := newLayout(g, bundles, h, false)
	if err != nil {
		return nil, err
	}
	s := &squared{columns: columns{layout: base}, gates: make([]anchor, 2*len(g.Edges)), flankY: make([]float32, 2*len(g.Edges))}
	s.leave = s.leaveNode
	s.findFans()
	solve := s.solve
	if len(s.Items) > squareItems {
		solve = s.solveRoughly
	}
	s.fitColumns(g.RankSep, solve)
	for v, i := range s.Node {
		half := s.size(int32(v)).W / 2
		s.putNode(int32(v), float64(s.x[i])-half, float64(s.x[i])+half)
		s.stackFlanks(int32(v))
	}
	s.drawColumns()
	d := s.finish()
	if len(s.Items) <= squareItems {
		s.takeShortcuts()
	}
	return d, nil
}

// mainGate returns the gate of a fan through which a chain goes on, or -1: the only one, or
// the only one whose edge ends in the next rank. The others pass it by, or close a cycle.
func (s *squared) mainGate(f fan) int {
	main := len(f.gates) - 1
	if main <= 0 {
		return main
	}
	main = -1
	for k, ends := range f.gates {
		if s.Items[s.neighbour(ends[0])].Kind != normalize.Node {
			continue
		}
		if main >= 0 {
			return -1
		}
		main = k
	}
	return main
}

// offerFlanks shares the places on the flanks of a node out among its two sides.
func (s *squared) offerFlanks(v int32) {
	places := int(gateShare*s.size(v).H/flankSep) + 1
	for flank := range 2 {
		r := s.rooms[v]
		taken := r != nil && (r.flanks[flank] > 0 || r.level[flank])
		var wishes [2]int
		for side, f := range s.fans[v] {
			if len(f.gates) > 0 && !taken && s.terminalOf(f.gates[0][0]) == nil {
				wishes[side] = s.unbranched(f, flank)
				if k := s.mainGate(f); k >= 0 && len(f.gates) > 1 {
					wishes[side] = min(wishes[side], [...]int{k, len(f.gates) - 1 - k}[flank])
				}
			}
		}
		for side := range 2 {
			share := max(places-wishes[1-side], (places+(side+flank)&1)/2)
			s.fans[v][side].beside[flank] = min(wishes[side], share)
		}
	}
}

// solve first lets the outer gates of each node lie anywhere. Then each goes onto
// the node or clear of it, whichever is nearer.
func (s *squared) solve() {
	for v := range int32(len(s.fans)) {
		s.offerFlanks(v)
	}
	s.x, _ = simplex(s.problem(false)) // the items and gates are in order, so nothing contradicts
	for v := range int32(len(s.fans)) {
		s.settleFlanks(v)
	}
	p := s.problem(true)
	s.x, _ = simplex(p)
	for round, plain := 0, p; round < min(shortJogRounds, squareItems/len(s.Items)); round++ {
		p = plain.Clone()
		s.priceShortJogs(p)
		p.StartFrom(s.x)
		s.x, _ = simplex(p)
	}
	for round, plain := 0, p; round < min(centreRounds, squareItems/len(s.Items)); round++ {
		centred := plain.Clone()
		if !s.centreTrunks(centred) {
			break
		}
		centred.StartFrom(s.x[:s.firstSide])
		s.x, _ = simplex(centred)
		p = centred
	}
	s.mendJogs(s.withTitles(p))
	s.alignBlocks(s.x, s.variables, func(item int32, visit func(int32)) {
		left, right := s.sides(item)
		for _, variable := range [...]int32{item, left.variable, right.variable} {
			visit(variable)
		}
		for side := 0; side < 2 && s.Items[item].Kind == normalize.Node; side++ {
			for _, end := range s.ends(s.Items[item].Of, side) {
				visit(s.gates[end].variable)
			}
		}
	})
}

// A step aside of no length gets shortJogPrice more, and one of shortJog points half
// of that, which is about framePull. So a frame grows by a little to save two bends,
// but not by much. The prices are set anew shortJogRounds times.
const shortJogPrice, shortJog, shortJogRounds = 1200, 10, 2

// priceShortJogs adds to the price of each step aside the more, the shorter it is now.
// A step costs two bends however long it is, and reweighting makes least distances
// approach that (Candès, Wakin and Boyd, "Enhancing sparsity by reweighted l1
// minimization", 2008).
func (s *squared) priceShortJogs(p *netsimplex.Problem) {
	for e := range int32(len(s.g.Edges)) {
		if s.isLevel(e) || s.g.Edges[e].Invisible {
			continue
		}
		s.columnsOf(e, func(k int, items [2]int32, columns [2]anchor) {
			if columns[0].variable != columns[1].variable && !s.isBranch(e, k) {
				length := math.Abs(s.at(columns[0]) - s.at(columns[1]))
				near(p, columns[0], columns[1], int32(shortJogPrice*shortJog/(shortJog+length)))
			}
		})
	}
}

// isBranch reports whether the k-th segment of an edge leaves a trunk.
func (s *squared) isBranch(e int32, k int) bool {
	return k == 0 && s.inTrunk[2*e] || k == len(s.Path(e)) && s.inTrunk[2*e+1]
}

// flankLength returns how far beyond its node the gate of an edge on the flank lies, at least.
func (s *squared) flankLength(ends []int32) float64 {
	length := max(s.arrowAt(ends[0])+cornerSep, lineSep)
	if s.hasEnclosed(ends[0]) {
		length = max(length, min(s.besideEnd(ends[0]), tallBand)+lineSep-math.Floor(s.size(s.nodeAt(ends[0])).W/2))
	}
	return length
}

func (s *squared) settleFlanks(v int32) {
	centre, half := float64(s.x[s.Node[v]]), s.size(v).W/2
	for side := range 2 {
		f := &s.fans[v][side]
		for flank, most := range f.beside {
			n := 0
			for ; n < most; n++ {
				ends := f.gates[[...]int{n, len(f.gates) - 1 - n}[flank]]
				if n == 0 && s.hasEnclosed(ends[0]) { // it makes way for the labels of the inner ones
					continue
				}
				if -sign(flank)*(s.at(s.gates[ends[0]])-centre) < (s.halfWidth(v)+half+s.flankLength(ends))/2 {
					break
				}
			}
			f.beside[flank] = n
		}
	}
}

func (s *squared) problem(settled bool) *netsimplex.Problem {
	s.firstSide = int32(len(s.Items) + 2*len(s.g.Clusters))
	s.variables = variables{firstWall: int32(len(s.Items)), sides: s.sidesOf, gate: func(end int32) anchor { return s.gates[end] }}
	p := netsimplex.New(int(s.firstSide) + 2*len(s.g.Nodes))
	s.separate(p, s.variables)
	for v := range int32(len(s.fans)) {
		centre, half := anchor{variable: s.Node[v]}, s.size(v).W/2
		left, right := s.sidesOf(s.Node[v])
		apart(p, left, centre, half, 0)
		apart(p, centre, right, half, 0)
		for side := range 2 {
			s.holdGates(p, v, &s.fans[v][side], settled)
		}
	}
	for e, edge := range s.g.Edges {
		if s.isLevel(int32(e)) {
			continue
		}
		s.columnsOf(int32(e), func(k int, items [2]int32, columns [2]anchor) {
			price := s.slantPrice(int32(e), items[0], items[1])
			price = max(price*jogPrice/perWeight, min(2*price, jogPrice))
			if !constraints.IsStraight(s.g, edge) && s.isBranch(int32(e), k) {
				price = branchPrice
			}
			if columns[0].variable != columns[1].variable {
				near(p, columns[0], columns[1], price)
			}
		})
		if constraints.IsStraight(s.g, edge) && !scene.HasPort(edge) && s.rowOf(edge.Tail) != s.rowOf(edge.Head) {
			p.Near(s.Node[edge.Tail], s.Node[edge.Head], 0, straightPrice)
		}
	}
	s.pullLevelEdges(p, s.variables)
	s.compress(p, s.variables)
	return s.keepSides(s.keepSubtreesAside(p), func(v int32) []anchor { return []anchor{{variable: s.Node[v]}} })
}

// sidesOf returns the sides of a node with the edges on its flanks, or the
// column of a line. Lines that are joined have one.
func (s *squared) sidesOf(item int32) (left, right anchor) {
	if it := s.Items[item]; it.Kind == normalize.Node {
		return anchor{variable: s.firstSide + 2*it.Of}, anchor{variable: s.firstSide + 2*it.Of + 1}
	}
	column := anchor{variable: item}
	for s.isJoined(column.variable) {
		column.variable--
	}
	return column, column
}

// holdGates keeps the gates of a fan in order, on the node or beside it.
func (s *squared) holdGates(p *netsimplex.Problem, v int32, f *fan, settled bool) {
	centre, reach, n := anchor{variable: s.Node[v]}, s.halfWidth(v), len(f.gates)
	left, right := s.sidesOf(s.Node[v])
	inner := f.gates[min(f.beside[0], n):max(n-f.beside[1], min(f.beside[0], n))]
	spaces := float64(max(len(inner)-1, 0))
	pitch := min(max((2*reach-2)/max(spaces, 1), min(2*max(reach, crowdSep)/max(spaces, 1), crowdSep/2.0)), lineSep)
	var last anchor
	main := s.mainGate(*f)
	next := -float64(pitch*spaces) / 2 // where the next of the inner gates had best begin
	for k, ends := range f.gates {
		flanks := [2]bool{k < f.beside[0], k >= n-f.beside[1]}
		ideal := next
		if !flanks[0] && !flanks[1] {
			next += pitch
		}
		gate := centre.plus(ideal)
		if !settled {
			ideal = route.Spread(k, n, reach, lineSep)
		}
		switch t := s.terminalOf(ends[0]); {
		case t != nil:
			gate = centre.plus(t.gate)
		case pitch < crowdSep && !flanks[0] && !flanks[1], f.isTrunk():
		default:
			gate = anchor{variable: p.Var()}
			pull := int32(gatePull)
			if k == main {
				pull = mainPull
			}
			if k == main && !flanks[0] && !flanks[1] {
				ideal = 0
			}
			near(p, centre.plus(ideal), gate, pull)
			apart(p, left, gate, 0, 0)
			apart(p, gate, right, 0, 0)
			beyond := s.size(v).W/2 + s.flankLength(ends)
			switch {
			case settled && flanks[0]:
				apart(p, gate, centre, beyond, 0)
			case settled && flanks[1]:
				apart(p, centre, gate, beyond, 0)
			}
			if !flanks[0] && !flanks[1] {
				apart(p, centre, gate, -reach, 0)
				apart(p, gate, centre, -reach, 0)
			}
		}
		if k > 0 && last.variable != gate.variable {
			gap := math.Floor(pitch)
			if k <= f.beside[0] || k >= n-f.beside[1] {
				gap = lineSep
			}
			if !settled {
				gap = min(gap, math.Floor(pitch))
			}
			apart(p, last, gate, gap, 0)
		}
		last = gate
		for _, end := range ends {
			s.gates[end] = gate
		}
	}
}

// solveRoughly places the items as for curves, with the gates side by side on their nodes.
func (s *squared) solveRoughly() {
	l := newCentred(s.layout)
	s.joined = nil
	l.solve()
	for end, gate := range s.evenGates() {
		s.gates[end] = anchor{s.Node[s.nodeAt(int32(end))], float64(gate)}
	}
	for _, fans := range s.fans {
		for _, ends := range slices.Concat(fans[below].gates, fans[above].gates) {
			middle := s.gates[ends[len(ends)/2]]
			for _, end := range ends {
				s.gates[end] = middle
			}
		}
	}
	s.x, s.variables = l.x, l.variables
	s.gate = func(end int32) anchor { return s.gates[end] }
}

// stackFlanks gives the edges on the flanks of a node their heights: those that
// go up above those that go down, and the outermost nearest to the middle.
func (s *squared) stackFlanks(v int32) {
	for flank := range 2 {
		var list [][]int32
		for _, side := range [...]int{above, below} {
			f := s.fans[v][side]
			gates := slices.Clone(f.gates[:f.beside[0]])
			if flank == 1 {
				gates = slices.Clone(f.gates[len(f.gates)-f.beside[1]:])
			}
			if (flank == 0) == (side == above) {
				slices.Reverse(gates)
			}
			list = append(list, gates...)
		}
		if len(list) == 0 {
			continue
		}
		top, bottom := s.flankRange(v, flank)
		pitch := min((bottom-top)/float64(max(len(list)-1, 1)), lineSep)
		half := float64(pitch*float64(len(list)-1)) / 2
		first := min(max(-half, top), bottom-2*half)
		for k, ends := range list {
			for _, end := range ends {
				s.flankY[end] = float32(math.Round(first + float64(pitch*float64(k))))
			}
		}
	}
}

// flankRange returns the heights between which edges can leave a flank of a node. On a
// slanted outline, the upright edges may begin beyond the middle, and must not be crossed.
func (s *squared) flankRange(v int32, flank int) (top, bottom float64) {
	half := s.size(v).H / 2
	bounds := [2]float64{gateShare * half, gateShare * half} // below and above the middle
	for side, f := range s.fans[v] {
		for _, ends := range f.gates {
			x := s.at(s.gates[ends[0]]) - float64(s.x[s.Node[v]])
			if s.g.Nodes[v].Shape.Polygon != nil && x*sign(flank) < 0 && math.Abs(x) <= s.halfWidth(v) {
				bounds[side] = min(bounds[side], sign(side)*s.outline(v, geom.Pt(x, 0), geom.Pt(0, sign(side))).Y-crowdSep)
			}
		}
	}
	top, bottom = -bounds[above], bounds[below]
	return min(top, (top+bottom)/2), max(bottom, (top+bottom)/2)
}

func (s *squared) leaveNode(line []geom.Point, end int32) []geom.Point {
	if t := s.terminalOf(end); t != nil {
		return s.approach(line, t)
	}
	v := s.nodeAt(end)
	centre := s.centre(v)
	x, y := s.at(s.gates[end])-centre.X, float64(s.flankY[end])
	if math.Abs(x) < s.size(v).W/2+lineSep-1 {
		return append(line, centre.Add(s.outline(v, geom.Pt(x, 0), geom.Pt(0, sign(s.sideOf(end))))))
	}
	way := geom.Pt(float64(cmp.Compare(x, 0)), 0)
	return append(line, centre.Add(s.outline(v, geom.Pt(0, y), way)), centre.Add(geom.Pt(x, y)))
}
