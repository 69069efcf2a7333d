package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// confine sets the limits of the samples of edge e, by what their normals run
// into. What the band crosses already is not in its way. It returns the length over
// which it hugs another edge.
func (s *surroundings) confine(e int32, samples []sample, now obstructions) (hugged float64) {
	for i := range samples {
		samples[i].hard, samples[i].soft = [2]float64{-rayLength, rayLength}, [2]float64{math.Inf(-1), math.Inf(1)}
	}
	beside := [2]int32{e, e} // the owners of what the last sample saw
	for chunk := range slices.Chunk(samples, pieceSegments) {
		var tips [2 * pieceSegments]geom.Point
		var sights [pieceSegments][2]sight
		for i := range chunk {
			ray := chunk[i].normal.Mul(rayLength)
			tips[2*i], tips[2*i+1] = chunk[i].at.Sub(ray), chunk[i].at.Add(ray)
			sights[i][0].far, sights[i][1].far = sightLength, sightLength
		}
		box := geom.BoundsOf(tips[:2*len(chunk)]).Grow(max(nodeGap, lineGap))
		// The nearest pieces hide the others, which saves time if they come first.
		near, first := s.piecesNear(e, box), 0
		for i, p := range near {
			if p.owner == beside[0] || p.owner == beside[1] {
				near[i], near[first], first = near[first], p, first+1
			}
		}
		for _, p := range near {
			if !slices.Contains(now.crossed, p.owner) {
				p.show(chunk, &sights)
			}
		}
		beside = [2]int32{sights[len(chunk)-1][0].owner, sights[len(chunk)-1][1].owner}
		for i := range chunk {
			if s.keepOffLines(e, &chunk[i], &sights[i]) {
				hugged += chunk[i].share
			}
		}
		for _, i := range s.blocksNear(box) {
			if b := &s.blocks[i]; !slices.Contains(now.pierced, i) && (b.kind != labelBlock || b.owner != e) {
				s.keepOffBlock(e, chunk, i)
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

// sight is the nearest line that a sample sees along its normal, or against it.
type sight struct {
	far     float64 // sightLength if there is none
	segment geom.Point
	owner   int32
}

// show makes a piece the sight of each sample that sees nothing nearer.
func (p *piece) show(samples []sample, sights *[pieceSegments][2]sight) {
	line, bulge := p.points, p.high-p.low
	for i := range samples {
		at, normal, seen := samples[i].at, samples[i].normal, &sights[i]
		// Most pieces are passed over because their strip lies behind what is seen.
		height, rate := at.Dot(p.across), normal.Dot(p.across)
		from, to := height-float64(rate*seen[0].far), height+float64(rate*seen[1].far)
		if from > p.high && to > p.high || from < p.low && to < p.low {
			continue
		}
		before, last := line[0].Sub(at).Cross(normal), line[len(line)-1].Sub(at).Cross(normal)
		if before > bulge && last > bulge || before < -bulge && last < -bulge {
			continue
		}
		for j := 1; j < len(line); j++ {
			after := line[j].Sub(at).Cross(normal)
			if (before < 0) != (after < 0) {
				t, side := line[j-1].Lerp(line[j], before/(before-after)).Sub(at).Dot(normal), &seen[0]
				if t > 0 {
					side = &seen[1]
				}
				if far := math.Abs(t); far < side.far {
					*side = sight{far, line[j].Sub(line[j-1]), p.owner}
				}
			}
			before = after
		}
	}
}

// keepOffLines limits a sample by the lines that it sees, and reports whether it
// hugs an edge.
func (s *surroundings) keepOffLines(e int32, p *sample, sights *[2]sight) (hugs bool) {
	for side := range sights {
		seen := &sights[side]
		if seen.far == sightLength {
			continue
		}
		twin := seen.owner >= 0 && s.bands[e].twinned && s.g.Edges[e].Tail+s.g.Edges[e].Head == s.g.Edges[seen.owner].Tail+s.g.Edges[seen.owner].Head
		gap := s.gapAt(e, p, twin)
		if gap < 0 {
			return false
		}
		// The more the line slants, the further along the normal a gap reaches.
		stretch := min(seen.segment.Len()/math.Abs(seen.segment.Cross(p.normal)), mostStretch)
		p.limit(side == 1, max(seen.far-float64(leastLineGap*stretch), seen.far/4), seen.far-float64(gap*stretch))
		if seen.owner >= 0 && seen.far < (gap-1)*stretch {
			s.pressed, hugs = true, hugs || seen.far < hugGap*stretch
		}
	}
	return hugs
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
	centre, half := b.Box.Center(), b.Box.Max.Sub(b.Box.Center()).Add(geom.Pt(nodeGap, nodeGap))
	for k := range samples {
		off, n := samples[k].at.Sub(centre), geom.Pt(math.Abs(samples[k].normal.X), math.Abs(samples[k].normal.Y))
		if math.Abs(off.X) > half.X+float64(rayLength*n.X) || math.Abs(off.Y) > half.Y+float64(rayLength*n.Y) ||
			math.Abs(off.Cross(samples[k].normal)) > float64(half.X*n.Y)+float64(half.Y*n.X) { // its normal misses the box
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
