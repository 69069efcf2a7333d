package label

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// spot is a place that a text may take.
type spot struct {
	at      geom.Point // of its centre
	dislike float64    // what the place would cost on an empty page
	given   bool       // by the layout or by the file

	priced bool
	price  float64     // with all that lies there, but for the texts that are being placed
	clash  sheet.Clash // with that
	filed  bool        // in the index of the choice
}

// lineOf returns the line of a text's edge, from the end that the text belongs to.
func (p *Placer) lineOf(t *text) []geom.Point {
	if t.line == nil {
		t.line = geom.Flatten(nil, p.d.Route(t.of))
		if len(t.line) < 2 {
			t.line = []geom.Point{p.d.Nodes[p.g.Edges[t.of].Tail].Center(), p.d.Nodes[p.g.Edges[t.of].Head].Center()}
		}
		if t.kind == headLabel {
			slices.Reverse(t.line)
		}
	}
	return t.line
}

// listSpots completes the spots of a text, with no more than most new ones.
func (p *Placer) listSpots(t *text, most int) {
	var spots []spot
	switch t.kind {
	case title:
		spots = titleSpots(p.d.Clusters[t.of], p.g.Clusters[t.of])
	case edgeLabel, edgeXLabel:
		spots = middleSpots(p.lineOf(t), t.size, most)
	case tailLabel, headLabel:
		spots = p.endSpots(t, most)
	case nodeXLabel:
		spots = p.spotsRound(t.of, t.size)
	}
	if len(t.spots) > 0 {
		for i := range spots {
			spots[i].dislike += movePrice
		}
		if t.kind == edgeLabel {
			spots = appendNudged(spots, t.spots[0].at)
		}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(a.dislike, b.dislike) })
	t.spots, t.listed = append(t.spots, spots[:min(len(spots), most)]...), true
}

// appendNudged adds the places a little to each side of one that a layout has kept,
// for a label that a neighbouring edge has come close to.
func appendNudged(spots []spot, at geom.Point) []spot {
	for _, by := range [...]float64{nudge, 2 * nudge} {
		for _, dir := range [...]geom.Point{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}} {
			spots = append(spots, spot{at: at.Add(dir.Mul(by)), dislike: gapPrice * by})
		}
	}
	return spots
}

// middleSpots lists about most places on both sides of a line. They are liked
// best by its middle and outside its bend, so that the labels of parallel edges
// keep to one side. A large label would seem adrift by an end or further off.
func middleSpots(line []geom.Point, size geom.Size, most int) []spot {
	reach, gaps := largeReach, []float64{0, Pad}
	if size.W+size.H <= smallLabel {
		reach, gaps = smallReach, append(gaps, sheet.LabelReach/2)
	}
	if most < 2*len(gaps)*(2*fewSteps+1) {
		gaps = gaps[:1]
	}
	length := geom.Length(line)
	middle, _ := geom.PointAlong(line, length/2)
	bulge := middle.Sub(line[0].Lerp(line[len(line)-1], 0.5))
	steps := max(min(int(reach*length/middleStep), most/(4*len(gaps)), mostSteps), fewSteps)
	spots := make([]spot, 0, 2*len(gaps)*(2*steps+1))
	for i := range 2*steps + 1 {
		off := reach * float64((i+1)/2*(1-i%2*2)) / float64(steps) // 0, then before and after the middle by turns
		at, dir := geom.PointAlong(line, (0.5+off)*length)
		for _, gap := range gaps {
			for _, centre := range beside(at, dir, size, gap) {
				dislike := float64(offMiddlePrice*math.Abs(off)) + float64(gapPrice*gap)
				if bulge.Len() > Pad && centre.Sub(at).Dot(bulge) < 0 {
					dislike += insidePrice
				}
				spots = append(spots, spot{at: centre, dislike: dislike})
			}
		}
	}
	return spots
}

// beside returns the places left and right of a line that passes a point in a direction.
func beside(at, dir geom.Point, size geom.Size, gap float64) [2]geom.Point {
	off := dir.Perp().Mul(Offset(size, dir.Perp()) + gap)
	return [2]geom.Point{at.Add(off), at.Sub(off)}
}

// Offset returns how far from its edge, along the unit vector dir, the
// centre of a label belongs. Labels are measured for the widest font that may
// draw them, so a long one is moved in lest a narrow font leave it adrift. So
// is one that meets the edge with a corner, which is often empty.
func Offset(size geom.Size, dir geom.Point) float64 {
	corner := min(size.W*math.Abs(dir.X), size.H*math.Abs(dir.Y))
	return geom.Extent(size, dir)/2 + Pad - float64(looseEnd(size)*math.Abs(dir.X)) - looseCorner(corner)
}

