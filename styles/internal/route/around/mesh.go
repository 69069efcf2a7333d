package around

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// mesh is the orthogonal visibility graph: level and upright lines that leave
// the nodes or run round them, each as far as it is free.
type mesh struct {
	*world
	lines    [2][]line // along each axis, in the order of where they lie across it
	vertices []vertex
	links    []link            // that from vertex v along an axis is 2v+axis
	doors    [][]int32         // for each side of each body, the vertices on it
	frames   map[int32][]int32 // the clusters whose frames a link crosses
}

type line struct {
	across, from, to float64
	first, last      int32 // vertices
	priced           bool
}

type vertex struct {
	at   geom.Point
	next [4]int32 // in each heading, or -1
	line [2]int32 // along each axis, or -1
}

// link joins two neighbours on a line.
type link struct {
	strands uint64  // a bit for each strand that uses it; beyond 64 they share bits
	price   float32 // beyond its length
	load    int32
	room    int16 // for so many strands
	framed  bool
}

// seed is a point from which a line is drawn.
type seed struct {
	at      geom.Point
	heading int
	reach   float64
}

func newMesh(w *world, wires []wire) *mesh {
	m := &mesh{world: w, frames: map[int32][]int32{}}
	seeds, ending := w.seeds(wires)
	for limit := math.Inf(1); ; limit = min(limit/2, 8*leastReach) {
		m.drawLines(seeds, ending, limit)
		if m.weave() {
			break
		}
	}
	m.links = make([]link, 2*len(m.vertices))
	m.findDoors(ending)
	return m
}

// seeds returns where lines start, and the clusters at whose frames wires end.
func (w *world) seeds(wires []wire) (seeds []seed, ending []int32) {
	nodes := int32(len(w.Graph.Nodes))
	// Lines reach as far as the wires that may need them.
	spans := make([]float64, int(nodes)+len(w.Graph.Clusters))
	for i := range wires {
		both := wires[i].ends[0].box.Union(wires[i].ends[1].box)
		for _, t := range wires[i].ends {
			spans[t.body] = max(spans[t.body], both.W(), both.H())
			if t.body >= nodes {
				ending = append(ending, t.body-nodes)
			}
		}
	}
	slices.Sort(ending)
	known := map[seed]bool{}
	leave := func(t *terminal, heading int, across float64) {
		s := seed{point(heading&1, rim(t.box, heading), snap(across)), heading, spans[t.body] + leastReach}
		if !known[s] {
			known[s], seeds = true, append(seeds, s)
		}
	}
	for i := range wires {
		ends := &wires[i].ends
		for k := range ends {
			for _, x := range ends[k].exits {
				heading := headingOf(x.Side)
				middle := x.At.On(1 - heading&1)
				leave(&ends[k], heading, middle)
				for _, y := range ends[1-k].exits {
					if k == 0 && headingOf(y.Side) == heading^2 && y.At.Sub(x.At).Dot(x.Side.Normal()) > 0 {
						if across, ok := facing(x, y); ok {
							leave(&ends[k], heading, across)
						}
					}
				}
			}
		}
	}
	surround := func(r geom.Rect, past, reach float64) {
		for heading := range 4 {
			axis, off := heading&1, float64(lane)
			if gap := w.gap(r, heading, past, wideGap); gap < wideGap {
				off = gap / 2
			}
			at := point(axis, snap(rim(r, heading)+float64(sign(heading)*off)), r.Center().On(1-axis))
			reach := reach + leastReach + geom.Extent(r.Size(), sides[heading].Normal().Perp())/2
			seeds = append(seeds, seed{at, 1 - axis, reach}, seed{at, 3 - axis, reach})
		}
	}
	for _, b := range w.boxes {
		if b.node >= 0 {
			surround(b.Rect, 3*graze, spans[b.node])
		} else {
			surround(b.Rect, 2*graze, 0)
		}
	}
	for c, frame := range w.Drawing.Clusters {
		surround(frame, graze, spans[int(nodes)+c])
	}
	return seeds, slices.Compact(ending)
}

// snap rounds to half points, so that lines which are nearly the same are one.
func snap(x float64) float64 { return math.Round(2*x) / 2 }

