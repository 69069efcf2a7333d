package rectdual

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// tracing is an earlier floor plan, enlarged so much that new rooms and corridors
// fit into its chinks. Compaction needs no labeling, only rooms and corridors that
// are clear of each other, so it can take a tracing straight back to its old size.
type tracing struct {
	*search.Instance
	zoom   float64
	rooms  []geom.Rect    // per node, the dead ends of loops included; Nothing until placed
	paths  [][]geom.Point // per link: from the wall of U by right angles to that of V; nil until laid
	frames []geom.Rect
	rand   *rand.Rand
}

// trace returns the layout that the earlier picture makes, or nil if that was no floor
// plan or has no place for what is new. Each variant puts new rooms elsewhere. Unless
// detours are allowed, every edge must be a wall.
func trace(in *search.Instance, variant int, detours bool) *layout {
	t := &tracing{
		Instance: in, zoom: leastZoom, rooms: slices.Repeat([]geom.Rect{geom.Nothing()}, len(in.Sizes)),
		paths: make([][]geom.Point, len(in.Links)), frames: make([]geom.Rect, len(in.Clusters)), rand: rand.New(rand.NewPCG(in.Req.Seed, uint64(variant))),
	}
	all := geom.Nothing()
	for v, box := range in.Earlier.Boxes {
		all, t.zoom = all.Union(box), max(t.zoom, math.Ceil(float64(max(in.Sizes[v][search.X], in.Sizes[v][search.Y], in.Gap))/2))
	}
	for _, e := range in.Edges {
		t.zoom = max(t.zoom, math.Ceil(e.Label.W+e.Label.H))
	}
	if max(all.W(), all.H())*t.zoom > search.Longest/10 {
		return nil
	}
	enlarged := func(p geom.Point) geom.Point {
		return geom.Pt(math.Round(p.X-all.Min.X), math.Round(p.Y-all.Min.Y)).Mul(t.zoom)
	}
	for v, box := range in.Earlier.Boxes {
		if in.Earlier.Has(int32(v)) {
			t.rooms[v] = geom.Rect{Min: enlarged(box.Min), Max: enlarged(box.Max)}
		}
	}
	t.fitFrames()
	for v := range int32(len(in.Nodes)) {
		if t.has(v) && !t.isClear(v, t.rooms[v]) {
			return nil
		}
	}
	for link, route := range in.Earlier.Routes {
		if route == nil {
			continue
		}
		path := t.follow(int32(link), route[1:len(route)-1], enlarged)
		if path != nil && t.price(int32(link), path) < math.Inf(1) {
			t.paths[link] = path
		}
	}
	if !t.complete(variant, detours) {
		return nil
	}
	return t.layout(detours)
}

func (t *tracing) has(v int32) bool { return t.rooms[v].W() >= 0 }

// cluster returns that of a node, or of the node whose loops it stands for.
func (t *tracing) cluster(v int32) int32 {
	if int(v) >= len(t.Nodes) {
		v = t.Links[len(t.Bundles.Pairs)+int(v)-len(t.Nodes)].U
	}
	return t.Nodes[v].Cluster
}

func (t *tracing) holds(c int, v int32) bool { return t.Base.Nesting.Holds(int32(c), t.cluster(v)) }

// fitFrames draws each frame closely round the rooms that have a place.
func (t *tracing) fitFrames() {
	for c := range t.frames {
		t.frames[c] = geom.Nothing()
	}
	for v, room := range t.rooms {
		if c := t.cluster(int32(v)); c != scene.Root {
			t.frames[c] = t.frames[c].Union(room)
		}
	}
	for c, cluster := range slices.Backward(t.Clusters) {
		t.frames[c] = t.frames[c].Grow(t.zoom)
		if cluster.Parent != scene.Root {
			t.frames[cluster.Parent] = t.frames[cluster.Parent].Union(t.frames[c])
		}
	}
}

// isClear reports whether a box for node v keeps its distance from the other rooms,
// from the corridors that are laid, and from the frames that do not hold it.
func (t *tracing) isClear(v int32, box geom.Rect) bool {
	near := box.Grow(float64(t.Gap + 2*search.Clearance))
	for w, room := range t.rooms {
		if int32(w) == v || !near.Overlaps(room) {
			continue
		}
		common := geom.Rect{Min: box.Clamp(room.Min), Max: box.Clamp(room.Max)}
		if box.Overlaps(room) || t.LinkOf(v, int32(w)) == none && (t.Gap > 0 || common.W()+common.H() > 0) {
			return false
		}
	}
	for _, path := range t.paths {
		for i := 1; i < len(path); i++ {
			if t.stretch(path[i-1], path[i]).Grow(search.Clearance).Overlaps(box) && path[0] != path[len(path)-1] {
				return false
			}
		}
	}
	for c, frame := range t.frames {
		if !t.holds(c, v) && frame.Overlaps(near) {
			return false
		}
	}
	return true
}

