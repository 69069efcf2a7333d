package ri

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// compact shortens the edges and shrinks the page, along the two axes by turns,
// leaving so much air between things beyond what they need.
func (l *layout) compact(rounds int, air float64) {
	axis := search.X
	if page := l.page(); page.H() > l.Page*page.W() {
		axis = search.Y
	}
	for range 2 * rounds {
		if l.Req.Ctx.Err() == nil && len(l.at) > 1 {
			l.newPass(axis, air).run()
		}
		axis = axis.Other()
	}
}

// pass is one linear program, which moves the points along one axis so that
// none gets to the other side of an edge or into its rectangle. The variables
// are the points, two sides for each frame, and two for the page.
type pass struct {
	*layout
	axis        search.Axis
	air         float64
	now         []float64
	constraints []constraint
}

// constraint demands that to lie at least gap beyond from. The gap is more than they
// have now only where something is to be mended.
type constraint struct{ from, to, gap int32 }

// term is a coordinate that moves with one or two variables.
type term struct {
	a, b  int32
	share float64 // of b
	now   float64
}

func (l *layout) newPass(axis search.Axis, air float64) *pass {
	p := &pass{layout: l, axis: axis, air: air}
	for _, at := range l.at {
		p.now = append(p.now, *coordinate(&at, axis))
	}
	for _, r := range append(slices.Clip(l.frames), l.page()) {
		p.now = append(p.now, math.Floor(*coordinate(&r.Min, axis)), math.Ceil(*coordinate(&r.Max, axis)))
	}
	return p
}

func (p *pass) fixed(v int32) term { return term{v, v, 0, p.now[v]} }

// frame returns the two sides of a cluster's frame; of the page for scene.Root.
func (p *pass) frame(c int32) (lo, hi term) {
	if c == scene.Root {
		c = int32(len(p.frames))
	}
	v := int32(len(p.at)) + 2*c
	return p.fixed(v), p.fixed(v + 1)
}

func (p *pass) sides(it *item) (lo, hi term) {
	if it.class == aFrame {
		return p.frame(it.index)
	}
	lo = term{a: it.index, b: it.index}
	if i := int(it.index) - len(p.at); i >= 0 {
		lo = term{a: p.annotations[i].a, b: p.annotations[i].b, share: p.annotations[i].share}
	}
	hi = lo
	lo.now, hi.now = *coordinate(&it.rect.Min, p.axis), *coordinate(&it.rect.Max, p.axis)
	return lo, hi
}

// keep demands that term to stay at least gap beyond from. That is no
// difference of two variables, so it asks a little more: no variable that
// carries from may gain on one that carries to by more than the present slack.
func (p *pass) keep(from, to term, gap float64) {
	vars := [4]int32{from.a, from.b, to.a, to.b}
	weights := [4]float64{from.share - 1, -from.share, 1 - to.share, to.share}
	mass := 0.0
	for i := range vars {
		for j := i + 1; j < len(vars); j++ {
			if vars[j] == vars[i] {
				weights[i], weights[j] = 0, weights[j]+weights[i]
			}
		}
		mass += max(weights[i], 0)
	}
	const tiny = 1e-6
	if mass < tiny {
		return
	}
	spare := min(max((to.now-from.now-gap)/mass, -mostMended), 1e8)
	for i, u := range vars {
		for j, v := range vars {
			if weights[i] < -tiny && weights[j] > tiny {
				p.constraints = append(p.constraints, constraint{u, v, int32(math.Ceil(p.now[v] - p.now[u] - spare - tiny))})
			}
		}
	}
}

// across returns the gap between two rectangles along the other axis.
func (p *pass) across(a, b *geom.Rect) float64 {
	other := p.axis.Other()
	return max(*coordinate(&b.Min, other)-*coordinate(&a.Max, other), *coordinate(&a.Min, other)-*coordinate(&b.Max, other))
}

