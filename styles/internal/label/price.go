package label

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// price returns what a spot costs a text, apart from the other texts that are being placed.
func (p *Placer) price(t *text, s *spot) float64 {
	if s.priced {
		return s.price
	}
	s.priced, s.price = true, s.dislike
	if p.hidden(t) {
		return s.price
	}
	box := geom.Around(s.at, t.size)
	s.clash = p.Under(box, t.edge())
	clash := s.clash
	asked := s.given && t.kind != edgeLabel
	if asked { // the file's place is left only to make the text readable
		clash.Frames = 0
	}
	s.price += clash.Cost()
	if t.edge() == sheet.NoEdge {
		return s.price
	}
	if clash.Lines >= manyLines { // no reader could tell whose it is
		s.price += doubtPrice + mistakePrice*mostMistake
		return s.price
	}
	line := p.lineOf(t)
	own := sheet.Gap(sheet.Letters(box), line)
	switch {
	case clash.Own > 0: // the sheet has priced a line through the middle
	case own > 0:
		s.price += loosePrice * max(1-own/sheet.TextSlack, 0)
		if t.kind == edgeLabel { // beyond the end of a slanted edge, even a corner is not near it
			s.price += adriftPrice * max(own-nearEnough, 0)
		}
	case sheet.Gap(surelyFilled(box), line) == 0:
		s.price += ownLinePrice
	default:
		s.price += loosePrice
	}
	if !asked {
		s.price += p.doubt(t, box, own)
	}
	return s.price
}

// surelyFilled returns the part of a label's box that its own edge has to keep out of.
func surelyFilled(box geom.Rect) geom.Rect {
	size, corner := sheet.Letters(box).Size(), 2*looseCorner(min(box.W(), box.H()))
	return geom.Around(box.Center(), geom.Size{W: size.W - 2*looseEnd(box.Size()) - corner, H: size.H - corner})
}

// doubt prices the risk that a reader takes a label for that of another edge. It is
// nothing if every other edge is plainly further from the letters than the label's
// own, which is the given distance away.
func (p *Placer) doubt(t *text, box geom.Rect, own float64) float64 {
	own = min(own, sheet.LabelReach)
	other := p.OtherEdge(sheet.Letters(box), t.of, own+plainly)
	return float64(doubtPrice*min((own+plainly-other)/plainly, 1)) + float64(mistakePrice*min(max(own-other, 0)/plainly, mostMistake))
}

// between prices two texts that lie on each other, or so close on one line that
// they read as one.
func between(a, b geom.Rect) (price float64, covers bool) {
	if a.Overlaps(b.Grow(-1)) {
		shared := geom.Span(a.Clamp(b.Min), a.Clamp(b.Max))
		return sheet.CoverCost * (1 + shared.W()*shared.H()/max(min(a.W()*a.H(), b.W()*b.H()), 1)), true
	}
	if wordReach(a).Overlaps(sheet.Letters(b)) || wordReach(b).Overlaps(sheet.Letters(a)) {
		return runOnPrice, false
	}
	return 0, false
}

// wordReach returns the box of a text with the space of a word's gap on its left and right.
func wordReach(r geom.Rect) geom.Rect {
	return geom.Around(r.Center(), geom.Size{W: r.W() + 2*wordGap, H: sheet.Letters(r).H()})
}