// stretch returns the floor of a corridor between two points.
func (t *tracing) stretch(a, b geom.Point) geom.Rect {
	side := b.Sub(a).Unit().Perp().Mul(t.zoom)
	return geom.Nothing().With(a.Add(side)).With(b.Sub(side))
}

func coordinate(p geom.Point, axis search.Axis) float64 { return [2]float64{p.X, p.Y}[axis] }

// run is a straight part of a route: along an axis, at a coordinate of the other.
type run struct {
	axis         search.Axis
	at, from, to float64
}

// follow returns the path for a link that an old route suggests, or nil. It goes by the
// route's straight runs, which leaves out rounded corners and the way round to a port.
func (t *tracing) follow(link int32, line []geom.Point, enlarged func(geom.Point) geom.Point) []geom.Point {
	pair := t.Links[link]
	lane := func(v int32) geom.Rect { return t.Earlier.Boxes[v].Grow(float64(t.Pad(v) + t.Gap/4)) }
	var runs []run
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		d, axis := b.Sub(a), search.X
		if math.Abs(d.Y) > math.Abs(d.X) {
			axis = search.Y
		}
		walks := lane(pair.U).Has(a) && lane(pair.U).Has(b) || lane(pair.V).Has(a) && lane(pair.V).Has(b)
		if walks || math.Abs(coordinate(d, axis.Other())) > straightSlope*d.Len() {
			continue
		}
		a, b = enlarged(a), enlarged(b)
		r := run{axis, coordinate(a, axis.Other()), coordinate(a, axis), coordinate(b, axis)}
		switch last := len(runs) - 1; {
		case last >= 0 && runs[last].axis == axis && math.Abs(runs[last].at-r.at) < slightJog*t.zoom:
			runs[last].to = r.to
		case last >= 0 && runs[last].axis == axis:
			runs = append(runs, run{axis: axis.Other(), at: math.Round((runs[last].to + r.from) / 2)}, r)
		default:
			runs = append(runs, r)
		}
	}
	if len(runs) == 0 || len(runs) == 1 && len(line) == 1 {
		return t.straight(link)
	}
	if path := t.along(link, runs); path != nil {
		return path
	}
	return t.straight(link)
}

// along returns the path of a link along runs of alternating axes, or nil if the
// first and the last do not lead to its rooms.
func (t *tracing) along(link int32, runs []run) []geom.Point {
	u, v, last := t.rooms[t.Links[link].U], t.rooms[t.Links[link].V], len(runs)-1
	for i, room := range [2]geom.Rect{u, v} {
		r := &runs[i*last]
		lo, hi := coordinate(room.Min, r.axis.Other()), coordinate(room.Max, r.axis.Other())
		margin := min(t.zoom*slightJog, math.Floor((hi-lo)/2))
		r.at = min(max(r.at, lo+margin), hi-margin)
	}
	path := []geom.Point{point(runs[0].axis, coordinate(u.Center(), runs[0].axis), runs[0].at)}
	for i, r := range runs[1:] {
		path = append(path, point(r.axis, runs[i].at, r.at))
	}
	path = append(path, point(runs[last].axis, coordinate(v.Center(), runs[last].axis), runs[last].at))
	if !u.Grow(-1).Has(path[0]) || u.Has(path[1]) || v.Has(path[last]) {
		return nil
	}
	path[0], path[last+1] = u.Clamp(path[1]), v.Clamp(path[last])
	return path
}

// straight returns the best path of a link that has no bend, or nil.
func (t *tracing) straight(link int32) (best []geom.Point) {
	u, v, least := t.rooms[t.Links[link].U], t.rooms[t.Links[link].V], math.Inf(1)
	for axis := range search.Y + 1 {
		across := axis.Other()
		lo, hi := max(coordinate(u.Min, across), coordinate(v.Min, across)), min(coordinate(u.Max, across), coordinate(v.Max, across))
		for _, share := range [...]float64{0.5, 0.2, 0.8} {
			if hi <= lo {
				break
			}
			at := math.Round(lo + float64(share*(hi-lo)))
			path := []geom.Point{u.Clamp(point(axis, coordinate(v.Center(), axis), at)), v.Clamp(point(axis, coordinate(u.Center(), axis), at))}
			if price := t.price(link, path); price < least {
				best, least = path, price
			}
		}
	}
	return best
}

// plainPrice returns the cost of a path's own bends and length.
func (t *tracing) plainPrice(path []geom.Point) float64 {
	return float64(len(path)-2) + geom.Length(path)/t.zoom/pointsPerBend
}

