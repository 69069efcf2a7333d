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
	d       *scene.Drawing
	scale   float64
	lines   [][]geom.Point // per edge
	items   *geom.Index    // the nodes, and after them the labels placed so far
	pieces  []piece
	strokes *geom.Index // of the pieces
}

type piece struct {
	edge int32
	a, b geom.Point
}

// drawing scales the layout up until the nodes, frames and labels all have room,
// or returns nil if that would take absurd coordinates.
func (w *layout) drawing() *scene.Drawing {
	first := w.leastScale()
	for scale := first; scale < mostScale; scale *= scaleStep {
		s := &attempt{layout: w, d: scene.NewDrawing(w.g), scale: scale, items: geom.NewIndex(w.unit), strokes: geom.NewIndex(w.unit)}
		if !s.placeNodes() {
			continue
		}
		s.drawEdges()
		if s.inspectEdges(scale > crossingPatience*first) && s.placeLabels(scale > labelPatience*first) && s.leadToPorts() {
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
	for v, node := range s.g.Nodes {
		box := geom.Around(s.point(int32(v)), node.Size)
		for u := range s.items.Near(box.Grow(4)) {
			if s.touch(u, box, node.Shape) {
				return false
			}
		}
		s.d.Nodes[v] = box
		s.items.Add(box)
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

// inspectEdges counts the crossings, and reports whether the edges are long
// enough, keep off the nodes and, unless lenient, cross no more than the layout's.
func (s *attempt) inspectEdges(lenient bool) bool {
	s.lines = make([][]geom.Point, len(s.g.Edges))
	for e, edge := range s.g.Edges {
		line := finish.Flatten(nil, s.d.Route(int32(e)))
		s.lines[e] = line
		if edge.Tail != edge.Head && line[0].Dist(line[len(line)-1]) < edge.TailArrow+edge.HeadArrow+8 {
			return false
		}
		for i := 1; i < len(line); i++ {
			p := piece{int32(e), line[i-1], line[i]}
			if !s.missesNodes(p) {
				return false
			}
			if !edge.Invisible && len(s.pieces) < 100*FlatLimit && !s.addPiece(p) && !lenient {
				return false
			}
		}
	}
	return true
}

// leadToPorts reports whether the edges still keep off the nodes once they run
// round their own to their ports.
func (s *attempt) leadToPorts() bool {
	finish.Ports(s.g, s.d)
	for e, edge := range s.g.Edges {
		if !finish.IsPort(edge.TailPort) && !finish.IsPort(edge.HeadPort) {
			continue
		}
		line := finish.Flatten(nil, s.d.Route(int32(e)))
		for i := 1; i < len(line); i++ {
			if !s.missesNodes(piece{int32(e), line[i-1], line[i]}) {
				return false
			}
		}
	}
	return true
}

func (p piece) box() geom.Rect { return geom.Rect{Min: p.a, Max: p.a}.With(p.b) }

func (s *attempt) missesNodes(p piece) bool {
	edge := s.g.Edges[p.edge]
	for v := range s.items.Near(p.box().Grow(3)) {
		if v == edge.Tail || v == edge.Head || !s.isNode(v) {
			continue
		}
		box := s.d.Nodes[v].Grow(3)
		if !box.Meets(p.a, p.b) {
			continue
		}
		squash := func(q geom.Point) geom.Point {
			q = q.Sub(box.Center())
			return geom.Pt(q.X/box.W(), q.Y/box.H())
		}
		if on, _ := geom.Nearest(geom.Point{}, squash(p.a), squash(p.b)); !s.g.Nodes[v].Shape.Ellipse || on.Len() < 0.5 {
			return false
		}
	}
	return true
}

// addPiece files a piece, and reports false if it crosses in a layout that does not.
func (s *attempt) addPiece(p piece) bool {
	edge, before := s.g.Edges[p.edge], s.d.Stats.Crossings
	if len(s.incident[edge.Tail]) > 0 && len(s.bundles.Edges(s.segments[s.incident[edge.Tail][0]].bundle)) > fewParallels ||
		edge.Tail == edge.Head && len(s.bundles.Loops(edge.Tail)) > fewParallels {
		return true
	}
	for j := range s.strokes.Near(p.box()) {
		if q := s.pieces[j]; q.edge != p.edge && geom.Crosses(p.a, p.b, q.a, q.b) {
			s.d.Stats.Crossings++
		}
	}
	s.pieces = append(s.pieces, p)
	s.strokes.Add(p.box())
	return s.crossings > 0 || s.d.Stats.Crossings == before
}
