package label

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// WithoutFloatingLabels returns a copy of g without the labels that labelfloat
// lets a layout keep no room for, or nil if there is none.
func WithoutFloatingLabels(g *scene.Graph) *scene.Graph {
	if !sheet.Checked(g) || !slices.ContainsFunc(g.Edges, floats) {
		return nil
	}
	bare := *g
	bare.Edges = slices.Clone(g.Edges)
	for i := range bare.Edges {
		if e := &bare.Edges[i]; floats(*e) {
			e.EdgeLook = new(*e.EdgeLook)
			e.Label = geom.Size{}
		}
	}
	return &bare
}

func floats(e scene.Edge) bool { return e.LabelFloat && !e.Label.Empty() && e.Tail != e.Head }

// FloatLabels adds those labels to a drawing that was made without them. They
// may lie on edges. It reports false if one has to cover a node or other text.
func FloatLabels(g *scene.Graph, d *scene.Drawing) bool {
	if d.Labels == nil {
		d.Labels = make([]geom.Point, len(g.Edges))
	}
	p := On(sheet.New(g, d))
	var texts []text
	for _, t := range p.texts() {
		switch {
		case t.kind == edgeLabel && floats(g.Edges[t.of]):
			texts = append(texts, t)
		case t.kind == title:
			p.AddText(Title(g, d, t.of), sheet.NoEdge)
		case !p.hidden(&t):
			p.AddText(geom.Around(*p.slot(&t), t.size), sheet.NoEdge)
		}
	}
	return !p.settle(texts, rounds).Covers()
}
