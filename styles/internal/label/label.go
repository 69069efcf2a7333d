// Package label places text. It takes a drawing whose edges are drawn, and gives
// a place to every label of an edge, an end, a node and a cluster.
//
// Each text has a list of spots that it may take (spots.go, titles.go). A spot has
// a price for what lies there and for any doubt about whose the text is
// (price.go). One choice is then made for all texts together (choose.go).
package label

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// kind tells what a text labels. Texts take their first places in this order.
type kind uint8

const (
	title kind = iota
	edgeLabel
	tailLabel
	headLabel
	edgeXLabel
	nodeXLabel
)

// text is a label that needs a place.
type text struct {
	kind kind
	of   int32 // its cluster, edge or node
	size geom.Size

	line   []geom.Point // its edge, from the end that it belongs to
	spots  []spot       // the best liked first
	listed bool         // spots is complete; until then it holds at most the spot that was given
}

// edge returns the edge of a text, or sheet.NoEdge.
func (t *text) edge() int32 {
	if t.kind == title || t.kind == nodeXLabel {
		return sheet.NoEdge
	}
	return t.of
}

// Placer places labels on a sheet.
type Placer struct {
	*sheet.Sheet
	g *scene.Graph
	d *scene.Drawing
}

// On returns the Placer of a sheet.
func On(s *sheet.Sheet) *Placer {
	g, d := s.Graph()
	return &Placer{s, g, d}
}

// Place places all text of a drawing. The label of an edge stays where d.Labels
// has it, unless another place is clearly better. If d.Labels is nil, or the place
// is not by the edge, the label has no place yet.
func Place(g *scene.Graph, d *scene.Drawing) {
	texts := (&Placer{g: g, d: d}).texts()
	if len(texts) == 0 {
		return
	}
	p := On(sheet.New(g, d))
	for i := range texts {
		if t := &texts[i]; t.kind == edgeLabel && d.Labels != nil {
			p.keepPlace(t)
		}
	}
	p.widenFrames(texts)
	if d.Boxes {
		p.addRooms()
	}
	p.settle(texts, rounds)
}

// texts lists the texts of the graph.
func (p *Placer) texts() (texts []text) {
	add := func(k kind, of int, size geom.Size) {
		if !size.Empty() {
			texts = append(texts, text{kind: k, of: int32(of), size: size})
		}
	}
	for c, cluster := range p.g.Clusters {
		if !cluster.Label.Empty() {
			add(title, c, titleSize(cluster))
		}
	}
	for k := edgeLabel; k <= edgeXLabel; k++ {
		for i, e := range p.g.Edges {
			add(k, i, [...]geom.Size{edgeLabel: e.Label, tailLabel: e.TailLabel, headLabel: e.HeadLabel, edgeXLabel: e.XLabel}[k])
		}
	}
	for v, node := range p.g.Nodes {
		add(nodeXLabel, v, node.XLabel)
	}
	return texts
}

// keepPlace gives the label of an edge the place that the layout has kept for it,
// if that is by the edge. In a large drawing it gets no other, unless its edge has
// left the layout's way.
func (p *Placer) keepPlace(t *text) {
	at, edge := p.d.Labels[t.of], p.g.Edges[t.of]
	if p.hidden(t) || !math.IsNaN(at.X) && sheet.Gap(geom.Around(at, t.size), p.lineOf(t)) <= sheet.LabelReach*math.Sqrt2 {
		t.spots = []spot{{at: at, given: true}}
		t.listed = p.hidden(t) || !sheet.Checked(p.g) && p.g.Splines != scene.SplinesLine && !scene.Clipped(edge)
	}
}

// hidden reports whether nothing shows of a text, so that it is in the way of no other.
func (p *Placer) hidden(t *text) bool {
	return t.edge() != sheet.NoEdge && p.g.Edges[t.of].Invisible
}

// addRooms files what the sheet does not know of rooms and bars: their names,
// which a label that has to lie in a room still keeps off, and their further boxes.
func (p *Placer) addRooms() {
	for v, box := range p.d.Nodes {
		if p.g.Nodes[v].Invisible {
			continue
		}
		p.AddText(geom.Around(box.Center(), p.g.Nodes[v].BoxSize).Grow(-Pad), sheet.NoEdge)
		for i := 0; p.d.Rooms != nil && i < len(p.d.Rooms[v]); i++ {
			if part := p.d.Rooms[v][i]; part != box {
				p.AddText(part, sheet.NoEdge)
			}
		}
	}
}

// settle chooses the places of some texts and writes them into the drawing. It
// returns the sum of what they still lie on.
func (p *Placer) settle(texts []text, rounds int) (all sheet.Clash) {
	c := newChoice(p, texts)
	c.choose(rounds)
	for i := range texts {
		t, at := &texts[i], c.spotOf(i).at
		if t.kind == title {
			p.shiftTitle(t.of, at)
		} else {
			*p.slot(t) = at
		}
		all = all.Plus(c.clash(i))
	}
	return all
}

// slot returns where the drawing holds the place of a text that is no title.
func (p *Placer) slot(t *text) *geom.Point {
	d, n := p.d, len(p.g.Edges)
	list := [...]*[]geom.Point{edgeLabel: &d.Labels, tailLabel: &d.TailLabels, headLabel: &d.HeadLabels, edgeXLabel: &d.XLabels, nodeXLabel: &d.NodeXLabels}[t.kind]
	if t.kind == nodeXLabel {
		n = len(p.g.Nodes)
	}
	if *list == nil {
		*list = make([]geom.Point, n)
	}
	return &(*list)[t.of]
}

// PlaceLabels gives the label of each edge but the loops a first place, for a
// layout that wants to know whether it has left room for them. It returns the
// sum of what they lie on.
func (p *Placer) PlaceLabels() sheet.Clash {
	var texts []text
	for e, edge := range p.g.Edges {
		if !edge.Label.Empty() && edge.Tail != edge.Head {
			p.DropLabel(int32(e))
			texts = append(texts, text{kind: edgeLabel, of: int32(e), size: edge.Label})
		}
	}
	all := p.settle(texts, 0)
	for _, t := range texts {
		p.SetLabel(t.of, p.d.Labels[t.of])
	}
	return all
}

// BesideNode returns the clearest place next to a node for a label, the upper
// left if that will do, and keeps later labels off it.
func (p *Placer) BesideNode(v int32, size geom.Size) geom.Point {
	c := newChoice(p, []text{{kind: nodeXLabel, of: v, size: size}})
	c.choose(0)
	p.AddText(geom.Around(c.spotOf(0).at, size), sheet.NoEdge)
	return c.spotOf(0).at
}