// price returns the cost of a path for a link in bends, which is infinite if it runs
// into a room, a foreign cluster or along another path.
func (t *tracing) price(link int32, path []geom.Point) float64 {
	pair, last := t.Links[link], len(path)-1
	price := t.plainPrice(path)
	if path[0] == path[last] && last == 1 {
		return 0
	}
	for i := range last {
		floor, corner := t.stretch(path[i], path[i+1]), geom.Nothing()
		if i > 0 {
			corner = corner.With(path[i]).Grow(t.zoom)
		}
		blocks := func(r geom.Rect) bool { return r.Overlaps(floor) || r.Overlaps(corner) }
		if slices.ContainsFunc(t.rooms, blocks) || last > 1 && path[i].Dist(path[i+1]) < slightJog*t.zoom {
			return math.Inf(1)
		}
		for c, frame := range t.frames {
			astride := frame.Overlaps(corner) && !(frame.Has(corner.Min) && frame.Has(corner.Max))
			passes := !frame.Has(path[i]) && !frame.Has(path[i+1]) || t.holds(c, pair.U) == t.holds(c, pair.V) && !t.holds(c, pair.U)
			if astride || passes && blocks(frame) {
				return math.Inf(1)
			}
		}
		for _, other := range t.paths {
			for k := 1; k < len(other) && other[0] != other[len(other)-1]; k++ {
				switch theirs := t.stretch(other[k-1], other[k]); {
				case !blocks(theirs):
				case corner.Overlaps(theirs) || k > 1 && floor.Grow(t.zoom).Has(other[k-1]) || !geom.Crosses(path[i], path[i+1], other[k-1], other[k]):
					return math.Inf(1)
				default:
					price += crossingBends
				}
			}
		}
	}
	return price
}

// layout turns the tracing into cells and edges, or returns nil if it is not sound.
func (t *tracing) layout(detours bool) *layout {
	p := &ptp.Plan{Nesting: t.Base.Nesting}
	p.Graph = plane.New(len(t.rooms))
	boxes := slices.Clone(t.rooms)
	for v := range int32(len(t.rooms)) {
		p.Cells = append(p.Cells, ptp.Cell{Kind: ptp.Room, Node: v, Cluster: t.cluster(v)})
	}
	crossed := 0.0           // each crossing counts for both its links
	var middles []geom.Point // of each edge
	for link, path := range t.paths {
		t.paths[link] = nil
		price := t.price(int32(link), path)
		t.paths[link] = path
		if price == math.Inf(1) || !detours && len(path) > 2 {
			return nil
		}
		crossed += math.Round((price - t.plainPrice(path)) / crossingBends)
		from := t.Links[link].U
		for i, corner := range path[1:] {
			to := t.Links[link].V
			if i+2 < len(path) {
				cell := ptp.Cell{Kind: ptp.Passage, Node: none, Cluster: scene.Root}
				for c, frame := range t.frames {
					if frame.Has(corner) {
						cell.Cluster = int32(c)
					}
				}
				to, p.Cells, boxes = p.AddVertex(), append(p.Cells, cell), append(boxes, geom.Nothing().With(corner).Grow(t.zoom))
			}
			a, b := boxes[from], boxes[to]
			beyond := [4]float64{rel.North: b.Min.Y - a.Max.Y, rel.West: a.Min.X - b.Max.X, rel.South: a.Min.Y - b.Max.Y, rel.East: b.Min.X - a.Max.X}
			side := rel.Side(slices.Index(beyond[:], slices.Max(beyond[:])))
			p.AddEdge(from, none, to, none)
			p.Links, p.Sides, middles, from = append(p.Links, int32(link)), append(p.Sides, side, side.Opposite()), append(middles, corner), to
		}
	}
	if crossed > 0 && t.Base.Crossings == 0 {
		return nil
	}
	f := newLayout(t.Instance, p)
	f.traced, f.crossings = true, int(crossed/2)
	intervals := func(r geom.Rect) [2]interval {
		return [2]interval{{int32(r.Min.X), int32(r.Max.X)}, {int32(r.Min.Y), int32(r.Max.Y)}}
	}
	for v, box := range boxes {
		f.cells[v] = intervals(box)
	}
	for c, frame := range t.frames {
		f.frames[c] = intervals(frame)
	}
	for e, middle := range middles {
		h := int32(2 * e)
		axis := search.AxisOf(p.Sides[h])
		door := f.Door(p, h, axis)
		f.doors = append(f.doors, int32(coordinate(middle, axis.Other()))-door.Breadth/2)
		unlabelled := p.Cells[p.Tail(h)].Kind == ptp.Room && f.Annotated() && !f.IsLoops(p.Links[e]) &&
			!slices.ContainsFunc(slices.Collect(p.Chain(h)), func(h int32) bool { return f.Labelled(p, h) })
		if f.reach(h).length() < door.Length || unlabelled {
			return nil
		}
	}
	return f
}
