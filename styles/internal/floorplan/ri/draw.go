package ri

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// bearings lists the directions in which the links leave each node.
type bearings struct {
	start, ends []int32 // 2i is the U end of link i
	dirs        []geom.Point
}

func (l *layout) bearings() *bearings {
	f := &bearings{dirs: make([]geom.Point, 0, 2*len(l.Links))}
	nodes := make([]int32, 0, 2*len(l.Links))
	var path []int32
	for link, pair := range l.Links {
		path, nodes = l.appendPath(path[:0], int32(link)), append(nodes, pair.U, pair.V)
		f.dirs = append(f.dirs, l.at[path[1]].Sub(l.at[pair.U]).Unit(), l.at[path[len(path)-2]].Sub(l.at[pair.V]).Unit())
	}
	f.start, f.ends = sets.Group(len(l.Nodes), nodes)
	return f
}

// opening returns the tangent of half the angle between dir and the nearest
// link at node v.
func (f *bearings) opening(v int32, dir geom.Point) float64 {
	ends := f.ends[f.start[v]:f.start[v+1]]
	if len(ends) > crowd {
		return 1e-4
	}
	cos := -0.9
	for _, end := range ends {
		cos = max(cos, f.dirs[end].Dot(dir))
	}
	return math.Sqrt(max(1-cos, 0) / (1 + cos))
}

// widest returns the middle of the widest angle between the links at node v.
func (f *bearings) widest(v int32) geom.Point {
	var ways []geom.Point
	for _, end := range f.ends[f.start[v]:f.start[v+1]] {
		ways = append(ways, f.dirs[end])
	}
	dir, _ := route.WidestAngle(ways)
	return dir
}

// free turns the loops of an annotation to the widest angle if they are caught in a slit.
func (f *bearings) free(t *annotation) {
	if f.opening(t.a, t.dir) < slit {
		t.dir = f.widest(t.a)
	}
}

// freeLoops frees all loops while there is still time to make room for them.
func (l *layout) freeLoops() {
	if len(l.Edges) == len(l.Links) {
		return
	}
	around := l.bearings()
	for i := range l.annotations {
		if l.annotations[i].edge == none {
			around.free(&l.annotations[i])
		}
	}
	l.refreshAll()
}

func (l *layout) draw(d *scene.Drawing) {
	for v, n := range l.Nodes {
		d.Nodes[v] = geom.Around(l.at[v], n.Size)
	}
	copy(d.Clusters, l.frames)
	var around *bearings
	if l.Bundles.HasLoops() {
		around = l.bearings()
	}
	for i := range l.annotations {
		if t := &l.annotations[i]; t.edge != none {
			if !l.Edges[t.edge].Label.Empty() {
				d.Labels[t.edge] = l.place(t).Center()
			}
		} else {
			around.free(t)
			d.Loops = append(d.Loops, scene.LoopWay{Edges: l.Bundles.Loops(t.a), Toward: t.dir, Slope: min(around.opening(t.a, t.dir), 1)})
		}
	}
	var path []int32
	var line []geom.Point
	for link := range l.Links {
		edges := l.Bundles.Edges(int32(link))
		path = l.appendPath(path[:0], int32(link))
		d.Stats.Bends += len(edges) * (len(path) - 2)
		line = line[:0]
		for _, p := range path {
			line = append(line, l.at[p])
		}
		width := l.width(int32(link))
		d.SetBundle(l.Graph, scene.Bundle{Edges: edges, Room: [2]float64{width, width}}, scene.Way{Points: line, Kind: scene.Firm})
	}
	d.SkipsPorts = true
}
