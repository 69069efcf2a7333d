package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// attempt is a layout drawn at one scale.
type attempt struct {
	*layout
	d     *scene.Drawing
	scale float64
}

// drawing scales the layout up until the nodes, frames and labels all have room,
// or returns nil if that would take absurd coordinates.
func (w *layout) drawing() *scene.Drawing {
	first := w.leastScale()
	for scale := first; scale < mostScale; scale *= scaleStep {
		s := &attempt{layout: w, d: scene.NewDrawing(w.g), scale: scale}
		if !s.placeNodes() {
			continue
		}
		s.drawEdges()
		if s.complete(scale / first) {
			return s.d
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
				scale = max(scale, 0.7*w.extent(v, off.Unit())/off.Len())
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
		for u := range index.Near(box.Grow(4)) {
			if s.touch(u, box, node.Shape) {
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
	for range f.clashes(f.boxes, 2) {
		return false
	}
	return true
}

// touch reports whether node u comes too near a shape that fills box.
func (s *attempt) touch(u int32, box geom.Rect, shape scene.Shape) bool {
	if !shape.Ellipse || !s.g.Nodes[u].Shape.Ellipse {
		return true
	}
	other := s.d.Nodes[u]
	off := box.Center().Sub(other.Center())
	normal := geom.Pt(off.X/square(box.W()+other.W()+1), off.Y/square(box.H()+other.H()+1)).Unit()
	reach := func(r geom.Rect) float64 { return geom.Pt(r.W()*normal.X, r.H()*normal.Y).Len() / 2 }
	return off.Dot(normal) < reach(box)+reach(other)+4
}

func square(x float64) float64 { return float64(x * x) }

// complete adds loops, ports and labels, and reports whether all is clear. The
// more the drawing has grown, the more it puts up with.
func (s *attempt) complete(growth float64) bool {
	g, d := s.g, s.d
	page := finish.NewObstacles(g, d)
	tight, loopLabels := page.PlaceLoops(s.bundles)
	if growth <= crossingPatience && s.crossings == 0 && (tight || len(g.Edges) > len(s.chains) && s.crosses()) {
		return false
	}
	page.LeadToPorts()
	if len(g.Clusters) > 0 {
		finish.ClipAtClusters(g, d)
		page.Refresh()
	}
	var line []geom.Point
	for e, edge := range g.Edges {
		line = finish.Flatten(line[:0], d.Route(int32(e)))
		if page.Pierced(int32(e)) || edge.Tail != edge.Head && finish.Length(line) < edge.TailArrow+edge.HeadArrow+leastShown {
			return false
		}
	}
	labels := page.PlaceLabels()
	return !labels.Covers() && (!loopLabels.Covers() || growth > crossingPatience) && (labels.Lines+labels.Arrows == 0 || growth > labelPatience)
}

// crosses reports whether edges cross that have no ports, which are not yet
// where they will be.
func (s *attempt) crosses() bool {
	count, first := finish.Crossings(s.g, s.d)
	return count > 0 && !finish.HasPort(s.g.Edges[first[0]]) && !finish.HasPort(s.g.Edges[first[1]])
}
