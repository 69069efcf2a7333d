package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/isotonic"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// tip is an end on a rim.
type tip struct {
	end          int32
	place, moved float64
	heading      geom.Point
	fixed        bool
}

// outward returns a copy of the line of an edge that starts at the given end.
func (s *surroundings) outward(end int32) []geom.Point {
	return fromEnd(geom.Route{Points: s.bands[end/2].line}, end).Points
}

// spreadTips moves the tips at each node or frame apart, in their order, until
// no arrowhead touches another or a line. From then on they stay.
func (s *surroundings) spreadTips() {
	bodies := slices.Repeat([]int32{-1}, 2*len(s.bands))
	for end := range int32(len(bodies)) {
		s.bands[end/2].ends[end&1].free = false
		// A line between nodes that lie on each other has no length over which a move could fade.
		if geom.Length(s.bands[end/2].line) < still {
			continue
		}
		bodies[end], _ = scene.EndOf(s.g, end)
		if c := scene.FrameOf(s.g, end); c != scene.Root {
			bodies[end] = int32(len(s.g.Nodes)) + c
		}
	}
	start, ends := sets.Group(len(s.g.Nodes)+len(s.g.Clusters), bodies)
	for body := range len(start) - 1 {
		if own := ends[start[body]:start[body+1]]; len(own) > 1 && len(own) <= mostTips {
			s.spreadRound(own)
		}
	}
}

// spreadRound spreads the ends at one node or frame.
func (s *surroundings) spreadRound(ends []int32) {
	r := rimAt(s.g, s.d, ends[0])
	if r.length() < leastRim {
		return
	}
	tips := make([]tip, len(ends))
	for i, end := range ends {
		b, line := &s.bands[end/2], s.outward(end)
		ahead, _ := geom.PointAlong(line, min(tipReach/2, geom.Length(line)))
		held := b.ends[end&1]
		tips[i] = tip{end: end, place: r.placeOf(line[0]), heading: ahead.Sub(line[0]).Unit(), fixed: !b.loose || held.joined || held.out != geom.Point{}}
	}
	slices.SortStableFunc(tips, func(a, b tip) int {
		if math.Abs(a.place-b.place) < 0.01 {
			return cmp.Compare(0, a.heading.Cross(b.heading))
		}
		return cmp.Compare(a.place, b.place)
	})
	// The ring is cut at a fixed tip, or else in its widest gap.
	first := slices.IndexFunc(tips, func(t tip) bool { return t.fixed })
	for i, widest := 0, -1.0; i < len(tips) && (first < 0 || !tips[first].fixed); i++ {
		if gap := math.Mod(tips[i].place-tips[(i+len(tips)-1)%len(tips)].place+2*r.length()-0.01, r.length()); gap > widest {
			first, widest = i, gap
		}
	}
	for i := range tips[:first] {
		tips[i].place += r.length()
	}
	tips = slices.Concat(tips[first:], tips[:first])
	again := tips[0]
	again.place += r.length()
	if !again.fixed {
		middle := tip{end: -1, place: (tips[len(tips)-1].place + again.place) / 2, fixed: true}
		again, middle.place = middle, middle.place-r.length()
		tips = slices.Insert(tips, 0, middle)
	}
	tips = append(tips, again)
	for from, to := 0, 1; to < len(tips); to++ {
		if tips[to].fixed {
			s.spreadRun(r, tips[from:to+1])
			from = to
		}
	}
	s.moveTips(r, slices.DeleteFunc(tips, func(t tip) bool { return t.fixed || math.Abs(t.moved) < still }))
}