// looseEnd returns how much nearer its own edge a label may move. It never reaches the letters of the widest font.
func looseEnd(size geom.Size) float64 {
	return min(max(float64(narrowShare*size.W)-mostAdrift, 0), Pad)
}

// looseCorner returns how far it may cut into a corner of the given depth.
func looseCorner(depth float64) float64 { return max(depth/4-mostCorner, 0) }

// askedSpot returns the place that labelangle and labeldistance give an end label.
func (p *Placer) askedSpot(t *text) (at geom.Point, asked bool) {
	if t.kind != tailLabel && t.kind != headLabel || p.g.Edges[t.of].LabelDistance <= 0 {
		return at, false
	}
	edge, line := p.g.Edges[t.of], p.lineOf(t)
	ahead, _ := geom.PointAlong(line, max(scene.ArrowOf(p.g, t.end()), 1))
	dir, turn := ahead.Sub(line[0]).Unit(), geom.Turn(edge.LabelAngle/360)
	return line[0].Add(dir.Mul(turn.X).Add(dir.Perp().Mul(turn.Y)).Mul(edge.LabelDistance)), true
}

// end returns the end that an end label belongs to.
func (t *text) end() int32 { return 2*t.of + int32(t.kind-tailLabel) }

// endSpots lists about most places for a headlabel or a taillabel: along its half
// of the edge, and round its node if that has no other edge. They are liked best
// near the end, or near the place that the file asks for.
func (p *Placer) endSpots(t *text, most int) (spots []spot) {
	line := p.lineOf(t)
	wish, asked := p.askedSpot(t)
	reach := max(endReach, p.g.Edges[t.of].LabelDistance)
	if !asked {
		reach = min(max(reach, endShare*geom.Length(line)), 2*reach)
	}
	add := func(at geom.Point, dislike float64) {
		away := geom.Around(at, t.size).Clamp(line[0]).Dist(line[0])
		dislike += float64(farPrice * max(away-reach, 0))
		if asked {
			away = at.Dist(wish)
		}
		spots = append(spots, spot{at: at, dislike: dislike + float64(awayPrice*away)})
	}

	_, dir := geom.PointAlong(line, 1)
	free, gaps := geom.Extent(t.size, dir)/2+sheet.TextSlack, []float64{0, -nudge, Pad, 3 * Pad}
	last := max(min(geom.Length(line)/2, endReaches*reach+free), free)
	if most < 2*len(gaps)*mostSteps {
		gaps = gaps[:1]
	}
	step := max(endStep, last*float64(2*len(gaps))/float64(most))
	for along := math.Mod(free, step); along <= last+step/2; along += step {
		at, dir := geom.PointAlong(line, along)
		for _, gap := range gaps {
			for _, centre := range beside(at, dir, t.size, gap) {
				add(centre, float64(gapPrice*math.Abs(gap))+float64(awayPrice*max(free-along, 0)))
			}
		}
		if along <= reach { // on its own edge, a label at least tells whose it is
			add(at, 0)
		}
	}
	// Round a node that has one edge, a label can belong to no other.
	if v, port := scene.EndOf(p.g, t.end()); scene.FrameOf(p.g, t.end()) == scene.Root && p.Degree(v) == 1 {
		for _, s := range p.spotsRound(v, t.size) {
			if geom.Around(s.at, t.size).Clamp(line[0]).Dist(line[0]) <= leafReach || scene.IsPort(port) {
				add(s.at, s.dislike+leafPrice)
			}
		}
	}
	return spots
}

// spotsRound lists places next to a node. The upper left is liked best.
func (p *Placer) spotsRound(v int32, size geom.Size) (spots []spot) {
	node, shape := p.d.Nodes[v], scene.ShapeOf(p.g, p.d, v)
	for _, gap := range [...]float64{sheet.TextSlack, sheet.LabelReach / 2, sheet.LabelReach} {
		for _, sixteenth := range [...]float64{6, 2, 4, 0, 8, 10, 14, 12, 5, 3, 7, 1, 9, 15, 11, 13} {
			dir := geom.Turn(sixteenth / 16)
			compass := dir.Mul(1 / max(math.Abs(dir.X), math.Abs(dir.Y)))
			at := geom.Rim(node, compass)
			if shape.Ellipse {
				at = shape.Border(node, at)
			}
			spots = append(spots, spot{at: geom.Rim(geom.Around(at, size).Grow(gap), compass), dislike: gapPrice * (gap - sheet.TextSlack)})
		}
	}
	return spots
}
