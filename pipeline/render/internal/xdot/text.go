package xdot

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A line is pieces of text that are painted without gaps between them.
type line struct {
	pieces []piece
	left   float64 // where its room starts
	spare  float64 // of that room
	align  float64 // the share of spare that goes before it
}

type piece struct {
	paint.Run
	width float64
	flags int
}

// text adds a span on the baseline through at. It starts there, is centred there
// or ends there as align is -1, 0 or 1; room is the width that it was measured
// at, to which a wider font is condensed.
func (p *player) text(at geom.Point, align, room float64, text string) {
	mark, text, marked := measure.CutMark(text)
	if !marked {
		mark.Align = (align + 1) / 2
	}
	if !mark.Continues || p.line.pieces == nil {
		p.endLine()
		p.line = line{left: at.X - float64(room*(align+1)/2), align: mark.Align}
	}
	size := p.fontSize
	if p.flags&(superscript|subscript) != 0 {
		rise := -0.2
		if p.flags&superscript != 0 {
			rise = 0.35
		}
		at.Y, size = at.Y+float64(rise*size), size*5/6
	}
	glyphs, ems := p.Type.Set(text, p.font, fonts.Style{Bold: p.flags&bold != 0, Italic: p.flags&italic != 0})
	width, stretch := float64(ems*size), 1.0
	if width > room && room > 0 {
		width, stretch = room, room/width
	}
	run := paint.Run{Glyphs: glyphs, Matrix: paint.Matrix{X: geom.Pt(size*stretch, 0), Y: geom.Pt(0, size), Origin: at}}
	if !p.hidden && size > 0 {
		run.Color = p.pen.Color
	}
	p.line.pieces, p.line.spare = append(p.line.pieces, piece{run, width, p.flags}), p.line.spare+room-width
}

// endLine paints the line that has been gathered.
func (p *player) endLine() {
	x := p.line.left + float64(p.line.align*p.line.spare)
	for _, piece := range p.line.pieces {
		piece.Matrix.Origin.X, x = x, x+piece.width
		if piece.Color.A == 0 {
			continue
		}
		p.canvas.Text(piece.Run)
		for _, rule := range rules {
			if piece.flags&rule.flag != 0 {
				left := piece.Matrix.Apply(geom.Pt(0, rule.height))
				path := paint.Path{{Points: []geom.Point{left, left.Add(geom.Pt(piece.width, 0))}}}
				p.canvas.Stroke(path, paint.Pen{Color: piece.Color, Width: piece.Matrix.Y.Y / 16})
			}
		}
	}
	p.line = line{}
}

// rules are the lines along a text, with their heights above the baseline in ems.
var rules = []struct {
	flag   int
	height float64
}{{underline, -0.12}, {strikeThrough, 0.27}, {overline, 0.85}}