// spreadRun finds how far to move the tips between two that are fixed.
func (s *surroundings) spreadRun(r *rim, run []tip) {
	n := len(run) - 1
	if n < 2 {
		return
	}
	gaps, total := make([]float64, n+1), 0.0
	for i := 1; i <= n; i++ {
		gaps[i] = s.tipGap(r, run[i-1], run[i])
	}
	low := min(max(run[0].place+gaps[1], s.furthest(r, run[1], -1)), (run[1].place+run[n].place)/2)
	high := max(min(run[n].place-gaps[n], s.furthest(r, run[n-1], 1)), low)
	for _, gap := range gaps[2:n] {
		total += gap
	}
	scale := min((high-low)/max(total, 1e-9), 1)
	var row isotonic.Row
	for i := 1; i < n; i++ {
		weight := 1.0
		if h := run[i].heading; s.bands[run[i].end/2].straight() && min(math.Abs(h.X), math.Abs(h.Y)) < 0.01 {
			weight = uprightWeight
		}
		row.Add(run[i].place, weight, scale*gaps[i], false)
	}
	high -= float64(scale * total)
	for i, place := range row.Places() {
		if i > 0 {
			low, high = low+float64(scale*gaps[i+1]), high+float64(scale*gaps[i+1])
		}
		run[i+1].moved = min(max(place, low), high) - run[i+1].place
	}
}

// tipGap returns how far apart along a rim two neighbouring tips had best be.
func (s *surroundings) tipGap(r *rim, a, b tip) float64 {
	if a.end < 0 || b.end < 0 {
		return 0
	}
	gap, facing := float64(tipGap), 0.0
	for _, t := range [...]tip{a, b} {
		_, out := r.at(t.place)
		gap, facing = gap+float64(arrowShare*min(scene.ArrowOf(s.g, t.end), longestArrow)), facing+out.Dot(t.heading)/2
	}
	// Heads that come from different sides may meet at their points.
	parting := float64(partingRoom * max(a.heading.Cross(b.heading), 0))
	return max(gap-parting, tipGap) / max(facing, flattestTip)
}

// furthest returns how far round its rim a tip can go and still be seen from its edge.
func (s *surroundings) furthest(r *rim, t tip, sign float64) float64 {
	const steps = 24
	line := s.outward(t.end)
	from, _ := geom.PointAlong(line, min(2*tipReach, geom.Length(line)))
	step := sign * r.length() / 3 / steps
	for i := 0.0; ; i++ {
		p, out := r.at(t.place + float64((i+1)*step))
		if i == steps || out.Dot(from.Sub(p).Unit()) < facing {
			return t.place + float64(i*step)
		}
	}
}

// moveTips moves tips together, as far as that runs their edges into nothing more.
func (s *surroundings) moveTips(r *rim, tips []tip) {
	old, before := make([][]geom.Point, len(tips)), make([]obstructions, len(tips))
	for i, t := range tips {
		old[i] = s.bands[t.end/2].line
		before[i] = s.metBy(t.end / 2)
	}
	for _, share := range [...]float64{1, 0.5, 0} {
		for i, t := range tips {
			b := &s.bands[t.end/2]
			b.line = old[i]
			if to, _ := r.at(t.place + float64(share*t.moved)); share > 0 {
				b.line = fromEnd(geom.Route{Points: withTip(s.outward(t.end), to, b.ends[1-t.end&1].out != geom.Point{})}, t.end).Points
			}
			s.file(t.end / 2)
		}
		// A crossing that only changes its partners is no loss.
		gained, pierces := 0, false
		for i, t := range tips {
			now := s.obstructions(t.end/2, s.bands[t.end/2].line)
			s.bands[t.end/2].met, s.bands[t.end/2].rests = new(now), false
			gained, now.crossed = gained+len(now.crossed)-len(before[i].crossed), nil
			pierces = pierces || now.worse(before[i])
		}
		if gained <= 0 && !pierces {
			break
		}
	}
	for _, t := range tips {
		s.labelFollows(t.end/2, s.bands[t.end/2].line)
	}
}

// withTip moves the start of a line, and less and less of what follows.
func withTip(line []geom.Point, to geom.Point, keepLast bool) []geom.Point {
	by, free := to.Sub(line[0]), line
	if keepLast && len(line) > 2 {
		free = line[:len(line)-1]
	}
	reach, along, last := min(2*tipReach+float64(3*by.Len()), max(geom.Length(free), still)), 0.0, line[0]
	for i, p := range free {
		along, last = along+p.Dist(last), p
		free[i] = p.Add(by.Mul(max(1-along/reach, 0)))
	}
	return line
}
