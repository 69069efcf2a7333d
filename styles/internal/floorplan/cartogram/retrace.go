package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// retrace returns the layout of the earlier picture, with the new rooms cut out of it;
// or nil unless that was a plan of rectangles with a wall or a corridor for
// every old edge.
func (q *problem) retrace() *layout {
	if q.anchors == nil || q.Gap > 0 || len(q.Clusters) > 0 || len(q.Sizes) > len(q.Nodes) || q.Req.Method != "" || q.Req.Strict && q.needsCorridors() {
		return nil
	}
	var tiles []plane.Rect
	var cells []ptp.Cell
	origin := q.Earlier.Boxes[slices.IndexFunc(q.Hints, isPlaced)].Min
	add := func(box geom.Rect, cell ptp.Cell) {
		whole := func(p geom.Point) plane.Point {
			p = geom.Rect{}.Grow(widestFloor).Clamp(p.Sub(origin))
			return plane.Point{X: int32(math.Round(p.X)), Y: int32(math.Round(p.Y))}
		}
		tiles, cells = append(tiles, plane.Rect{Min: whole(box.Min), Max: whole(box.Max)}), append(cells, cell)
	}
	for v, box := range q.Earlier.Boxes {
		if q.Earlier.Has(int32(v)) {
			add(box, ptp.Cell{Kind: ptp.Room, Node: int32(v), Cluster: scene.Root})
		}
	}
	var corridors []int32 // the link of each further tile
	rooms := int32(len(tiles))
	for link, route := range q.Earlier.Routes {
		for _, box := range corridor(route, float64(q.Lane)) {
			add(box, ptp.Cell{Kind: ptp.Passage, Node: none, Cluster: scene.Root})
			corridors = append(corridors, int32(link))
		}
	}
	first, margin := tiles[0], int32(b2i(!q.Req.Fill))*int32(q.usual)
	sea, ok := emptySpace(tiles, margin)
	if !ok {
		return nil
	}
	tiles, cells = append(tiles, sea...), append(cells, slices.Repeat([]ptp.Cell{{Kind: ptp.Filler, Node: none, Cluster: scene.Root}}, len(sea))...)
	p := ptp.FromTiles(tiles, cells, q.Base.Nesting)
	for i, link := range corridors {
		v, first, last := rooms+int32(i), i == 0 || corridors[i-1] != link, i+1 == len(corridors) || corridors[i+1] != link
		for _, h := range slices.Collect(p.Around(v)) {
			if node := p.Cells[p.Head(h)].Node; first && node == q.Links[link].U {
				p.Carry(h^1, link)
			} else if last && node == q.Links[link].V || !last && p.Head(h) == v+1 {
				p.Carry(h, link)
			}
		}
	}
	p.Spare(spareCells + len(q.Nodes))
	l := newLayout(q, &search.Candidate{Plan: p, Map: q.Base, Method: search.FromPositions, Seed: q.Req.Seed})
	anchor := q.anchors[cells[0].Node]
	factor := anchor.W() / float64(first.Max.X-first.Min.X)
	l.setTiles(tiles, func(at plane.Point) geom.Point {
		return anchor.Min.Add(geom.Pt(float64(at.X-first.Min.X), float64(at.Y-first.Min.Y)).Mul(factor))
	})
	a := annealer{met: make([]int32, len(q.Sizes))}
	a.layout = l
	for node := range int32(len(q.Nodes)) {
		if len(l.boxes[node]) > 0 && !a.intact(node) {
			return nil
		}
	}
	if !a.insertAll() {
		return nil
	}
	l.stiffness = softestSearch
	a.relax(l, firstRelaxSteps)
	return l
}

// corridor returns a rectangle of the given breadth for each straight run of a route between
// two centres, or nil unless the runs meet at right angles. Each takes the corner at its end.
func corridor(route []geom.Point, breadth float64) (boxes []geom.Rect) {
	if len(route) < 4 {
		return nil // new, or a wall
	}
	corners, ways := []geom.Point{route[1]}, []geom.Point{}
	for i := 2; i < len(route)-1; i++ {
		d, last := route[i].Sub(route[i-1]).Unit(), corners[len(corners)-1]
		way := geom.Pt(math.Round(d.X), math.Round(d.Y))
		switch {
		case d.Dist(way) > 0.01: // a rounded corner
		case len(ways) == 0:
			ways = append(ways, way)
		case way.Dot(ways[len(ways)-1]) == 0:
			before := ways[len(ways)-1]
			corners, ways = append(corners, last.Add(before.Mul(route[i].Sub(last).Dot(before)))), append(ways, way)
		case math.Abs(route[i].Sub(last).Cross(way)) > 1:
			return nil
		}
	}
	corners = append(corners, route[len(route)-2])
	for i, way := range ways {
		half := way.Mul(breadth / 2)
		from, to := corners[i].Add(half.Mul(float64(b2i(i > 0)))), corners[i+1].Add(half.Mul(float64(b2i(i+1 < len(ways)))))
		boxes = append(boxes, geom.Nothing().With(from.Add(half.Perp())).With(to.Sub(half.Perp())))
	}
	return boxes
}

