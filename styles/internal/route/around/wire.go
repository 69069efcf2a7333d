package around

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// wire is an edge on its right-angled way.
type wire struct {
	edge    int32
	loop    bool
	aside   bool // it has a label, and its parallels take both sides of the straight way for theirs
	ends    [2]terminal
	strand  int32        // the same for the wires of a trunk
	path    []int32      // vertices of the mesh; nil if it has found no way
	planned []geom.Point // the corners of that
	corners []geom.Point // the same, nudged
}

// terminal is an end of a wire.
type terminal struct {
	body  int32 // the node, or the number of nodes plus the cluster
	box   geom.Rect
	shape scene.Shape
	exits []Exit
	exit  Exit       // the one taken
	cell  bool       // it ends at a cell of the node, and not on its outline
	wish  scene.Side // by which the layout would have it leave
	arrow float64
	trunk int32 // the same number, from 1, for ends that share their line
}

// span tells how far apart the ends are. A loop counts as the longest.
func (x *wire) span() float64 {
	if x.loop {
		return math.Inf(1)
	}
	off := x.ends[0].box.Center().Sub(x.ends[1].box.Center())
	return math.Abs(off.X) + math.Abs(off.Y)
}

func (w *world) wires(edges []int32, trunks bool) []wire {
	wires, terminals := make([]wire, len(edges)), map[int32]*terminal{}
	labelled := map[[2]int32]int{}
	for i, e := range edges {
		edge := w.Graph.Edges[e]
		wires[i] = wire{edge: e, loop: edge.Tail == edge.Head, strand: int32(i), ends: [2]terminal{w.terminal(2 * e), w.terminal(2*e + 1)}}
		if pair := [2]int32{min(edge.Tail, edge.Head), max(edge.Tail, edge.Head)}; trunks && !edge.Label.Empty() && !scene.HasPort(edge) {
			labelled[pair]++
			wires[i].aside = labelled[pair] > LabelledAbreast
		}
		if edge.SameTail != 0 || edge.SameHead != 0 {
			terminals[2*e], terminals[2*e+1] = &wires[i].ends[0], &wires[i].ends[1]
		}
	}
	if !trunks || len(terminals) == 0 {
		return wires
	}
	taken := map[[2]int32]int{} // trunks on each side of each node
	for i, ends := range scene.SameEnds(w.Graph) {
		if ends = slices.DeleteFunc(ends, func(end int32) bool { return terminals[end] == nil }); len(ends) < 2 {
			continue
		}
		// The trunk leaves by the side that most of its edges lie beyond.
		t, best, most := terminals[ends[0]], 0, math.Inf(-1)
		for heading := range 4 {
			score := -float64(len(ends) * taken[[2]int32{t.body, int32(heading)}])
			for _, end := range ends {
				far := terminals[end^1].box
				if sign(heading)*(rim(far, heading^2)-rim(t.box, heading)) > lane {
					score++
				}
				score += far.Center().Sub(t.box.Center()).Unit().Dot(sides[heading].Normal()) / 4
			}
			if score > most {
				best, most = heading, score
			}
		}
		taken[[2]int32{t.body, int32(best)}]++
		exits := []Exit{t.exits[best]}
		exits[0].Slack = 0
		for _, end := range ends {
			terminals[end].exits, terminals[end].trunk = exits, int32(i+1)
		}
	}
	first := map[int32]int32{}
	for i := range wires {
		if trunk := max(wires[i].ends[0].trunk, wires[i].ends[1].trunk); trunk > 0 {
			if _, known := first[trunk]; !known {
				first[trunk] = int32(i)
			}
			wires[i].strand = first[trunk]
		}
	}
	return wires
}

func (w *world) terminal(end int32) terminal {
	g, d := w.Graph, w.Drawing
	v, port := scene.EndOf(g, end)
	t := terminal{body: v, box: d.Nodes[v], shape: scene.ShapeOf(g, d, v), arrow: scene.ArrowOf(g, end), exits: make([]Exit, 0, 4)}
	if d.EndSides != nil {
		t.wish = d.EndSides[end]
	}
	stroke := g.Nodes[v].Stroke
	if c := scene.FrameOf(g, end); c != scene.Root {
		t.body, t.box, t.shape, stroke, port = int32(len(g.Nodes))+c, d.Clusters[c], scene.Shape{}, g.Clusters[c].Stroke, nil
	}
	for _, side := range sides {
		if scene.IsPort(port) {
			if x := w.Exit(v, port, side.Normal()); !slices.ContainsFunc(t.exits, func(y Exit) bool { return y.Side == x.Side }) {
				t.exits, t.cell = append(t.exits, x), port.Cell != nil
			}
			continue
		}
		slack := geom.Extent(t.box.Size(), side.Normal().Perp()) / 2
		switch {
		case t.shape.Ellipse || t.shape.Polygon != nil:
			slack *= roundShare
		case stroke.Rounded:
			slack -= 1.5 * cornerRoom
		default:
			slack -= cornerRoom
		}
		t.exits = append(t.exits, Exit{geom.Rim(t.box, side.Normal()), side, max(slack, 0)})
	}
	return t
}

// tip returns where a line that leaves by the exit, level with p, meets the outline.
func (t *terminal) tip(p geom.Point) geom.Point {
	heading := headingOf(t.exit.Side)
	axis := heading & 1
	across := p.On(1 - axis)
	if t.cell {
		return point(axis, t.exit.At.On(axis), across)
	}
	outer := point(axis, rim(t.box, heading), across)
	if !t.shape.Ellipse && t.shape.Polygon == nil {
		return outer
	}
	const steps = 8 // the middle of a triangle's box need not lie within it
	inside := func(p geom.Point) bool { return t.shape.Gauge(t.box, p) < 1 }
	for i := 1.0; i < steps; i++ {
		if inner := outer.Lerp(point(axis, rim(t.box, heading^2), across), i/steps); inside(inner) {
			leg := geom.Line(inner, outer)
			return point(axis, leg.At(leg.Leaves(inside)).On(axis), across)
		}
	}
	return outer
}

// way returns the corners of a wire from outline to outline.
func (x *wire) way() []geom.Point {
	if x.path == nil {
		if x.loop {
			return nil
		}
		x.cutAcross()
	}
	way, last := x.corners, len(x.corners)-1
	way[0], way[last] = x.ends[0].tip(way[0]), x.ends[1].tip(way[last])
	if way = geom.Simplify(way, 0.01); len(way) < 2 {
		way = append(way, way[0])
	}
	return way
}

// cutAcross gives a wire that has no way round the nodes one that ignores them.
func (x *wire) cutAcross() {
	var stubs [2]geom.Point
	for i := range x.ends {
		t := &x.ends[i]
		toward, most := x.ends[1-i].box.Center().Sub(t.box.Center()), math.Inf(-1)
		for _, exit := range t.exits {
			if score := exit.Side.Normal().Dot(toward); score > most {
				t.exit, most = exit, score
			}
		}
		stubs[i] = t.exit.At.Add(t.exit.Side.Normal().Mul(t.arrow + stem))
	}
	axis := headingOf(x.ends[0].exit.Side) & 1
	x.corners = []geom.Point{x.ends[0].exit.At, stubs[0], point(axis, stubs[0].On(axis), stubs[1].On(1-axis)), stubs[1], x.ends[1].exit.At}
}
