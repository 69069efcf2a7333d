package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// attempt is a layout drawn at one scale.
type attempt struct {
	*layout
	d     *scene.Drawing
	scale float64
	flaws int // that complete has put up with
}

// drawing scales the layout up until the nodes, frames and labels all have room,
// or returns nil if that would take absurd coordinates.
func (w *layout) drawing() *scene.Drawing {
	first := 1.0
	if !w.anchors.pins() && w.g.Splines != scene.SplinesLine {
		first = w.leastScale()
	}
	for scale := first; scale < mostScale; scale *= scaleStep {
		s := &attempt{layout: w, d: scene.NewDrawing(w.g), scale: scale}
		if !s.placeNodes() {
			continue
		}
		s.setWays()
		if s.complete(scale / first) {
			if w.anchors.pins() && scale*w.anchors.spread > 1 {
				s.d.Stats.Warnings = append(s.d.Stats.Warnings, scene.Warnf(
					"the pinned nodes leave too little room, so their distances are %.2f times what pos says", scale*w.anchors.spread))
			}
			if w.anchors.pins() {
				warnOfStrangers(w.g, s.d)
				releaseEdges(w.g, s.d)
			}
			return s.compacted(scale / first)
		}
	}
	return nil
}

// leastScale returns the scale from which straight edges miss the nodes that
// they do not end at, and have some length left between those that they do.
func (w *layout) leastScale() float64 {
	scale := 1.0
	index := geom.NewIndex(w.unit)
	for v, h := range w.half {
		index.Add(geom.Rect{Min: w.at[v].Sub(h), Max: w.at[v].Add(h)})
	}
	for _, s := range w.segments {
		a, b := w.line(s)
		for v := range index.Near(w.box(s)) {
			if on, t := geom.Nearest(w.at[v], a, b); t > 0 && t < 1 && v != s.ends[0] && v != s.ends[1] {
				off := w.at[v].Sub(on)
				scale = max(scale, grazingShare*w.extent(v, off.Unit())/off.Len())
			}
		}
	}
	return scale
}

func (s *attempt) point(v int32) geom.Point {
	p := s.at[v].Mul(s.scale)
	return geom.Pt(math.Round(p.X*4)/4, math.Round(p.Y*4)/4)
}

// placeNodes places the nodes and frames, and reports whether all are apart.
func (s *attempt) placeNodes() bool {
	index := geom.NewIndex(s.unit)
	for v, node := range s.g.Nodes {
		box := geom.Around(s.point(int32(v)), node.Size)
		for u := range index.Near(box.Grow(leastGap)) {
			if s.anchors.fixes(u) && s.anchors.fixes(int32(v)) {
				if s.at[u] != s.at[v] && s.touch(u, box, node.Shape, -1) {
					return false
				}
			} else if s.touch(u, box, node.Shape, leastGap) {
				return false
			}
		}
		s.d.Nodes[v] = box
		index.Add(box)
	}
	f := s.newFrames()
	if f == nil {
		return true
	}
	f.update(s.point)
	copy(s.d.Clusters, f.boxes[len(s.g.Nodes):])
	for a, b := range f.clashes(f.boxes, leastGap/2) {
		if !s.anchors.pins() || !f.cores[a].Grow(1).Overlaps(f.cores[b]) { // else no scale parts them
			return false
		}
	}
	return true
}

// touch reports whether node u comes within gap of a shape that fills box.
func (s *attempt) touch(u int32, box geom.Rect, shape scene.Shape, gap float64) bool {
	if !shape.Ellipse || !s.g.Nodes[u].Shape.Ellipse {
		return s.d.Nodes[u].Overlaps(box.Grow(gap))
	}
	other := s.d.Nodes[u]
	off := box.Center().Sub(other.Center())
	normal := geom.Pt(off.X/square(box.W()+other.W()+1), off.Y/square(box.H()+other.H()+1)).Unit()
	reach := func(r geom.Rect) float64 { return geom.Pt(r.W()*normal.X, r.H()*normal.Y).Len() / 2 }
	return off.Dot(normal) < reach(box)+reach(other)+gap
}

func square(x float64) float64 { return float64(x * x) }

// complete has the edges and labels drawn on trial, and reports whether all is clear. The
// more the drawing has grown, the more it puts up with.
func (s *attempt) complete(growth float64) bool {
	g, d := s.g, s.d
	trial := route.Try(g, d, s.bundles)
	page, tight, loopLabels := trial.Page, trial.TightLoops, trial.LoopLabels
	if growth <= crossingPatience && s.crossings == 0 && (tight || len(g.Edges) > len(s.chains) && s.crosses()) {
		return false
	}
	var line []geom.Point
	mayPierce := g.Splines == scene.SplinesLine && growth > linePatience || s.anchors.pins()
	for e, edge := range g.Edges {
		line = geom.Flatten(line[:0], d.Route(int32(e)))
		fixed := s.anchors.fixes(edge.Tail) && s.anchors.fixes(edge.Head)
		short := edge.Tail != edge.Head && !fixed && geom.Length(line) < edge.TailArrow+edge.HeadArrow+leastShown
		pierced := page.Pierced(int32(e))
		if !mayPierce && pierced || short && growth <= crossingPatience {
			return false
		}
		if pierced || short {
			s.flaws++
		}
	}
	labels := label.On(page).PlaceLabels()
	s.flaws += labels.Lines + labels.Arrows
	if tight || loopLabels.Covers() {
		s.flaws++
	}
	return !labels.Covers() && (!loopLabels.Covers() || growth > crossingPatience) && (labels.Lines+labels.Arrows == 0 || growth > labelPatience || s.anchors != nil || s.given != nil)
}

// crosses reports whether edges cross that have no ports, for which no growth
// would help.
func (s *attempt) crosses() bool {
	count, first := sheet.Crossings(s.g, s.d)
	return count > 0 && !scene.HasPort(s.g.Edges[first[0]]) && !scene.HasPort(s.g.Edges[first[1]])
}