// facing returns where one straight line joins two exits on opposite sides: at
// the middle of the narrower if that will do.
func facing(x, y Exit) (across float64, ok bool) {
	axis := 1 - headingOf(x.Side)&1
	if y.Slack < x.Slack {
		x, y = y, x
	}
	a, b := x.At.On(axis), y.At.On(axis)
	lo, hi := max(a-x.Slack, b-y.Slack), min(a+x.Slack, b+y.Slack)
	if lo <= a && a <= hi {
		return a, true
	}
	return (lo + hi) / 2, lo <= hi
}

func (m *mesh) drawLines(seeds []seed, ending []int32, limit float64) {
	m.lines = [2][]line{}
	for _, s := range seeds {
		axis := s.heading & 1
		if from, to := s.at.On(axis), m.ray(s.at, s.heading, min(s.reach, limit)); from != to {
			m.lines[axis] = append(m.lines[axis], line{across: s.at.On(1 - axis), from: min(from, to), to: max(from, to)})
		}
	}
	// The sides of a frame are lines too, so that others have a vertex where they meet it.
	for _, c := range ending {
		for heading, frame := 0, m.Drawing.Clusters[c]; heading < 4; heading++ {
			axis := 1 - heading&1
			m.lines[axis] = append(m.lines[axis], line{across: rim(frame, heading), from: frame.Min.On(axis), to: frame.Max.On(axis)})
		}
	}
	for axis, lines := range m.lines {
		slices.SortFunc(lines, func(a, b line) int { return cmp.Or(cmp.Compare(a.across, b.across), cmp.Compare(a.from, b.from)) })
		merged := lines[:0]
		for _, l := range lines {
			if last := len(merged) - 1; last >= 0 && merged[last].across == l.across && l.from <= merged[last].to {
				merged[last].to = max(merged[last].to, l.to)
			} else {
				l.first, l.last = -1, -1
				merged = append(merged, l)
			}
		}
		m.lines[axis] = merged
	}
}

// weave makes a vertex wherever lines meet or end, in one sweep upward. It
// reports whether they are few enough.
func (m *mesh) weave() bool {
	m.vertices = m.vertices[:0]
	level, upright := m.lines[0], m.lines[1]
	add := func(at geom.Point, lines [2]int32) {
		v := vertex{at, [4]int32{-1, -1, -1, -1}, lines}
		for axis, i := range lines {
			if i < 0 {
				continue
			}
			l := &m.lines[axis][i]
			if v.next[axis+2] = l.last; l.last >= 0 {
				m.vertices[l.last].next[axis] = int32(len(m.vertices))
			} else {
				l.first = int32(len(m.vertices))
			}
			l.last = int32(len(m.vertices))
		}
		m.vertices = append(m.vertices, v)
	}
	// reach gives a line a vertex at a coordinate, unless it has one.
	reach := func(axis int, i int32, along float64) {
		if l := &m.lines[axis][i]; l.last < 0 || m.vertices[l.last].at.On(axis) < along {
			lines := [2]int32{-1, -1}
			lines[axis] = i
			add(point(axis, along, l.across), lines)
		}
	}
	waiting := make([]int32, len(upright))
	for i := range waiting {
		waiting[i] = int32(i)
	}
	slices.SortStableFunc(waiting, func(i, j int32) int { return cmp.Compare(upright[i].from, upright[j].from) })
	var open []int32 // from left to right
	for i, l := range level {
		for ; len(waiting) > 0 && upright[waiting[0]].from <= l.across; waiting = waiting[1:] {
			k, _ := slices.BinarySearch(open, waiting[0])
			open = slices.Insert(open, k, waiting[0])
		}
		start := sort.Search(len(open), func(k int) bool { return upright[open[k]].across >= l.from })
		kept, k := start, start
		for ; k < len(open) && upright[open[k]].across <= l.to; k++ {
			j, u := open[k], &upright[open[k]]
			if u.to < l.across {
				continue
			}
			open[kept], kept = j, kept+1
			if u.from < l.across {
				reach(1, j, u.from)
			}
			if l.from < u.across {
				reach(0, int32(i), l.from)
			}
			add(geom.Pt(u.across, l.across), [2]int32{int32(i), j})
		}
		open = slices.Delete(open, kept, k)
		if len(m.vertices) > max(mostVertices, 8*(len(level)+len(upright))) {
			return false
		}
	}
	for axis, lines := range m.lines {
		for i, l := range lines {
			reach(axis, int32(i), l.from)
			reach(axis, int32(i), l.to)
		}
	}
	return true
}