// part keeps two rectangles in their order, unless the other axis parts them.
func (p *pass) part(a, b *item, need float64) {
	across := p.across(&a.rect, &b.rect)
	if across >= need-slack/2 {
		return
	}
	aLo, aHi := p.sides(a)
	bLo, bHi := p.sides(b)
	if aLo.now+aHi.now > bLo.now+bHi.now {
		aHi, bLo = bHi, aLo
	}
	if along := bLo.now - aHi.now; along >= across || along >= 0 {
		p.keep(aHi, bLo, max(need, min(need+p.air, along)))
	}
}

// avoid keeps a rectangle on its side of a segment.
func (p *pass) avoid(it *item, s *segment, need float64) {
	other := p.axis.Other()
	from, to := *coordinate(&p.at[s.a], other), *coordinate(&p.at[s.b], other)
	centre := it.rect.Center()
	level := *coordinate(&centre, other)
	if p.across(&it.rect, &s.bounds) >= need-slack/2 {
		return
	}
	on := func(share float64) term {
		return term{s.a, s.b, share, p.now[s.a] + float64(share*(p.now[s.b]-p.now[s.a]))}
	}
	ends, middle := [2]term{on(0), on(1)}, on(0.5)
	if from != to {
		at := func(level float64) term { return on(min(max((level-from)/(to-from), 0), 1)) }
		ends = [2]term{at(*coordinate(&it.rect.Min, other) - need), at(*coordinate(&it.rect.Max, other) + need)}
		middle = at(level)
	}
	lo, hi := p.sides(it)
	before := *coordinate(&centre, p.axis) < middle.now
	for _, end := range ends {
		from, to := end, lo
		if before {
			from, to = hi, end
		}
		// What is too near already may be better mended along the other axis.
		gap := to.now - from.now
		if gap < -need {
			p.keep(from, to, gap)
		} else {
			p.keep(from, to, max(need, min(need+p.air/2, gap)))
		}
	}
	if it.class == aBox && p.isNode(it.index) && min(from, to) < level && level < max(from, to) {
		for _, end := range [2]int32{s.a, s.b} {
			if before {
				p.keep(p.fixed(it.index), p.fixed(end), 0)
			} else {
				p.keep(p.fixed(end), p.fixed(it.index), 0)
			}
		}
	}
}

// enclose keeps an item within a cluster's frame or the page.
func (p *pass) enclose(it *item, c int32) {
	var low, high float64
	if c != scene.Root {
		low, high = float64(p.Margin(c, p.axis.Low())), float64(p.Margin(c, p.axis.High()))
	}
	lo, hi := p.sides(it)
	outerLo, outerHi := p.frame(c)
	p.keep(outerLo, lo, low)
	p.keep(hi, outerHi, high)
}

func (p *pass) collect() {
	p.pairs(p.axis.Other(), 2*p.edgeGap, func(a, b *item) {
		switch {
		case len(p.constraints) > mostConstraints:
		case b.class == aBox:
			if need, ok := p.apart(a.index, b.index); ok {
				p.part(a, b, need)
			}
		case a.class == aBox && b.class == aSegment:
			if need, ok := p.clearance(a.index, &p.segments[b.index]); ok {
				p.avoid(a, &p.segments[b.index], need)
			}
		case b.class != aFrame:
		case a.class == aBox:
			if box := &p.boxes[a.index]; p.foreign(b.index, box.cluster, box.link) {
				p.part(a, b, search.Clearance)
			}
		case a.class == aSegment:
			if s := &p.segments[a.index]; p.foreign(b.index, scene.Root, s.link) && !p.meets(s, &b.rect, 0) {
				p.avoid(b, s, lineGap)
			}
		case p.Clusters[a.index].Parent == p.Clusters[b.index].Parent:
			p.part(a, b, search.Clearance)
		}
	})
	for i, b := range p.boxes {
		if b.kind != noBox {
			p.enclose(&item{aBox, int32(i), b.Rect}, b.cluster)
		}
	}
	for c, cluster := range p.Clusters {
		lo, hi := p.frame(int32(c))
		p.keep(lo, hi, float64(p.axis.Of(cluster.Label)))
		p.enclose(&item{class: aFrame, index: int32(c)}, cluster.Parent)
	}
}
