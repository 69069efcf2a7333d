package around

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// jam is a place where nudging has left two wires too close together.
type jam struct {
	wires [2]*wire
	axis  int
	zone  geom.Rect // that holds their lines of the mesh
}

func jamsOf(tracks []track, gaps []spacing, places []float64, axis int) (jams []jam) {
	for _, s := range gaps {
		low, high := &tracks[s.low], &tracks[s.high]
		a, b := low.segments[0], high.segments[0]
		from, to, least := max(low.from, high.from), min(low.to, high.to), leastPitch
		if low.side >= 0 && low.side == high.side {
			if low.hi-low.lo < pitch && high.hi-high.lo < pitch { // they share a port
				continue
			}
			least = headPitch
		}
		if apart := places[s.high] - places[s.low]; a.wire != b.wire && apart < least-tolerance/10 && (to-from > pitch || apart < clearance) {
			zone := geom.Span(point(axis, from, min(a.across, places[s.low])), point(axis, to, max(b.across, places[s.high])))
			jams = append(jams, jam{[2]*wire{a.wire, b.wire}, axis, zone.Grow(graze)})
		}
	}
	return jams
}

// relieve makes the links in jams dearer, and routes one wire of each again. In
// a jam of many, only some go in one round, lest all jam somewhere else.
func (s *search) relieve(jams []jam, round int) {
	tolls := map[int32]float64{}
	chosen, met := []*wire(nil), map[*wire]bool{}
	for _, j := range jams {
		from, to, lines := j.zone.Min.On(j.axis), j.zone.Max.On(j.axis), s.lines[j.axis]
		i := sort.Search(len(lines), func(i int) bool { return lines[i].across >= j.zone.Min.On(1-j.axis) })
		for ; i < len(lines) && lines[i].across <= j.zone.Max.On(1-j.axis); i++ {
			for v := lines[i].first; lines[i].to > from && v != lines[i].last && s.vertices[v].at.On(j.axis) < to; v = s.vertices[v].next[j.axis] {
				if length := min(to, s.vertices[s.vertices[v].next[j.axis]].at.On(j.axis)) - max(from, s.vertices[v].at.On(j.axis)); length > 0 {
					k := s.linkAt(v, j.axis)
					tolls[k] = math.Max(tolls[k], length*(jammed/(to-from)+crowding))
					s.steps++
				}
			}
		}
		if !met[j.wires[0]] && !met[j.wires[1]] {
			met[j.wires[0]], met[j.wires[1]] = true, true
			chosen = append(chosen, j.wires[round&1])
		}
		if s.steps > 2*s.budget {
			return
		}
	}
	for k, toll := range tolls {
		s.links[k].price += float32(toll)
	}
	slices.SortStableFunc(chosen, func(a, b *wire) int { return cmp.Compare(b.span(), a.span()) })
	for _, x := range chosen {
		if s.steps < 2*s.budget {
			s.route(x)
		}
	}
}