func (m *mesh) findDoors(ending []int32) {
	nodes := len(m.Graph.Nodes)
	m.doors = make([][]int32, 4*(nodes+len(m.Graph.Clusters)))
	for axis, lines := range m.lines {
		for _, l := range lines {
			for k, v := range [...]int32{l.first, l.last} {
				at, heading := m.vertices[v].at, axis+2*k
				for i := range m.boxIndex.Near(geom.Span(at, at).Grow(tolerance)) {
					if b := m.boxes[i]; b.node >= 0 && rim(b.Rect, heading) == at.On(axis) {
						m.doors[4*int(b.node)+heading] = append(m.doors[4*int(b.node)+heading], v)
					}
				}
			}
		}
	}
	for _, c := range ending {
		for heading, frame := 0, m.Drawing.Clusters[c]; heading < 4; heading++ {
			axis, across := 1-heading&1, rim(frame, heading)
			lines, side := m.lines[axis], 4*(nodes+int(c))+heading
			i := sort.Search(len(lines), func(i int) bool {
				return lines[i].across > across || lines[i].across == across && lines[i].to >= frame.Max.On(axis)
			})
			for v := lines[i].first; v >= 0; v = m.vertices[v].next[axis] {
				if m.vertices[v].next[heading] >= 0 {
					m.doors[side] = append(m.doors[side], v)
				}
			}
		}
	}
}

// linkAt returns the number of the link that leaves v in a heading. There must be one.
func (m *mesh) linkAt(v int32, heading int) int32 {
	if heading >= 2 {
		v = m.vertices[v].next[heading]
	}
	return 2*v + int32(heading&1)
}

// price works out what the links of a line cost, and how many strands they hold.
// Most lines are never asked.
func (m *mesh) price(axis int, l *line) {
	l.priced = true
	var starts []int32
	var places []float64
	for v := l.first; v >= 0; v = m.vertices[v].next[axis] {
		starts, places = append(starts, 2*v+int32(axis)), append(places, m.vertices[v].at.On(axis))
	}
	// over visits the links between two coordinates, with the length that lies there.
	over := func(from, to float64, visit func(k int, length float64)) {
		k, _ := slices.BinarySearch(places, from)
		for k = max(k-1, 0); k+1 < len(places) && places[k] < to; k++ {
			visit(k, min(to, places[k+1])-max(from, places[k]))
		}
	}
	free := slices.Repeat([][2]float64{{wideGap, wideGap}}, len(places))
	beside := func(r geom.Rect) {
		side, far := 0, r.Min.On(1-axis)-l.across
		if far < 0 {
			side, far = 1, l.across-r.Max.On(1-axis)
		}
		over(r.Min.On(axis), r.Max.On(axis), func(k int, length float64) {
			if length > 0 {
				free[k][side] = min(free[k][side], max(far, 0))
			}
			if far < graze {
				m.links[starts[k]].price += float32(grazing * length * (2 - max(far, 0)/graze))
			}
		})
	}
	a, b := point(axis, l.from, l.across), point(axis, l.to, l.across)
	near := geom.Span(point(axis, l.from, l.across-wideGap), point(axis, l.to, l.across+wideGap))
	for i := range m.boxIndex.Near(near) {
		x := m.boxes[i]
		if from, to := x.Min.On(axis), x.Max.On(axis); x.node < 0 && x.Grow(1).Meets(a, b) {
			over(from, to, func(k int, length float64) { m.links[starts[k]].price += float32(x.price * length / (to - from)) })
		} else {
			beside(x.Rect)
		}
	}
	for i := range m.wallIndex.Near(near) {
		x := &m.walls[i]
		p, q := x.a.On(1-axis)-l.across, x.b.On(1-axis)-l.across
		switch {
		case !m.stands(x):
		case math.Abs(p-q) < tolerance:
			beside(geom.Span(x.a, x.b))
		case p < 0 != (q < 0):
			at := x.a.Lerp(x.b, p/(p-q)).On(axis)
			if k, _ := slices.BinarySearch(places, at); k == 0 || k == len(places) {
				continue
			} else if i := starts[k-1]; x.owner >= 0 {
				m.links[i].price += float32(m.crossing)
			} else {
				m.links[i].framed, m.frames[i] = true, append(m.frames[i], ^x.owner)
			}
		}
	}
	for k, i := range starts {
		m.links[i].room = int16(max((free[k][0]+free[k][1])/(0.8*pitch)-1, 1))
	}
}
