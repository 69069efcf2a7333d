package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// confine sets the limits of the samples of edge e, by what their normals run
// into. What the band crosses already is not in its way. It returns the number of
// samples that hug another edge.
func (s *surroundings) confine(e int32, samples []sample, now obstructions) (hugged int) {
	for i := range samples {
		samples[i].hard, samples[i].soft = [2]float64{-rayLength, rayLength}, [2]float64{math.Inf(-1), math.Inf(1)}
	}
	for chunk := range slices.Chunk(samples, pieceSegments) {
		var points [pieceSegments]geom.Point
		var gaps [2][pieceSegments]float64 // from any line, and from one that joins the same nodes
		var hugs [pieceSegments]bool
		for i := range chunk {
			points[i], gaps[0][i], gaps[1][i] = chunk[i].at, s.gapAt(e, &chunk[i], false), s.gapAt(e, &chunk[i], true)
		}
		box, strip := geom.BoundsOf(points[:len(chunk)]).Grow(rayLength+nodeGap), stripAlong(points[:len(chunk)], rayLength+lineGap)
		for p := range s.piecesNear(e, box) {
			if !strip.meets(p.points) || slices.Contains(now.crossed, p.owner) {
				continue
			}
			own := &gaps[0]
			if p.owner >= 0 && s.bands[e].twinned && s.g.Edges[e].Tail+s.g.Edges[e].Head == s.g.Edges[p.owner].Tail+s.g.Edges[p.owner].Head {
				own = &gaps[1]
			}
			for i := range chunk {
				if own[i] >= 0 {
					near := chunk[i].keepOffLine(p.points, own[i])
					hugs[i] = hugs[i] || p.owner >= 0 && near < hugGap && near < own[i]-1
					s.pressed = s.pressed || p.owner >= 0 && near < own[i]-1
				}
			}
		}
		for i := range s.blockIndex.Near(box) {
			if b := &s.blocks[i]; b.kind != goneBlock && !slices.Contains(now.pierced, i) && (b.kind != labelBlock || b.owner != e) {
				s.keepOffBlock(e, chunk, i)
			}
		}
		for _, hug := range hugs {
			if hug {
				hugged++
			}
		}
	}
	s.keepOffOwnLabel(e, samples)
	for i := range samples {
		if hard := &samples[i].hard; hard[0] > hard[1] { // it is wedged, and stays as near to where it is as it can
			at := min(max(0, hard[1]), hard[0])
			*hard = [2]float64{at, at}
		}
	}
	return hugged
}

// gapAt returns how far a sample had best be from other lines, which is less
// where edges gather at a node. It is negative within a node.
func (s *surroundings) gapAt(e int32, p *sample, twin bool) float64 {
	gap := float64(lineGap)
	for k, far := range p.from {
		switch {
		case far < 0:
			return -1
		case s.bands[e].ends[k].joined:
			gap = min(gap, joinedSpread*far)
		case !twin:
			gap = min(gap, tipGap+float64(tipSpread*far))
		}
	}
	return gap
}

// keepOffLine limits a sample by a polyline, and returns how near that is.
func (p *sample) keepOffLine(line []geom.Point, gap float64) (near float64) {
	near = math.Inf(1)
	before := line[0].Sub(p.at).Cross(p.normal)
	if last := line[len(line)-1].Sub(p.at).Cross(p.normal); before > rayLength/2 && last > rayLength/2 || before < -rayLength/2 && last < -rayLength/2 {
		return near // a piece is too short to curve back that far
	}
	for j := 1; j < len(line); j++ {
		after := line[j].Sub(p.at).Cross(p.normal)
		if (before < 0) != (after < 0) {
			t := line[j-1].Lerp(line[j], before/(before-after)).Sub(p.at).Dot(p.normal)
			if far := math.Abs(t); far < rayLength+3*gap {
				// The more the line slants, the further along the normal a gap reaches.
				stretch := min(line[j].Dist(line[j-1])/math.Abs(before-after), 2)
				p.limit(t > 0, max(far-float64(leastLineGap*stretch), far/4), far-float64(gap*stretch))
				near = min(near, far/stretch)
			}
		}
		before = after
	}
	return near
}

// limit lets a sample move only so far along its normal, or against it.
func (p *sample) limit(along bool, hard, soft float64) {
	if along {
		p.hard[1], p.soft[1] = min(p.hard[1], hard), min(p.soft[1], soft)
	} else {
		p.hard[0], p.soft[0] = max(p.hard[0], -hard), max(p.soft[0], -soft)
	}
}

// keepOffBlock limits samples by a block. An edge's own node gives way near the tip.
func (s *surroundings) keepOffBlock(e int32, samples []sample, i int32) {
	b, edge := &s.blocks[i], s.g.Edges[e]
	reach := b.Box.Grow(rayLength + nodeGap)
	for k := range samples {
		if !reach.Has(samples[k].at) {
			continue
		}
		p, hard, soft := &samples[k], float64(leastTextGap), float64(textGap)
		if b.kind == nodeBlock {
			hard, soft = leastNodeGap, nodeGap
		}
		for end, v := range [...]int32{edge.Tail, edge.Head} {
			if v == i && s.bands[e].ends[end].free {
				soft = -1
			} else if v == i {
				soft = min(soft, float64(leaveSlope*p.from[end]))
			}
		}
		if soft > 0 && min(p.from[0], p.from[1]) >= 0 {
			p.keepOffHull(&b.Hull, min(hard, soft/2), soft)
		}
	}
}

// keepOffHull limits a sample by a convex region and two margins round it.
func (p *sample) keepOffHull(h *geom.Hull, hard, soft float64) {
	from, to := h.Cut(p.at, p.normal, soft)
	if from > to || from > rayLength || to < -rayLength {
		return
	}
	_, away := h.Outside(p.at)
	along := from > 0 // the region lies along the normal
	if from <= 0 && to >= 0 {
		if math.Abs(away.Dot(p.normal)) < headOn {
			return
		}
		along = away.Dot(p.normal) < 0
	}
	inner, outer := h.Cut(p.at, p.normal, hard)
	if !along {
		from, inner, outer = -to, -outer, -inner
	}
	if inner > outer || outer < 0 {
		inner = rayLength
	}
	p.limit(along, max(inner, -math.Abs(hard)), max(from, -2*soft))
}
