package orthogonal

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// This file judges a finished picture.

// routed returns a copy of a drawing with ways for the edges of g, and the price of
// the picture: of its bends, crossings, length, page and texts.
func (p *problem) routed(g *scene.Graph, placed *scene.Drawing) (*scene.Drawing, float64) {
	d := scene.NewDrawing(g)
	d.Nodes, d.Clusters, d.CaptionShifts, d.LabelRooms = placed.Nodes, placed.Clusters, placed.CaptionShifts, placed.LabelRooms
	d.EndSides, d.Plane = placed.EndSides, p.plane
	route.FindWays(g, d)
	d.Stats.Crossings, _ = sheet.Crossings(g, d)
	d.Stats.Planar = p.planar
	var length float64
	for e, edge := range p.Edges {
		if line := d.Route(int32(e)).Points; !edge.Invisible && len(line) > 1 {
			d.Stats.Bends, length = d.Stats.Bends+len(line)-2, length+geom.Length(line)
		}
	}
	page := geom.Nothing()
	for _, box := range slices.Concat(d.Nodes, d.Clusters) {
		page = page.Union(box)
	}
	price := float64(bend*d.Stats.Bends+crossing*d.Stats.Crossings) + 2*p.tautness*cellLength*length/(p.pitch[0]+p.pitch[1]) + p.pagePrice(page.W(), page.H())
	price += struck * float64(p.struckTexts(g, d)+crowdedHeads(g, d))
	if p.plane && d.Stats.Crossings > 0 {
		price *= 100 // any picture without one is better
	}
	return d, price
}

// struckTexts counts the labels that lie on something, and the edges that run through titles.
func (p *problem) struckTexts(g *scene.Graph, d *scene.Drawing) (count int) {
	if d.Labels != nil {
		clash := label.On(sheet.New(g, d)).PlaceLabels()
		count = clash.Nodes + clash.Texts + clash.Lines + clash.Own
	}
	for c, cluster := range g.Clusters {
		title := label.Title(g, d, int32(c))
		for e := 0; e < len(g.Edges) && !cluster.Label.Empty() && d.Clusters[c].W() < 2*cluster.Label.W; e++ {
			line := d.Route(int32(e)).Points
			for k := 1; k < len(line) && !g.Edges[e].Invisible; k++ {
				if title.Meets(line[k-1], line[k]) {
					count++
				}
			}
		}
	}
	return count
}

// crowdedHeads counts the pairs of arrowheads that overlap without being one.
func crowdedHeads(g *scene.Graph, d *scene.Drawing) (count int) {
	const breadth = 0.7 // of an arrowhead, in lengths
	heads := map[int32][]geom.Rect{}
	for end := range int32(2 * len(g.Edges)) {
		line, length := d.Route(end/2).Points, scene.ArrowOf(g, end)
		if len(line) < 2 || length == 0 || g.Edges[end/2].Invisible {
			continue
		}
		tip, next := line[0], line[1]
		if end&1 == 1 {
			tip, next = line[len(line)-1], line[len(line)-2]
		}
		out := next.Sub(tip).Unit().Mul(length)
		head := geom.Span(tip.Sub(out.Perp().Mul(breadth/2)), tip.Add(out).Add(out.Perp().Mul(breadth/2)))
		v, _ := scene.EndOf(g, end)
		for _, other := range heads[v] {
			if other != head && other.Overlaps(head) {
				count++
			}
		}
		heads[v] = append(heads[v], head)
	}
	return count
}

// splitRankSet returns a warning for the first rank set that is not one row of a drawing, if there is one.
func (p *problem) splitRankSet(d *scene.Drawing) []scene.Warning {
	depth := func(v int32) float64 { return d.Nodes[v].Center().On(p.ahead >> 1) }
	for _, set := range p.Ranks {
		for _, v := range set.Nodes {
			if first := set.Nodes[0]; math.Abs(depth(v)-depth(first)) > 1 {
				names := []string{p.Name(first), p.Name(v)}
				return []scene.Warning{{Text: fmt.Sprintf("a rank set is split, as at %.40q and %.40q", names[0], names[1]), Nodes: names}}
			}
		}
	}
	return nil
}
