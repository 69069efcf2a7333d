package rectdual

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// complete places the new rooms, each beside a neighbour that has a place, and lays
// the links that have no path. It reports whether all found one.
func (t *tracing) complete(variant int, detours bool) bool {
	var queue []int32
	for v := range int32(len(t.rooms)) {
		if t.has(v) {
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, end := range t.LinksAt(queue[i]) {
			link := t.Links[end/2]
			v := link.U + link.V - queue[i]
			if t.has(v) {
				continue
			}
			placed := t.place(v, variant, detours)
			if !placed {
				return false
			}
			queue = append(queue, v)
		}
	}
	if len(queue) < len(t.rooms) {
		return false
	}
	for link := range int32(len(t.paths)) {
		if t.paths[link] == nil {
			t.paths[link] = t.lay(link, detours)
		}
		if t.paths[link] == nil {
			return false
		}
	}
	for c, frame := range t.frames {
		for d, other := range t.frames[:c] {
			if t.Clusters[c].Parent == t.Clusters[d].Parent && frame.Overlaps(other) {
				return false
			}
		}
		for v, room := range t.rooms {
			if !t.holds(c, int32(v)) && frame.Overlaps(room) {
				return false
			}
		}
	}
	return true
}

// place gives the new node v a box: the best that is clear, or for a later variant one
// that is next best and lies elsewhere.
func (t *tracing) place(v int32, variant int, detours bool) bool {
	var links []int32
	var boxes []geom.Rect
	for _, end := range t.LinksAt(v) {
		link := t.Links[end/2]
		if w := link.U + link.V - v; t.has(w) && len(links) < mostAnchors {
			beside := slices.DeleteFunc(t.beside(v, w), func(box geom.Rect) bool { return !t.isClear(v, box) })
			for _, other := range boxes[:min(len(boxes), mostBridges)] {
				nearest := func(a, b geom.Rect) int {
					return cmp.Compare(a.Center().Dist(other.Center()), b.Center().Dist(other.Center()))
				}
				if len(beside) > 0 && t.isClear(v, other.Union(slices.MinFunc(beside, nearest))) {
					boxes = append(boxes, other.Union(slices.MinFunc(beside, nearest)))
				}
			}
			links, boxes = append(links, end/2), append(boxes, beside...)
		}
	}
	type option struct {
		box  geom.Rect
		cost float64
	}
	var options []option
	for _, box := range boxes {
		t.rooms[v] = box
		cost := t.crowding(v, links[0])
		for _, link := range links {
			switch path := t.straight(link); {
			case path != nil && (t.Gap > 0 || detours || t.IsLoops(link) || path[0] == path[1]):
				cost += t.price(link, path)
			case detours && !t.IsLoops(link):
				cost += unlaidBends
			default:
				cost = math.Inf(1)
			}
		}
		if cost < math.Inf(1) {
			options = append(options, option{box, cost})
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	var apart []geom.Rect
	for _, o := range options {
		if !slices.ContainsFunc(apart, func(r geom.Rect) bool { return r.Center().Dist(o.box.Center()) < variantDistance*t.zoom }) {
			apart = append(apart, o.box)
		}
	}
	if len(apart) == 0 {
		return false
	}
	if int(v) >= len(t.Nodes) {
		variant = 0 // loops go back to where they were
	}
	t.rooms[v] = apart[variant%len(apart)]
	t.fitFrames()
	for _, link := range links {
		t.paths[link] = t.straight(link)
	}
	return true
}

// beside lists small boxes for v along the walls of room w, and along those frames round
// w that v has to stay out of.
func (t *tracing) beside(v, w int32) (boxes []geom.Rect) {
	room, depth, gap := t.rooms[w], 2*t.zoom, 0.0
	wall := room
	for c := t.cluster(w); c != scene.Root && !t.holds(int(c), v); c = t.Clusters[c].Parent {
		wall = t.frames[c]
	}
	if t.Gap > 0 || wall != room || int(v) >= len(t.Nodes) {
		gap = 2 * t.zoom
	}
	for side := range rel.Exterior {
		axis := search.AxisOf(side)
		across, from := axis.Other(), coordinate(wall.Max, axis)+gap
		if side == axis.Low() {
			from = coordinate(wall.Min, axis) - gap - depth
		}
		lo, hi := coordinate(room.Min, across), coordinate(room.Max, across)-depth
		var starts []float64
		for i := range besidePlaces {
			starts = append(starts, math.Round(lo+(hi-lo)*float64(i)/(besidePlaces-1)))
		}
		// In the corner that the wall makes with another neighbour.
		for _, end := range t.LinksAt(v) {
			link := t.Links[end/2]
			if other := link.U + link.V - v; t.has(other) && other != w {
				starts = append(starts, coordinate(t.rooms[other].Min, across)-gap-depth, coordinate(t.rooms[other].Max, across)+gap)
			}
		}
		for _, at := range starts {
			if lo <= at && at <= hi {
				boxes = append(boxes, geom.Rect{Min: point(axis, from, at), Max: point(axis, from+depth, at+depth)})
			}
		}
	}
	return boxes
}

// crowding prices the rooms that would have to make way once v has its real size.
func (t *tracing) crowding(v, link int32) (cost float64) {
	size := geom.Size{W: float64(max(t.Sizes[v][search.X], loopSize)+t.Gap) * t.zoom, H: float64(max(t.Sizes[v][search.Y], loopSize)+t.Gap) * t.zoom}
	at, anchor := t.rooms[v].Center(), t.rooms[t.Links[link].U+t.Links[link].V-v]
	out := at.Sub(anchor.Clamp(at)).Unit()
	grown := geom.Around(at.Add(geom.Pt(out.X*size.W, out.Y*size.H).Mul(0.5)), size)
	for w, room := range t.rooms {
		if common := (geom.Rect{Min: grown.Clamp(room.Min), Max: grown.Clamp(room.Max)}); int32(w) != v && t.has(int32(w)) {
			cost += crowdingBends * area(common) / area(grown)
		}
	}
	return cost
}

// lay returns the best path for a link that it finds, among the straight ones and, with
// detours, some at random that run close by the rooms and the frames nearby.
func (t *tracing) lay(link int32, detours bool) []geom.Point {
	best, least := t.straight(link), math.Inf(1)
	if best != nil {
		least = t.price(link, best)
	}
	if !detours || t.IsLoops(link) || least < crossingBends {
		return best
	}
	u, v := t.rooms[t.Links[link].U], t.rooms[t.Links[link].V]
	region := u.Union(v).Grow(detourReach * t.zoom)
	var lines [2][]float64
	for _, r := range slices.Concat(t.rooms, t.frames) {
		for axis := range search.Y + 1 {
			if r.Overlaps(region) {
				lines[axis] = append(lines[axis], coordinate(r.Min, axis)-slightJog*t.zoom, coordinate(r.Max, axis)+slightJog*t.zoom)
			}
		}
	}
	for range detourTries {
		runs, axis := make([]run, 2+t.rand.IntN(mostDetourBends)), search.Axis(t.rand.IntN(2))
		for i := range runs {
			across := axis.Other()
			runs[i] = run{axis: axis, at: lines[across][t.rand.IntN(len(lines[across]))]}
			if room := [2]geom.Rect{u, v}[min(i, 1)]; i == 0 || i == len(runs)-1 {
				runs[i].at = math.Round(coordinate(room.Min.Lerp(room.Max, t.rand.Float64()), across))
			}
			axis = across
		}
		if float64(len(runs)-1) >= least {
			continue
		}
		if path := t.along(link, runs); path != nil && t.price(link, path) < least {
			best, least = path, t.price(link, path)
		}
	}
	return best
}
