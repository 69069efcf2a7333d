package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

func (s *attempt) drawEdges() {
	var corners []geom.Point
	for i, chain := range s.chains {
		corners = corners[:0]
		for _, v := range chain {
			corners = append(corners, s.point(v))
		}
		edges := s.bundles.Edges(int32(i))
		pitch := s.pitch(int32(i))
		for k, e := range edges {
			c := bow(corners, float64(pitch*(float64(k)-float64(len(edges)-1)/2)))
			if s.g.Edges[e].Tail != chain[0] {
				c.Reverse()
			}
			c = c.Between(s.g, s.d, e)
			if len(edges) == 1 && len(chain) == 2 {
				s.d.SetRoute(e, scene.Route{Points: []geom.Point{c[0][0], c[0][3]}})
			} else {
				s.d.SetRoute(e, c.Route())
			}
			s.d.Stats.Bends += len(chain) - 2
		}
	}
	for v := range int32(len(s.g.Nodes)) {
		if loops := s.bundles.Loops(v); len(loops) > 0 {
			dir, slope := s.widestAngle(v)
			finish.Loops(s.g, s.d, loops, dir, slope)
		}
	}
}

// pitch returns the distance between neighbouring edges of a bundle.
func (s *attempt) pitch(bundle int32) float64 {
	edges, chain := s.bundles.Edges(bundle), s.chains[bundle]
	if len(edges) == 1 {
		return 0
	}
	pitch := 16.0
	across := s.at[chain[len(chain)-1]].Sub(s.at[chain[0]]).Unit().Perp()
	for _, e := range edges {
		if label := s.g.Edges[e].Label; len(edges) > 2 && !label.Empty() {
			pitch = max(pitch, finish.Extent(label, across)+8)
		}
	}
	if len(chain) > 2 {
		pitch = 8
	}
	for _, end := range [...][2]int32{{chain[0], chain[1]}, {chain[len(chain)-1], chain[len(chain)-2]}} {
		along := s.point(end[1]).Sub(s.point(end[0]))
		slope := 1.5 // at which the outermost edge may leave the node
		for _, j := range s.incident[end[0]] {
			if t := s.segments[j]; t.bundle != bundle {
				other := s.at[t.far(end[0])].Sub(s.at[end[0]]).Unit()
				if other.Dot(along.Unit()) > -0.9 {
					slope = min(slope, leeway(along.Unit(), other))
				}
			}
		}
		if len(s.bundles.Loops(end[0])) > 0 {
			slope = min(slope/2, 0.5)
		}
		pitch = min(pitch, slope*along.Len()/2/float64(len(edges)-1))
	}
	return pitch
}

// bow returns a curve along corners that bulges to the left by the given amount.
func bow(corners []geom.Point, by float64) finish.Curve {
	if len(corners) == 2 {
		c := geom.Line(corners[0], corners[1])
		side := corners[1].Sub(corners[0]).Unit().Perp().Mul(by * 4 / 3)
		c[1], c[2] = c[1].Add(side), c[2].Add(side)
		return finish.Curve{c}
	}
	moved := slices.Clone(corners)
	for i := 1; i+1 < len(corners); i++ {
		ahead := corners[i].Sub(corners[i-1]).Unit().Add(corners[i+1].Sub(corners[i]).Unit())
		moved[i] = moved[i].Add(ahead.Unit().Perp().Mul(by))
	}
	return finish.Rounded(moved, 30)
}

// widestAngle returns the middle of the widest angle between the edges of a
// node, and the slope to either side that keeps well within it.
func (s *attempt) widestAngle(v int32) (dir geom.Point, slope float64) {
	ring := s.rotation(v)
	dir, nearest := geom.Pt(1, 0), -1.0
	for i, u := range ring {
		from, to := s.at[u].Sub(s.at[v]).Unit(), s.at[ring[(i+1)%len(ring)]].Sub(s.at[v]).Unit()
		middle := from.Mul(-1)
		if len(ring) > 1 {
			middle = from.Sub(to).Perp().Unit()
		}
		if i == 0 || middle.Dot(from) < nearest {
			dir, nearest = middle, middle.Dot(from)
		}
	}
	if nearest < 0.5 {
		return dir, 1
	}
	return dir, 0.55 * math.Sqrt(max(1-square(nearest), 0)) / nearest
}

// leeway returns the slope at which an edge may leave the direction along and
// still keep to its half of the angle to another.
func leeway(along, other geom.Point) float64 {
	return 0.9 * math.Abs(other.Cross(along)) / (1 + other.Dot(along) + 1e-9)
}
