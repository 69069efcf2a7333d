package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/lettering"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// The least contrast ratios, after WCAG 2: for text, and for large text and lines.
const goodContrast, leastContrast = 4.5, 3

// valueOf returns the first colour of a list, which is transparent if it is none.
func valueOf(list string, attrs *dotio.Attrs) colour.RGBA {
	if list == "" {
		return colour.RGBA{}
	}
	value, _ := colour.Value(firstColour(list, attrs), attrs.Get("colorscheme"))
	return value
}

// groundOf returns the colour behind the nodes of a cluster, or of the page.
func (p *page) groundOf(cluster int32) colour.RGBA {
	if p.grounds == nil {
		p.grounds = map[int32]colour.RGBA{scene.Root: valueOf(p.graph.Attrs.Get("bgcolor"), p.graph.Attrs).Over(colour.White)}
		for i, c := range p.clusterAt {
			if attrs := p.graph.Subgraphs[i].Attrs; c != scene.Root {
				fill := attrs.Get("bgcolor")
				if isFilled(attrs) {
					fill = cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), fill, "lightgrey")
				}
				p.grounds[c] = valueOf(fill, attrs).Over(p.grounds[p.scene.Clusters[c].Parent])
			}
		}
	}
	return p.grounds[cluster]
}

// colourOf returns the colour on which a node's label stands.
func (p *page) colourOf(index int) colour.RGBA {
	i, attrs := p.nodeAt.of(index), p.graph.Nodes[index].Attrs
	fill := p.themeFill(i)
	if isFilled(attrs) {
		fill = fillOf(attrs)
	}
	return valueOf(fill, attrs).Over(p.groundOf(p.scene.Nodes[i].Cluster))
}

// inkOn returns a colour if it has the least contrast with a ground, and else black or white.
func inkOn(ground, wanted colour.RGBA, least float64) colour.RGBA {
	switch {
	case wanted.Over(ground).Contrast(ground) >= least:
		return wanted
	case colour.White.Contrast(ground) > colour.Black.Contrast(ground):
		return colour.White
	}
	return colour.Black
}

// contrasting returns a node's attributes with a fontcolor that shows on a ground. A
// colour that the author chose stays, unless the ground is not the one it was chosen for.
func (p *page) contrasting(attrs *dotio.Attrs, ground colour.RGBA, groundIsNew bool) *dotio.Attrs {
	own, least := cmp.Or(attrs.Get("fontcolor"), "black"), goodContrast
	if own != "black" && own != p.theme.text {
		if least = leastContrast; !groundIsNew {
			return attrs
		}
	}
	if ink := inkOn(ground, valueOf(own, attrs), least); ink != valueOf(own, attrs) {
		return authored.Change(attrs, dotio.Attr{Name: "fontcolor", Value: ink.String()})
	}
	return attrs
}

// pageInk returns the colour of legends and leaders.
func (p *page) pageInk() colour.RGBA {
	const softBlack = "#333333"
	return inkOn(p.groundOf(scene.Root), valueOf(cmp.Or(p.graph.Attrs.Get("fontcolor"), softBlack), p.graph.Attrs), leastContrast)
}

// hidesBackground reports whether a room cannot be made to show what is painted beneath it.
func (p *page) hidesBackground(index int) bool {
	attrs, cluster := p.graph.Nodes[index].Attrs, p.scene.Nodes[p.nodeAt.of(index)].Cluster
	patterned := isFilled(attrs) && (!measure.HasStyle(attrs.Get("style"), "filled") || strings.Contains(fillOf(attrs), ":"))
	return patterned || !p.isFitted(index) || cluster != scene.Root && p.covered[cluster]
}

// seeThrough lets a leader show on a room with a fill of its own. The fill is painted in
// the background, and the node keeps a trace of it, so that its tooltip and link work.
func (p *page) seeThrough(index int) {
	const trace = 1.0 / 16
	node, boxes := &p.graph.Nodes[index], p.boxesOf(index)
	fill := valueOf(fillOf(node.Attrs), node.Attrs)
	if !isFilled(node.Attrs) || fill.A < 1 || p.scene.Nodes[p.nodeAt.of(index)].Invisible {
		return
	}
	if boxes == nil {
		boxes = []geom.Rect{p.drawing.Nodes[p.nodeAt.of(index)]}
	}
	p.figures = append(p.figures, figure{kind: scene.MarkArea, points: outline(boxes), colour: fill.String(), beneath: true})
	fill.A = trace
	node.Attrs = authored.Change(node.Attrs, dotio.Attr{Name: "fillcolor", Value: fill.String()})
}

// leader returns the line from room i to its name, with a dot in the room. On a fill that
// would hide it, the line gets a casing in the colour of the page.
func (p *page) leader(i int32, label lettering.Label, fills []colour.RGBA, unit float64) []figure {
	const width, casing, radius, corners = 0.5, 1.3, 1.2, 8
	ink, start := p.pageInk(), label.Leader[0]
	var figures []figure
	if slices.ContainsFunc(label.Crossed, func(k int32) bool { return ink.Contrast(fills[k]) < leastContrast }) {
		figures = append(figures, figure{kind: scene.MarkLine, points: slices.Clone(label.Leader), colour: p.groundOf(scene.Root).String(), width: casing * unit})
	}
	dot, size := make([]geom.Point, corners), radius*unit
	for _, box := range label.Boxes {
		if box.Has(start) {
			size = min(size, box.W()/4, box.H()/4)
		}
	}
	for k := range dot {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / corners)
		dot[k] = start.Add(geom.Pt(cos, sin).Mul(size))
	}
	return append(figures,
		figure{kind: scene.MarkLine, points: label.Leader, colour: ink.String(), width: width * unit},
		figure{kind: scene.MarkArea, points: dot, colour: inkOn(fills[i], ink, leastContrast).String()})
}
