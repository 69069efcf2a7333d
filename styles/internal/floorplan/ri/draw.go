package ri

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// fans lists the directions in which the links leave each node.
type fans struct {
	start, ends []int32 // 2i is the U end of link i
	ways        []geom.Point
	loops       map[int32]geom.Point // the direction of each node's loops, once that is settled
}

func (k *sketch) fans() *fans {
	f := &fans{loops: map[int32]geom.Point{}, ways: make([]geom.Point, 0, 2*len(k.Links))}
	nodes := make([]int32, 0, 2*len(k.Links))
	var path []int32
	for link, pair := range k.Links {
		path, nodes = k.appendPath(path[:0], int32(link)), append(nodes, pair.U, pair.V)
		f.ways = append(f.ways, k.at[path[1]].Sub(k.at[pair.U]).Unit(), k.at[path[len(path)-2]].Sub(k.at[pair.V]).Unit())
	}
	f.start, f.ends = finish.Group(len(k.Nodes), nodes)
	return f
}

// opening returns the tangent of half the angle between dir and the nearest
// thing at node v other than the given link; with none, other than its loops.
func (f *fans) opening(v int32, dir geom.Point, link int32) float64 {
	const crowd = 4096 // so many links leave no opening worth finding
	ends := f.ends[f.start[v]:f.start[v+1]]
	if len(ends) > crowd {
		return 1e-4
	}
	cos := -0.9
	if way, ok := f.loops[v]; ok && link != none {
		cos = max(cos, way.Dot(dir))
	}
	for _, end := range ends {
		if end/2 != link {
			cos = max(cos, f.ways[end].Dot(dir))
		}
	}
	return math.Sqrt(max(1-cos, 0) / (1 + cos))
}

// widest returns the middle of the widest angle between the links at node v.
func (f *fans) widest(v int32) geom.Point {
	var ways []geom.Point
	for _, end := range f.ends[f.start[v]:f.start[v+1]] {
		ways = append(ways, f.ways[end])
	}
	slices.SortFunc(ways, func(p, q geom.Point) int { return cmp.Compare(p.Bearing(), q.Bearing()) })
	best, cos := compass[0], 1.0
	for i, from := range ways {
		middle := from.Mul(-1)
		if chord := from.Sub(ways[(i+1)%len(ways)]); chord.Len() > 0 {
			middle = chord.Perp().Unit()
		}
		if middle.Dot(from) < cos {
			best, cos = middle, middle.Dot(from)
		}
	}
	return best
}

// free turns the loops of a tag to the widest angle if they are caught in a slit.
func (f *fans) free(t *tag) {
	const slit = 0.1
	if f.opening(t.a, t.way, none) < slit {
		t.way = f.widest(t.a)
	}
}

// freeLoops frees all loops while there is still time to make room for them.
func (k *sketch) freeLoops() {
	if len(k.Edges) == len(k.Links) {
		return
	}
	fan := k.fans()
	for i := range k.tags {
		if k.tags[i].edge == none {
			fan.free(&k.tags[i])
		}
	}
	k.refreshAll()
}

func (k *sketch) draw(d *scene.Drawing) {
	for v, n := range k.Nodes {
		d.Nodes[v] = geom.Around(k.at[v], n.Size)
	}
	copy(d.Clusters, k.frames)
	if k.Searched() {
		d.Stats.Crossings = k.survey().crossings
	}
	var fan *fans
	if len(k.Edges) > len(k.Links) {
		fan = k.fans()
	}
	for i := range k.tags {
		if t := &k.tags[i]; t.edge != none {
			d.Labels[t.edge] = k.place(t).Center()
		} else {
			fan.free(t)
			fan.loops[t.a] = t.way
			finish.Loops(k.Graph, d, k.Bundles.Loops(t.a), t.way, min(fan.opening(t.a, t.way, none), 1))
		}
	}
	var path []int32
	var line []geom.Point
	for link, pair := range k.Links {
		edges := k.Bundles.Edges(int32(link))
		path = k.appendPath(path[:0], int32(link))
		d.Stats.Bends += len(edges) * (len(path) - 2)
		width := 0.0
		if len(edges) > 1 {
			width = k.fittingWidth(fan, int32(link), path)
		}
		for i, e := range edges {
			line = line[:0]
			for _, p := range path {
				line = append(line, k.at[p])
			}
			left := width * float64(len(edges)-1-2*i) / float64(max(len(edges)-1, 1))
			if k.Edges[e].Tail != pair.U {
				slices.Reverse(line)
				left = -left
			}
			d.SetRoute(e, k.route(d, e, line, left))
		}
	}
}

// fittingWidth narrows a bundle until it stays clear of the next links at both
// its nodes.
func (k *sketch) fittingWidth(f *fans, link int32, path []int32) float64 {
	width, last := k.width(link), len(path)-1
	for end, ends := range [2][2]int32{{path[0], path[1]}, {path[last], path[last-1]}} {
		reach := k.at[ends[0]].Dist(k.at[ends[1]])
		if last == 1 {
			reach /= lensShoulder * 4 / 3
		}
		width = min(width, 0.9*reach*f.opening(ends[0], f.ways[2*int(link)+end], link)/float64(min(last, 2)))
	}
	return width
}

// lensShoulder divides an arc's length to give the place of its control points.
const lensShoulder = 4.0

// route returns the line of edge e through the given corners, so far to their
// left.
func (k *sketch) route(d *scene.Drawing, e int32, corners []geom.Point, left float64) scene.Route {
	const radius = 10
	from, to := corners[0], corners[len(corners)-1]
	if len(corners) == 2 && left == 0 {
		edge := k.Edges[e]
		corners[0] = k.Nodes[edge.Tail].Shape.Border(d.Nodes[edge.Tail], to)
		corners[1] = k.Nodes[edge.Head].Shape.Border(d.Nodes[edge.Head], from)
		return scene.Route{Points: corners}
	}
	if len(corners) == 2 {
		out := to.Sub(from).Unit().Perp().Mul(left * 4 / 3)
		arc := geom.Cubic{from, from.Lerp(to, 1/lensShoulder).Add(out), to.Lerp(from, 1/lensShoulder).Add(out), to}
		return finish.Curve{arc}.Between(k.Graph, d, e).Route()
	}
	for i := 1; i < len(corners)-1; i++ {
		in, out := corners[i].Sub(from).Unit(), corners[i+1].Sub(corners[i]).Unit()
		from = corners[i]
		corners[i] = from.Add(in.Add(out).Perp().Mul(left / max(1+in.Dot(out), 1)))
	}
	return finish.Rounded(corners, radius).Between(k.Graph, d, e).Route()
}
