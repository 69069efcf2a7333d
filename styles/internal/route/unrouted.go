package route

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route/around"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// FindWays gives a way round the nodes to each edge that has neither a way nor a
// route, and its label a first place.
func FindWays(g *scene.Graph, d *scene.Drawing) {
	task := around.Task{Graph: g, Drawing: d, Exit: func(v int32, port *scene.Port, toward geom.Point) around.Exit {
		x := ExitOf(port, scene.ShapeOf(g, d, v), d.Nodes[v].Size(), toward)
		if port.Cell == nil && (port.Compass.X == 0 || port.Compass.Y == 0) {
			x.Slack = CompassRoom(geom.Extent(d.Nodes[v].Size(), x.Side.Normal().Perp()))
		} else if port.Compass.X == 0 || port.Compass.Y == 0 { // two edges may need one line
			x.Slack = max(x.Slack, LeastCompassRoom)
		}
		return around.Exit{At: x.At.Add(d.Nodes[v].Center()), Side: x.Side, Slack: x.Slack}
	}}
	var unrouted []int32
	for e := range int32(len(g.Edges)) {
		if len(d.Route(e).Points) == 0 {
			unrouted = append(unrouted, e)
		}
	}
	if unrouted == nil {
		return
	}
	for c, cluster := range g.Clusters {
		if !cluster.Label.Empty() {
			task.Titles = append(task.Titles, around.Title{
				Box: label.Title(g, d, int32(c)), Slides: cluster.LabelFree && d.Clusters[c].W() > 2*(cluster.Label.W-sheet.TitlePad),
			})
		}
	}
	if g.Splines == scene.SplinesOrtho {
		task.Edges = unrouted
		if task.Edges = keepSquareWays(task); task.Edges != nil {
			around.Square(task)
		}
	} else {
		task.Edges = slices.DeleteFunc(slices.Clone(unrouted), func(e int32) bool { return g.Edges[e].Tail == g.Edges[e].Head })
		around.Loose(task)
	}
	d.LabelRooms, d.EndSides = nil, nil
	loops := map[int32][]int32{}
	for _, e := range unrouted {
		if line := d.Route(e).Points; len(line) == 0 {
			loops[g.Edges[e].Tail] = append(loops[g.Edges[e].Tail], e)
		} else if size := g.Edges[e].Label; !size.Empty() {
			at, dir := geom.Along(line, 0.5)
			aside := dir.Perp()
			if v := g.Edges[e].Tail; v == g.Edges[e].Head && aside.Dot(at.Sub(d.Nodes[v].Center())) < 0 {
				aside = aside.Mul(-1) // out of the loop
			}
			d.Labels[e] = at.Add(aside.Mul(label.Offset(size, aside)))
		}
	}
	if len(loops) > 0 {
		placeLoops(g, d, loops)
	}
	if d.Labels != nil {
		was := slices.Clone(d.Labels)
		label.On(sheet.New(g, d)).PlaceLabels()
		for _, e := range unrouted {
			was[e] = d.Labels[e]
		}
		d.Labels = was
	}
}

// placeLoops draws some loops of each node where they meet the least.
func placeLoops(g *scene.Graph, d *scene.Drawing, loops map[int32][]int32) {
	if g.Splines != scene.SplinesOrtho {
		newReshaper(g, d).placeLoops(scene.Bundles(g))
		return
	}
	for v := range int32(len(g.Nodes)) {
		if loops[v] != nil {
			drawLoopWay(g, d, scene.LoopWay{Edges: loops[v], Toward: scene.East.Normal(), Slope: 1})
		}
	}
}
