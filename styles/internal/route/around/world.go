package around

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// world is all that stands in the way.
type world struct {
	Task
	crossing  float64 // its price
	boxes     []box
	boxIndex  *geom.Index
	walls     []wall
	wallIndex *geom.Index
	looks     int     // at boxes, lines and vertices so far
	versions  []int32 // of each edge: how often its walls were taken down
}

// box is a node, a title or the room of a label.
type box struct {
	geom.Rect
	node  int32 // -1 for text, which may be crossed at a price
	price float64
}

// wall is a side of a frame, or a segment of an edge.
type wall struct {
	a, b    geom.Point
	owner   int32 // the edge, or ^cluster
	version int32
	bent    bool // the edge has a corner at a
}

func survey(t Task) *world {
	g, d := t.Graph, t.Drawing
	w := &world{Task: t, boxIndex: geom.NewIndex(indexCell), wallIndex: geom.NewIndex(indexCell), versions: make([]int32, len(g.Edges))}
	met := make([]bool, len(g.Nodes))
	for e, edge := range g.Edges {
		if !edge.Invisible {
			met[edge.Tail], met[edge.Head] = true, true
			if r := d.Route(int32(e)); len(r.Points) > 1 {
				w.file(int32(e), geom.Simplify(geom.Flatten(nil, r), 0.5))
			}
		}
	}
	for v, r := range d.Nodes {
		if !g.Nodes[v].Invisible || met[v] {
			w.boxes = append(w.boxes, box{Rect: r, node: int32(v)})
		}
	}
	for _, title := range t.Titles {
		b := box{title.Box, -1, overTitle}
		if title.Slides {
			b.price = pushTitle
		}
		w.boxes = append(w.boxes, b)
	}
	for _, room := range d.LabelRooms {
		w.boxes = append(w.boxes, box{room, -1, overLabel})
	}
	if w.crossing = crossing; d.Plane {
		w.crossing = planeCrossing
	}
	for _, b := range w.boxes {
		w.boxIndex.Add(b.Rect)
	}
	for c, frame := range d.Clusters {
		if corners := geom.Corners(frame); !g.Clusters[c].Invisible {
			for i, p := range corners {
				w.addWall(wall{a: p, b: corners[(i+1)%4], owner: ^int32(c)})
			}
		}
	}
	return w
}

func (w *world) addWall(x wall) {
	w.walls = append(w.walls, x)
	w.wallIndex.Add(geom.Span(x.a, x.b))
}

// file puts up the walls of an edge, in place of any that it had.
func (w *world) file(e int32, line []geom.Point) {
	w.versions[e]++
	for i := 1; i < len(line); i++ {
		w.addWall(wall{line[i-1], line[i], e, w.versions[e], i > 1})
	}
}

func (w *world) stands(x *wall) bool { return x.owner < 0 || x.version == w.versions[x.owner] }

// framePrice returns what edge e pays for crossing the frame of cluster c.
func (w *world) framePrice(e, c int32) float64 {
	g := w.Graph
	lane := g.Lanes && g.Clusters[c].Parent == scene.Root // which edges are meant to cross
	if lane || scene.Within(g, g.Nodes[g.Edges[e].Tail].Cluster, c) != scene.Within(g, g.Nodes[g.Edges[e].Head].Cluster, c) {
		return ownFrame
	}
	return foreignFrame
}

// gap returns how far it is from r, in a heading, to the next box, or to the next
// frame that is further than past. It is at most limit.
func (w *world) gap(r geom.Rect, heading int, past, limit float64) float64 {
	axis, from := heading&1, rim(r, heading)
	ahead := geom.Span(point(axis, from, r.Min.On(1-axis)-graze), point(axis, from+float64(sign(heading)*limit), r.Max.On(1-axis)+graze))
	for i := range w.boxIndex.Near(ahead) {
		if far := sign(heading) * (rim(w.boxes[i].Rect, heading^2) - from); far >= 0 && (w.boxes[i].node >= 0 || far > past) {
			limit = min(limit, far)
		}
	}
	for i := range w.wallIndex.Near(ahead) {
		if x := &w.walls[i]; x.owner < 0 && x.a.On(axis) == x.b.On(axis) {
			if far := sign(heading) * (x.a.On(axis) - from); far > past {
				limit = min(limit, far)
			}
		}
	}
	return limit
}

// ray returns the coordinate at which a line from p meets a node, within reach.
func (w *world) ray(p geom.Point, heading int, reach float64) float64 {
	axis, s := heading&1, sign(heading)
	start, across := p.On(axis), p.On(1-axis)
	for from, step := 0.0, 2.0*indexCell; from < reach; from, step = from+step, 2*step {
		to, hit := start+float64(s*min(from+step, reach)), false
		for i := range w.boxIndex.Near(geom.Span(point(axis, start+float64(s*from), across-clearance), point(axis, to, across+clearance))) {
			if b := &w.boxes[i]; b.node >= 0 && s*(rim(b.Rect, heading)-start) > 0 && s*(rim(b.Rect, heading^2)-to) <= 0 {
				to, hit = rim(b.Rect, heading^2), true
			}
		}
		if hit {
			if s*(to-start) < 0 {
				return start
			}
			return to
		}
	}
	return start + float64(s*reach)
}
