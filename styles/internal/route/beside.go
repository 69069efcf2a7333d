package route

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// besideLabel is a label that slides along one axis to stay beside its edge
// while that is eased.
type besideLabel struct {
	block int32
	away  geom.Point // from the edge to the label; zero if it cannot follow
}

func (s *surroundings) labelBox(e int32) geom.Rect {
	return geom.Around(s.d.Labels[e], s.g.Edges[e].Label)
}

// addLabel files the label of edge e, on the side of its edge where it is nearest.
func (s *surroundings) addLabel(e int32) {
	l, least := &besideLabel{block: int32(len(s.blocks))}, float64(followReach)
	s.addBlock(geom.Corners(s.labelBox(e)), labelBlock, e)
	for side := scene.North; side <= scene.East && s.bands[e].loose; side++ {
		// Text lies beside a line more calmly than over it, unless the line is nearly level.
		room := roomAhead(s.labelBox(e), side.Normal().Mul(-1), s.bands[e].line)
		if room = math.Abs(room) + float64(upDownBias*math.Abs(side.Normal().Y)); room < least {
			l.away, least = side.Normal(), room
		}
	}
	s.labels[e] = l
}

// roomAhead returns how far a box can slide along an axis before it touches a
// polyline. That is negative if the line is in it, or less than followReach behind.
func roomAhead(box geom.Rect, dir geom.Point, line []geom.Point) float64 {
	room, front, half := math.Inf(1), geom.Rim(box, dir), geom.Extent(box.Size(), dir.Perp())/2
	for i := 1; i < len(line); i++ {
		a, b := line[i-1].Sub(front), line[i].Sub(front)
		u, v := dir.Cross(a), dir.Cross(b)
		if min(u, v) >= half || max(u, v) <= -half {
			continue
		}
		for _, t := range [...]float64{(min(max(u, -half), half) - u) / (v - u), (min(max(v, -half), half) - u) / (v - u)} {
			if u == v {
				a, b, t = b, a, 0
			}
			if ahead := a.Lerp(b, t).Dot(dir); ahead > -followReach {
				room = min(room, ahead)
			}
		}
	}
	return room
}

// play returns how far the label of edge e can slide in a direction and keep a gap.
// That is negative if it has less of one already.
func (s *surroundings) play(e int32, dir geom.Point, gap float64) float64 {
	box, play := s.labelBox(e), float64(rayLength)
	swept := geom.Span(geom.Rim(box, dir.Add(dir.Perp())), geom.Rim(box, dir.Sub(dir.Perp())).Add(dir.Mul(rayLength+gap)))
	for i := range s.blockIndex.Near(swept) {
		if b := &s.blocks[i]; i != s.labels[e].block && b.Box.Overlaps(swept) {
			play = min(play, geom.Rim(b.Box, dir.Mul(-1)).Sub(geom.Rim(box, dir)).Dot(dir)-gap)
		}
	}
	for i := range s.pieceIndex.Near(swept) {
		if p := &s.pieces[i]; p.owner != e {
			if room := roomAhead(box, dir, p.points); room > -geom.Extent(box.Size(), dir) {
				play = min(play, room-gap)
			}
		}
	}
	return max(play, -gap)
}

// keepOffOwnLabel lets a band push its label only as far as that can slide, and
// leave it only as far as that can follow.
func (s *surroundings) keepOffOwnLabel(e int32, samples []sample) {
	l := s.labels[e]
	if l == nil || l.away == (geom.Point{}) {
		return
	}
	box := s.labelBox(e)
	// An edge whose label is pressed from the far side gives way, and the label follows.
	play := s.play(e, l.away, textGap)
	pushed := geom.HullOf(geom.Corners(box.Shift(l.away.Mul(play))))
	for i := range samples {
		if p := &samples[i]; min(p.from[0], p.from[1]) >= 0 && box.Grow(2*rayLength).Has(p.at) {
			p.keepOffHull(&pushed, max(label.Pad-1+min(play, 0), -textGap), label.Pad+2)
		}
	}
}

// labelFollows moves the label of edge e beside a new line, and reports false if
// it cannot get there.
func (s *surroundings) labelFollows(e int32, line []geom.Point) bool {
	l := s.labels[e]
	if l == nil || l.away == (geom.Point{}) {
		return true
	}
	box, size := s.labelBox(e), s.g.Edges[e].Label
	pad := label.Offset(size, l.away) - geom.Extent(size, l.away)/2
	by := pad - roomAhead(box, l.away.Mul(-1), line)
	switch {
	case math.Abs(by) < still:
		return true
	case math.IsInf(by, 0):
		return false
	}
	dir := l.away.Mul(math.Copysign(1, by))
	slide := min(math.Abs(by), max(s.play(e, dir, leastTextGap), 0))
	letters := box.Shift(dir.Mul(slide)).Grow(-sheet.TextSlack)
	if roomAhead(letters, l.away.Mul(-1), line) < min(pad, 1) || by < -slide-adrift {
		return false
	}
	s.putLabel(e, s.d.Labels[e].Add(dir.Mul(slide)))
	return true
}

func (s *surroundings) putLabel(e int32, at geom.Point) {
	l := s.labels[e]
	s.blockIndex.Remove(l.block)
	s.d.Labels[e], l.block = at, int32(len(s.blocks))
	s.addBlock(geom.Corners(s.labelBox(e)), labelBlock, e)
}

// labelMoves looks for a clear place for the label of edge e beside a straight
// line, so that the edge need not bend to pass it. It reports whether there is one.
func (s *surroundings) labelMoves(e int32, chord []geom.Point) bool {
	l, size := s.labels[e], s.g.Edges[e].Label
	for _, share := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7} {
		for _, away := range [...]geom.Point{l.away, l.away.Mul(-1)} {
			box := geom.Around(chord[0].Lerp(chord[1], share), size)
			box = box.Shift(away.Mul(geom.Extent(size, away)/2 + followReach))
			by := label.Offset(size, away) - geom.Extent(size, away)/2 - roomAhead(box, away.Mul(-1), chord)
			if box = box.Shift(away.Mul(by)); by < 0 && !math.IsInf(by, 0) && s.isClear(e, box) {
				l.away = away
				s.putLabel(e, box.Center())
				return true
			}
		}
	}
	return false
}

// isClear reports whether a label of edge e would touch nothing, and be nearer to
// its own edge than to another.
func (s *surroundings) isClear(e int32, box geom.Rect) bool {
	for i := range s.blockIndex.Near(box.Grow(leastTextGap)) {
		if i != s.labels[e].block {
			return false
		}
	}
	for i := range s.pieceIndex.Near(box.Grow(textGap)) {
		p, margin := &s.pieces[i], float64(textGap)
		if p.owner < 0 {
			margin = 0
		} else if p.owner == e {
			continue
		}
		for k := 1; k < len(p.points); k++ {
			if box.Grow(margin).Meets(p.points[k-1], p.points[k]) {
				return false
			}
		}
	}
	return true
}
