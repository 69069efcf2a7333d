package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// drawRanks draws g in ranks. Three steps are built round the layered package,
// each on the next: [drawWrapped], [drawTurned] and [drawLanes].
func drawRanks(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if req.Wrap {
		return drawWrapped(g, req)
	}
	return drawTurned(g, req)
}

// hasLanes reports whether the components of g share lanes, and so cannot be packed.
func hasLanes(g *scene.Graph, _ scene.Request) bool { return g.Lanes }

// omitted is the number in the whole graph of something that only a part has.
const omitted int32 = -1

// numbers returns the numbers of total things, of which only the first are kept.
func numbers(kept, total int) []int32 {
	list := slices.Repeat([]int32{omitted}, total)
	for i := range kept {
		list[i] = int32(i)
	}
	return list
}

// copyTo copies the part's boxes, frames and ways into all, before its edges are
// drawn. An edge that is omitted keeps no way, so that one is found round the nodes.
func (p *part) copyTo(all *scene.Drawing) {
	d := p.drawing
	for i, v := range p.nodes {
		if v != omitted {
			all.Nodes[v] = d.Nodes[i]
		}
	}
	for i, c := range p.clusters {
		if c != omitted {
			all.Clusters[c] = d.Clusters[i]
		}
	}
	for i, e := range p.edges {
		if e == omitted {
			continue
		}
		if way := d.Way(int32(i)); way.Kind != scene.NoWay {
			all.SetWay(e, way)
		} else {
			all.SetRoute(e, d.Route(int32(i)))
		}
		if d.Labels != nil && all.Labels != nil {
			all.Labels[e] = d.Labels[i]
		}
	}
	renumbered := func(edges []int32) (list []int32) {
		for _, e := range edges {
			if p.edges[e] != omitted {
				list = append(list, p.edges[e])
			}
		}
		return list
	}
	for _, l := range d.Loops {
		if l.Edges = renumbered(l.Edges); l.Edges != nil {
			all.Loops = append(all.Loops, l)
		}
	}
	for _, b := range d.Bundles {
		if b.Edges = renumbered(b.Edges); len(b.Edges) > 1 {
			all.Bundles = append(all.Bundles, b)
		}
	}
	addStats(&all.Stats, d.Stats)
}

// everything returns the part that is all of g, with its drawing.
func everything(g *scene.Graph, d *scene.Drawing) *part {
	all := func(n int) []int32 { return numbers(n, n) }
	return &part{nodes: all(len(g.Nodes)), edges: all(len(g.Edges)), clusters: all(len(g.Clusters)), drawing: d}
}

// blank returns a drawing of g into which parts can be copied.
func blank(g *scene.Graph) *scene.Drawing {
	d := scene.NewDrawing(g)
	d.Stats.Planar = true
	return d
}

// finished returns a finished copy of d, which shows the room that its loops and labels take.
func finished(g *scene.Graph, d *scene.Drawing) (*scene.Drawing, error) {
	trial := blank(g)
	everything(g, d).copyTo(trial)
	return trial, finish.Complete(g, trial, route.Free, false)
}

// mapRect returns the image of r under f, which must map axes to axes.
func mapRect(r geom.Rect, f func(geom.Point) geom.Point) geom.Rect {
	return geom.Span(f(r.Min), f(r.Max))
}
