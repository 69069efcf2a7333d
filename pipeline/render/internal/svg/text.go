package svg

import (
	"cmp"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A chunk is text that is anchored as a whole. It starts wherever an x is given.
type chunk struct {
	pieces []piece
	at     geom.Point // of the next piece
	spaced bool       // it is empty, or ends in a space
}

type piece struct {
	state
	at     geom.Point
	glyphs []paint.PlacedGlyph
}

func (p *painter) text(e *element, s state) {
	c := chunk{spaced: true}
	p.spans(e, s, &c)
	p.flush(&c)
}

// spans adds the text within e to c.
func (p *painter) spans(e *element, s state, c *chunk) {
	at := s.point(e, "x", "y")
	if e.attrs["x"] != "" {
		p.flush(c)
		c.at.X = at.X
	}
	if e.attrs["y"] != "" {
		c.at.Y = at.Y
	}
	c.at = c.at.Add(s.point(e, "dx", "dy"))
	for _, child := range e.children {
		switch child.name {
		case "":
			p.add(child.text, s, c)
		case "tspan":
			p.spans(child, s.within(child), c)
		case "textPath":
			p.skip("<textPath>")
		}
	}
}

// add sets text, with each run of white space as one space.
func (p *painter) add(text string, s state, c *chunk) {
	var line []rune
	for _, r := range text {
		space := strings.ContainsRune(" \t\r\n", r)
		if !space {
			line = append(line, r)
		} else if !c.spaced {
			line = append(line, ' ')
		}
		c.spaced = space
	}
	weight, slant := s.properties["font-weight"], s.properties["font-style"]
	glyphs, ems := p.setter.Set(string(line), cmp.Or(s.properties["font-family"], "serif"), fonts.Style{
		Bold: strings.HasPrefix(weight, "bold") || measure.Number(weight, 0, 0, 1000) >= 600, Italic: slant == "italic" || slant == "oblique",
	})
	c.pieces = append(c.pieces, piece{s, c.at, glyphs})
	c.at.X += float64(ems * s.fontSize)
}

var (
	anchorShares  = map[string]float64{"middle": 0.5, "end": 1}
	baselineDrops = map[string]float64{"middle": 0.27, "central": 0.35, "hanging": 0.75} // in ems
)

// flush paints a chunk, and empties it.
func (p *painter) flush(c *chunk) {
	for _, piece := range c.pieces {
		first := c.pieces[0]
		shift := geom.Pt(float64((first.at.X-c.at.X)*anchorShares[first.properties["text-anchor"]]),
			float64(piece.fontSize*baselineDrops[piece.properties["dominant-baseline"]]))
		m := scaling(piece.fontSize, -piece.fontSize).Then(translation(piece.at.Add(shift))).Then(piece.matrix)
		ink := p.ink("fill", "black", geom.Rect{}, piece.state)
		if len(piece.glyphs) > 0 && !piece.hidden() && ink.Color.A > 0 && isFinite(m.X) && isFinite(m.Y) && isFinite(m.Origin) {
			p.canvas.Text(paint.Run{Glyphs: piece.glyphs, Matrix: m, Color: ink.Color})
		}
	}
	c.pieces, c.spaced = nil, true
}
