package around

import (
	"math"
	"slices"
	"sort"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// track is a segment while it is moved across its line, or those that are one trunk.
type track struct {
	segments []segment
	from, to float64 // along the line

	want    float64
	lo, hi  float64    // between which it must stay
	pads    [2]float64 // that it had best keep from those
	arrows  [2]bool    // a pad is the room for an arrowhead
	side    int32      // of a body, on which it ends, or -1
	breadth float64    // that its label needs
}

// spacing keeps a track above an earlier one.
type spacing struct {
	low, high int
	gap       float64
}

// nudge moves the segments of the wires apart in their order, to the middle of
// their channels and sides. The upright ones go first and last, since moving
// the others changes which of them lie side by side. It returns where there
// was too little room.
func (w *world) nudge(wires []*wire) (jams []jam) {
	ends := map[int32]int{}
	for _, x := range wires {
		x.corners = append(x.corners[:0], x.planned...)
		for _, t := range x.ends {
			ends[t.side()]++
		}
	}
	tracks := [2][]track{tracksOf(ordered(wires, 0)), tracksOf(ordered(wires, 1))}
	for pass, axis := range [...]int{1, 0, 1} {
		for i := range tracks[axis] {
			w.confine(&tracks[axis][i], axis)
		}
		gaps := spacings(tracks[axis], axis, ends)
		places := settle(tracks[axis], gaps)
		if pass > 0 {
			jams = append(jams, jamsOf(tracks[axis], gaps, places, axis)...)
		}
		for i, at := range places {
			for _, s := range tracks[axis][i].segments {
				for k := s.index; k <= s.index+1; k++ {
					s.corners[k] = point(axis, s.corners[k].On(axis), at)
				}
			}
		}
	}
	return jams
}

func (t *terminal) side() int32 { return 4*t.body + int32(headingOf(t.exit.Side)) }

// tracksOf gives each segment a track. Those of a trunk share one, where they
// overlap on a line.
func tracksOf(segments []segment) (tracks []track) {
	type place struct {
		trunk  int32
		across float64
	}
	trunks := map[place][]int{}
	for _, s := range segments {
		own := len(tracks)
		for _, t := range s.ends {
			for _, i := range trunks[place{t.trunk, s.across}] {
				if tracks[i].from <= s.to && s.from <= tracks[i].to {
					own = min(own, i)
				}
			}
		}
		if own == len(tracks) {
			tracks = append(tracks, track{from: s.from, to: s.to})
			for _, t := range s.ends {
				if key := (place{t.trunk, s.across}); t.trunk != 0 {
					trunks[key] = append(trunks[key], own)
				}
			}
		}
		t := &tracks[own]
		t.segments, t.from, t.to = append(t.segments, s), min(t.from, s.from), max(t.to, s.to)
	}
	return tracks
}

// confine finds how far a track may move, and where it wants to be.
func (w *world) confine(t *track, axis int) {
	first := t.segments[0]
	now := first.corners[first.index].On(1 - axis)
	*t = track{segments: t.segments, from: math.Inf(1), to: math.Inf(-1), want: first.across, lo: now - sight, hi: now + sight, side: -1}
	for _, s := range t.segments {
		a, b := s.corners[s.index].On(axis), s.corners[s.index+1].On(axis)
		t.from, t.to = min(t.from, a, b), max(t.to, a, b)
	}
	limit := func(k int, at, pad float64, arrow bool) {
		bound, s := &t.lo, 1.0
		if k == 1 {
			bound, s = &t.hi, -1
		}
		inner := max(float64(s**bound)+t.pads[k], float64(s*at)+pad)
		*bound = s * max(s**bound, s*at)
		t.pads[k], t.arrows[k] = inner-float64(s**bound), t.arrows[k] || arrow
	}
	avoid := func(r geom.Rect) {
		if lo, hi := r.Min.On(1-axis), r.Max.On(1-axis); hi <= now {
			limit(0, hi, padding, false)
		} else if lo >= now {
			limit(1, lo, padding, false)
		}
	}
	// What lies just beyond a corner is in the way, but not what lies beyond an end.
	from, to := t.from-clearance, t.to+clearance
	for _, s := range t.segments {
		for k, end := range s.ends {
			if s.index != k*(len(s.corners)-2) {
				continue
			} else if headingOf(end.exit.Side) < 2 {
				from = t.from + tolerance
			} else {
				to = t.to - tolerance
			}
		}
	}
	near := geom.Span(point(axis, from, t.lo), point(axis, to, t.hi))
	for i := range w.boxIndex.Near(near) {
		avoid(w.boxes[i].Rect)
	}
	for i := range w.wallIndex.Near(near) {
		if x := &w.walls[i]; w.stands(x) && math.Abs(x.a.On(1-axis)-x.b.On(1-axis)) < tolerance {
			avoid(geom.Span(x.a, x.b))
		}
	}
	free := true
	for _, s := range t.segments {
		last := len(s.corners) - 2
		for k, end := range s.ends {
			if s.index == k*last {
				middle := end.exit.At.On(1 - axis)
				limit(0, min(middle-end.exit.Slack, now), 0, false)
				limit(1, max(middle+end.exit.Slack, now), 0, false)
				if free = false; last > 0 || math.Abs(middle-s.across) < tolerance {
					t.want = middle
				}
				if t.side < 0 || end.arrow > 0 {
					t.side = end.side()
				}
			} else if heading := headingOf(end.exit.Side); s.index == 1+k*(last-2) {
				// An arrowhead that reached round the corner would be drawn aslant.
				from := rim(end.box, heading)
				kept := min(end.arrow+tolerance, math.Abs(now-from))
				limit(heading>>1, from+float64(sign(heading)*kept), max(end.arrow+stem, padding)-kept, end.arrow > 0)
			}
		}
		if label := w.Graph.Edges[s.edge].Label; !label.Empty() && s.longest() {
			t.breadth = max(t.breadth, geom.Extent(label, point(axis, 0, 1))+padding)
		}
	}
	if free { // the middle of an S goes to the middle of its channel
		before, after := first.corners[first.index-1].On(1-axis), first.corners[first.index+2].On(1-axis)
		if lo, hi := max(t.lo, min(before, after)), min(t.hi, max(before, after)); before < now != (after < now) && lo > now-sight && hi < now+sight {
			t.want = (lo + hi) / 2
		}
	}
}

func (s segment) longest() bool {
	for i, p := range s.corners[1:] {
		if p.Dist(s.corners[i]) > s.corners[s.index].Dist(s.corners[s.index+1]) {
			return false
		}
	}
	return true
}

// spacings sweeps across the tracks, and keeps each above those that it sees below it.
func spacings(tracks []track, axis int, ends map[int32]int) (all []spacing) {
	type stretch struct {
		from, to float64
		track    int
	}
	var skyline []stretch
	for i := range tracks {
		t := &tracks[i]
		own := stretch{t.from - clearance, t.to + clearance, i}
		first := sort.Search(len(skyline), func(k int) bool { return skyline[k].to > own.from })
		last, pieces := first, []stretch{own}
		for ; last < len(skyline) && skyline[last].from < own.to; last++ {
			s := skyline[last]
			all = append(all, spacing{s.track, i, gapBetween(&tracks[s.track], t, axis, ends)})
			if s.from < own.from {
				pieces = slices.Insert(pieces, 0, stretch{s.from, own.from, s.track})
			}
			if s.to > own.to {
				pieces = append(pieces, stretch{own.to, s.to, s.track})
			}
		}
		skyline = slices.Replace(skyline, first, last, pieces...)
	}
	return all
}

func gapBetween(low, high *track, axis int, ends map[int32]int) float64 {
	a, b := low.segments[0], high.segments[0]
	gap := float64(pitch)
	if a.wire == b.wire {
		return min(gap, b.across-a.across)
	}
	if low.side >= 0 && low.side == high.side {
		box := a.ends[0].box
		if a.ends[1].side() == low.side {
			box = a.ends[1].box
		}
		gap = max(gap, min(geom.Extent(box.Size(), point(axis, 0, 1))/float64(ends[low.side]+1), endPitch))
	}
	if min(low.to, high.to)-max(low.from, high.from) > (low.to-low.from)/2 {
		gap = max(gap, low.breadth)
	}
	return gap
}

// settle returns where the tracks lie. Gaps are first cut where they do not fit,
// the widest first. Then tracks are pushed apart upward, and again downward; the
// mean of the two keeps every gap, and spreads a bundle evenly about its place.
func settle(tracks []track, spacings []spacing) []float64 {
	n := len(tracks)
	least, most := make([]float64, n), make([]float64, n)
	push := func() {
		for _, s := range spacings {
			least[s.high] = max(least[s.high], least[s.low]+s.gap)
		}
		for _, s := range slices.Backward(spacings) {
			most[s.low] = min(most[s.low], most[s.high]-s.gap)
		}
	}
	for round := 0; ; round++ {
		for i, t := range tracks {
			least[i], most[i] = t.lo+t.pads[0], t.hi-t.pads[1]
		}
		if push(); round == len(squeezes) {
			break
		}
		const slight = 1e-6
		gap := squeezes[round]
		for i, s := range spacings {
			if least[s.low]+s.gap > most[s.high]+slight {
				spacings[i].gap = min(s.gap, gap)
			}
		}
		for i := range tracks {
			t := &tracks[i]
			for k, tight := range [...]bool{t.lo+t.pads[0] > most[i]+slight, t.hi-t.pads[1] < least[i]-slight} {
				if tight && t.arrows[k] {
					t.pads[k] = min(t.pads[k], 2*gap)
				} else if tight {
					t.pads[k] = min(t.pads[k], gap)
				}
			}
		}
	}
	for i, t := range tracks {
		at := min(max(t.want, least[i]), most[i])
		least[i], most[i] = at, at
	}
	push()
	for i, t := range tracks {
		least[i] = min(max((least[i]+most[i])/2, t.lo), t.hi)
	}
	return least
}