// setTiles takes the coordinates from the tiles that the plan was made of.
func (l *layout) setTiles(tiles []plane.Rect, place func(plane.Point) geom.Point) {
	for v, t := range tiles {
		lo, hi := place(t.Min), place(t.Max)
		l.tiles[v].walls = [4]float64{rel.North: hi.Y, rel.West: lo.X, rel.South: lo.Y, rel.East: hi.X}
		l.tiles[v].room = l.tiles[v].walls
	}
	for s, pole := range l.poles {
		for h := range l.plan.Around(pole) {
			if side := l.plan.Sides[h]; side != rel.Exterior {
				l.tiles[pole].walls[side] = l.tiles[l.plan.Head(h)].walls[s]
			}
		}
	}
}

// insertAll cuts a place for each node that has none, those with a neighbour first. It
// reports whether all found one.
func (a *annealer) insertAll() bool {
	for alone := false; ; {
		missing, inserted := 0, 0
		for node := range int32(len(a.Nodes)) {
			if len(a.layout.boxes[node]) == 0 {
				missing, inserted = missing+1, inserted+b2i(a.insert(node, alone))
			}
		}
		if missing == inserted || inserted == 0 && alone {
			return missing == inserted
		}
		alone = inserted == 0
	}
}

// insert tries cuts at random, in a neighbour of the node or next to one, until one
// keeps every wall. With alone it also takes a node that has no neighbour yet.
func (a *annealer) insert(node int32, alone bool) bool {
	near := none
	for _, end := range a.LinksAt(node) {
		if link := a.Links[end/2]; len(a.layout.boxes[link.U+link.V-node]) > 0 {
			near = a.layout.boxes[link.U+link.V-node][0]
		}
	}
	if near == none && alone {
		near = a.poles[a.rand.IntN(len(a.poles))]
	}
	for try := 0; try < insertTries && near != none; try++ {
		host := a.plan.Head(a.anyEdge(near))
		if try%4 == 3 {
			host = near
		}
		// The sea gives way first.
		if kind := a.plan.Cells[host].Kind; kind >= ptp.Pole || kind == ptp.Room && try < insertTries/2 || a.passed(host) {
			continue
		}
		a.saved = a.saved[:0]
		joint := a.cut(a.anyEdge(host), ptp.Cell{Kind: ptp.Room, Node: node, Cluster: scene.Root})
		sound := joint != none && a.review()
		if sound {
			a.plan.Commit()
			return true
		}
		a.undo()
	}
	return false
}

// emptySpace cuts what some rectangles leave of the rectangle round them, with a margin,
// into upright strips. It reports false if they overlap.
func emptySpace(rooms []plane.Rect, margin int32) (strips []plane.Rect, ok bool) {
	all := rooms[0]
	var xs []int32
	for _, r := range rooms {
		if r.Min.X >= r.Max.X || r.Min.Y >= r.Max.Y {
			return nil, false
		}
		all, xs = all.Union(r), append(xs, r.Min.X, r.Max.X)
	}
	xs = append(xs, all.Min.X-margin, all.Max.X+margin)
	slices.Sort(xs)
	xs = slices.Compact(xs)
	rooms = slices.SortedFunc(slices.Values(rooms), func(a, b plane.Rect) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
	last := map[[2]int32]int{} // the latest strip between two heights
	for i, x := range xs[1:] {
		y := all.Min.Y - margin
		add := func(top int32) {
			if k, found := last[[2]int32{y, top}]; found && strips[k].Max.X == xs[i] {
				strips[k].Max.X = x
			} else if y < top {
				last[[2]int32{y, top}] = len(strips)
				strips = append(strips, plane.Rect{Min: plane.Point{X: xs[i], Y: y}, Max: plane.Point{X: x, Y: top}})
			}
		}
		for _, r := range rooms {
			if r.Min.X >= x || r.Max.X < x {
				continue
			}
			if r.Min.Y < y {
				return nil, false
			}
			add(r.Min.Y)
			y = r.Max.Y
		}
		add(all.Max.Y + margin)
	}
	return strips, true
}
