package force

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// isLoose reports whether an attempt is likely to waste room, and has no shape to
// lose. Springs know one length for all directions, which is too long across
// oblong nodes and beside frames, and scaling up widens all for one tight spot.
func (s *attempt) isLoose() bool {
	if len(s.at) > mostCompacted || s.anchors != nil || s.given != nil || s.symmetry != nil || s.polyhedral {
		return false
	}
	if len(s.g.Clusters) > 0 {
		return true
	}
	oblong := 0
	for _, h := range s.half {
		if max(h.X, h.Y) > oblongAspect*min(h.X, h.Y) {
			oblong++
		}
	}
	fold, _ := s.latticeOf()
	return fold == 0 && (s.scale > scaleStep || 2*oblong > len(s.half))
}

// compacted returns the drawing of a complete attempt, with as much of its spare
// room taken out as leaves edges and labels no worse off.
func (s *attempt) compacted(growth float64) *scene.Drawing {
	if !s.isLoose() {
		return s.d
	}
	w := s.clone()
	w.transform(func(p geom.Point) geom.Point { return p.Mul(s.scale) })
	loose := slices.Clone(w.at)
	w.narrowStrips()
	tight := slices.Clone(w.at)
	crossings, _ := sheet.Crossings(s.g, s.d)
	for _, share := range compactShares {
		for v := range w.at {
			w.at[v] = loose[v].Lerp(tight[v], share)
		}
		t := &attempt{layout: w, d: scene.NewDrawing(s.g), scale: 1}
		if !t.placeNodes() {
			continue
		}
		if t.setWays(); !t.complete(growth) || t.flaws > s.flaws {
			continue
		}
		if now, _ := sheet.Crossings(s.g, t.d); now <= crossings {
			return t.d
		}
	}
	return s.d
}

// narrowStrips narrows each upright or level strip between two successive
// vertices, unless that adds to the lack of room. No two vertices change sides.
// It takes time cubic in the size of the layout.
func (w *layout) narrowStrips() {
	f := w.newFrames()
	lack, order := w.lackOfRoom(f), make([]int32, len(w.at))
	for v := range order {
		order[v] = int32(v)
	}
	before := slices.Clone(w.at)
	for range compactRounds {
		for _, axis := range [...]geom.Point{{Y: 1}, {X: 1}} {
			slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(w.at[u].Dot(axis), w.at[v].Dot(axis)) })
			for i := 1; i < len(order); i++ {
				cut := axis.Mul(stripShare * w.at[order[i]].Sub(w.at[order[i-1]]).Dot(axis))
				if cut.Len() < leastCut {
					continue
				}
				copy(before, w.at)
				for _, v := range order[i:] {
					w.at[v] = w.at[v].Sub(cut)
				}
				if now := w.lackOfRoom(f); now <= lack+atRest {
					lack = now
				} else {
					copy(w.at, before)
				}
			}
		}
	}
}

// lackOfRoom sums the points by which nodes, edges and frames are nearer to each
// other than is comfortable, and edges are too short for what they show. The
// frames are nil without clusters.
func (w *layout) lackOfRoom(f *frames) (lack float64) {
	for v := range w.half {
		for u := range v {
			off, room := w.at[v].Sub(w.at[u]), w.half[v].Add(w.half[u])
			lack += max(w.g.NodeSep-max(math.Abs(off.X)-room.X, math.Abs(off.Y)-room.Y), 0)
		}
	}
	if f != nil {
		f.update(func(v int32) geom.Point { return w.at[v] })
		for a, b := range f.clashes(f.boxes, frameGap) {
			least := math.Inf(1)
			for side := scene.North; side <= scene.East; side++ {
				least = min(least, overlapAlong(f.boxes[a], f.boxes[b], side.Normal()))
			}
			lack += least + frameGap
		}
	}
	for _, s := range w.segments {
		a, b := w.line(s)
		if dir := b.Sub(a).Unit(); len(w.chains[s.bundle]) == 2 {
			shown := max(w.visibleLength(s.bundle, dir), leastBare+w.g.NodeSep)
			for _, v := range s.ends {
				shown += w.g.Nodes[v].Shape.Border(geom.Rect{Min: w.half[v].Mul(-1), Max: w.half[v]}, dir).Len()
			}
			lack += max(shown-a.Dist(b), 0)
		}
		near := w.box(s).Grow(roomyClearance)
		for v, p := range w.at {
			own := geom.Rect{Min: p, Max: p}
			if w.isNode(int32(v)) {
				own = geom.Rect{Min: p.Sub(w.half[v]), Max: p.Add(w.half[v])}
			}
			if near.Overlaps(own) && int32(v) != s.ends[0] && int32(v) != s.ends[1] {
				on, _ := geom.Nearest(p, a, b)
				lack += max(w.extent(int32(v), p.Sub(on).Unit())+roomyClearance-p.Dist(on), 0)
			}
		}
		if f != nil {
			for range f.trespassed(s.bundle, a, b, leastGap) {
				lack += w.unit
			}
		}
	}
	return lack
}
