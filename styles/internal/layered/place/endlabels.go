package place

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// This file keeps room for headlabels and taillabels. One or two on a side of a
// node lie left and right of its edges. Any more have to lie between edges.

const (
	// labelledFan is the number of ends on a side of a node up to which their labels get
	// room between them. More would need a page that nobody could take in.
	labelledFan = 12
	// fanShare is how far toward the next row the edges of a fan must have parted
	// enough for a label: further on, it would not plainly belong to its end.
	fanShare = 0.4
	// fanLines is the height of a band with such a fan, in heights of a label. It
	// keeps the edges steep enough for text to fit between them.
	fanLines = 10
	// tallFan is the most that such a band takes, in points.
	tallFan = 180
	// flankedFan is the number of right-angled ends that have room at their node:
	// two on its flanks, and two between those.
	flankedFan = 4
)

// endLabel returns the size of the label at an end.
func (l *layout) endLabel(end int32) geom.Size {
	e := l.g.Edges[end>>1]
	if e.Invisible {
		return geom.Size{}
	}
	return l.Axes.Size([...]geom.Size{e.TailLabel, e.HeadLabel}[end&1])
}

// besideEnd returns the room between an end and the next, if its label lies there.
func (l *layout) besideEnd(end int32) float64 {
	if size := l.endLabel(end); !size.Empty() {
		return size.W + labelPad + labelSep
	}
	return 0
}

// inWedge is besideEnd for edges that slant, and so cut the corners of a label.
func (l *layout) inWedge(end int32) float64 {
	return min(l.besideEnd(end)+l.endLabel(end).H/2, tallBand)
}

// enclosed reports whether an end has a label that is to lie between the edges of a fan.
func (l *layout) enclosed(end int32) bool {
	if l.endLabel(end).Empty() || l.isLevel(end>>1) {
		return false
	}
	ends := l.ends(l.nodeAt(end), l.sideOf(end))
	return len(ends) <= labelledFan && slices.Index(ends, end) > 0 && end != ends[len(ends)-1]
}

// spreadFans parts the edges on both sides of each enclosed label, by moving apart
// what they run to. Bars need not: they part the ends themselves.
func (l *layout) spreadFans(p *netsimplex.Problem) {
	if l.d.Boxes || !l.Proper || !slices.ContainsFunc(l.endList, l.enclosed) {
		return
	}
	if !l.square {
		l.partFans(p)
	}
	for i, end := range l.endList {
		if !l.enclosed(end) {
			continue
		}
		pitch := min(l.besideEnd(end), tallBand)
		if !l.square {
			pitch = l.inWedge(end) / fanShare
		}
		for _, pair := range [...][]int32{l.endList[i-1:], l.endList[i:]} {
			a, b := l.nextItem(pair[0]), l.nextItem(pair[1])
			if a < b && l.Items[a].Top == l.Items[b].Top && !l.isJoined(b) && !l.isJoined(a) {
				apart(p, anchor{variable: a}, anchor{variable: b}, pitch, 0)
			}
		}
	}
}

// hasEnclosed reports whether the fan that an end is in has an enclosed label.
func (l *layout) hasEnclosed(end int32) bool {
	ends := l.ends(l.nodeAt(end), l.sideOf(end))
	return len(ends) <= labelledFan && slices.ContainsFunc(ends, l.enclosed)
}

// partFans moves apart two nodes of a row whose fans cross, so that they do so
// beyond the enclosed labels.
func (l *layout) partFans(p *netsimplex.Problem) {
	for side := range 2 {
		last, lastEnd, lastWidth := int32(-1), int32(0), 0.0
		for i, it := range l.Items {
			if it.Kind != normalize.Node || len(l.ends(it.Of, side)) == 0 {
				continue
			}
			ends, width := l.ends(it.Of, side), 0.0
			for k := 0; k < len(ends) && len(ends) <= labelledFan; k++ {
				if l.enclosed(ends[k]) {
					width = max(width, l.inWedge(ends[k])*float64(len(ends)-1))
				}
			}
			if last >= 0 && l.Items[last].Top == it.Top && width+lastWidth > 0 && l.nextItem(lastEnd) > l.nextItem(ends[0]) {
				apart(p, anchor{variable: last}, anchor{variable: int32(i)}, (width+lastWidth)/2/(1-fanShare), 0)
			}
			last, lastEnd, lastWidth = int32(i), ends[len(ends)-1], width
		}
	}
}

// fanBand returns the least height of the band at an end, for an enclosed label.
func (l *layout) fanBand(end int32) float64 {
	if l.square || !l.enclosed(end) {
		return 0
	}
	return min(fanLines*l.endLabel(end).H, tallFan)
}

// stub returns how far a right-angled edge runs from an end before it may turn:
// past its arrowhead, and among other ends past its label.
func (l *layout) stub(end int32) float64 {
	if size := l.endLabel(end); !size.Empty() && len(l.ends(l.nodeAt(end), l.sideOf(end))) > 1 {
		return max(l.arrowAt(end), min(size.H+labelPad, tallBand/2))
	}
	return l.arrowAt(end)
}

// trackPitch returns the distance between the tracks of the band at an end that
// lets an enclosed label lie along its own.
func (l *layout) trackPitch(end int32) float64 {
	if l.d.Boxes || !l.enclosed(end) || len(l.ends(l.nodeAt(end), l.sideOf(end))) <= flankedFan {
		return 0
	}
	return min(l.endLabel(end).H, tallBand/2) + labelPad + labelSep
}
