package springs

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// sheet is an attempt to draw a web at one scale.
type sheet struct {
	*web
	d       *scene.Drawing
	scale   float64
	lines   [][]geom.Point // per edge
	things  *geom.Index    // the nodes, and after them the labels placed so far
	pieces  []piece
	strokes *geom.Index // of the pieces
}

type piece struct {
	edge int32
	a, b geom.Point
}

// drawing scales the web up until the nodes, frames and labels all have room,
// or returns nil if that would take absurd coordinates.
func (w *web) drawing() *scene.Drawing {
	const absurd, patience = 300, 1.1
	first := w.leastScale()
	for scale := first; scale < absurd; scale *= 1.06 {
		s := &sheet{web: w, d: scene.NewDrawing(w.g), scale: scale, things: geom.NewIndex(w.unit), strokes: geom.NewIndex(w.unit)}
		if !s.placeNodes() {
			continue
		}
		s.drawEdges()
		if s.inspectEdges(scale > 4*first) && s.placeLabels(scale > patience*first) {
			route.Ports(w.g, s.d)
			return s.d
		}
	}
	return nil
}

// leastScale returns the scale from which straight edges miss the nodes that
// they do not end at, and have some length left between those that they do.
func (w *web) leastScale() float64 {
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
				scale = max(scale, 0.7*w.shadow(v, off.Unit())/off.Len())
			}
		}
	}
	return scale
}

func (s *sheet) point(v int32) geom.Point {
	p := s.at[v].Mul(s.scale)
	return geom.Pt(math.Round(p.X*4)/4, math.Round(p.Y*4)/4)
}

// placeNodes places the nodes and frames, and reports whether all are apart.
func (s *sheet) placeNodes() bool {
	for v, node := range s.g.Nodes {
		box := geom.Around(s.point(int32(v)), node.Size)
		for u := range s.things.Near(box.Grow(4)) {
			if s.touch(u, box, node.Shape) {
				return false
			}
		}
		s.d.Nodes[v] = box
		s.things.Add(box)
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
func (s *sheet) touch(u int32, box geom.Rect, shape scene.Shape) bool {
	if !shape.Ellipse || !s.g.Nodes[u].Shape.Ellipse {
		return true
	}
	other := s.d.Nodes[u]
	off := box.Center().Sub(other.Center())
	normal := geom.Pt(off.X/square(box.W()+other.W()+1), off.Y/square(box.H()+other.H()+1)).Unit()
	reach := func(r geom.Rect) float64 { return geom.Pt(r.W()*normal.X, r.H()*normal.Y).Len() / 2 }
	return off.Dot(normal) < reach(box)+reach(other)+4
}

func square(x float64) float64 { return x * x }

func (s *sheet) drawEdges() {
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
			route.Loops(s.g, s.d, loops, dir, slope)
		}
	}
}

// pitch returns the distance between neighbouring edges of a bundle.
func (s *sheet) pitch(bundle int32) float64 {
	edges, chain := s.bundles.Edges(bundle), s.chains[bundle]
	if len(edges) == 1 {
		return 0
	}
	pitch := 16.0
	across := s.at[chain[len(chain)-1]].Sub(s.at[chain[0]]).Unit().Perp()
	for _, e := range edges {
		if label := s.g.Edges[e].Label; len(edges) > 2 && !label.Empty() {
			pitch = max(pitch, route.Extent(label, across)+8)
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
				slope = min(slope, 0.9*math.Abs(other.Cross(along.Unit()))/(1+other.Dot(along.Unit())+1e-9)+max(-other.Dot(along.Unit()), 0))
			}
		}
		pitch = min(pitch, slope*along.Len()/2/float64(len(edges)-1))
	}
	return pitch
}

// bow returns a curve along corners that bulges to the left by the given amount.
func bow(corners []geom.Point, by float64) route.Curve {
	if len(corners) == 2 {
		c := geom.Line(corners[0], corners[1])
		side := corners[1].Sub(corners[0]).Unit().Perp().Mul(by * 4 / 3)
		c[1], c[2] = c[1].Add(side), c[2].Add(side)
		return route.Curve{c}
	}
	moved := slices.Clone(corners)
	for i := 1; i+1 < len(corners); i++ {
		ahead := corners[i].Sub(corners[i-1]).Unit().Add(corners[i+1].Sub(corners[i]).Unit())
		moved[i] = moved[i].Add(ahead.Unit().Perp().Mul(by))
	}
	return route.Rounded(moved, 30)
}

// widestAngle returns the middle of the widest angle between the edges of a
// node, and the slope to either side that keeps well within it.
func (s *sheet) widestAngle(v int32) (dir geom.Point, slope float64) {
	const tries = 24
	dir, nearest := geom.Pt(1, 0), 2.0
	for i := range tries {
		try, cos := turn(float64(i)/tries), -1.0
		for _, j := range s.incident[v] {
			cos = max(cos, try.Dot(s.at[s.segments[j].far(v)].Sub(s.at[v]).Unit()))
		}
		if cos < nearest-1e-6 {
			dir, nearest = try, cos
		}
	}
	return dir, min(0.8*math.Sqrt(max(1-square(nearest), 0))/max(nearest, 1e-3)+max(-nearest, 0), 1)
}

// inspectEdges counts the crossings, and reports whether the edges are long
// enough, keep off the nodes and, unless lenient, cross no more than the web's.
func (s *sheet) inspectEdges(lenient bool) bool {
	s.lines = make([][]geom.Point, len(s.g.Edges))
	for e, edge := range s.g.Edges {
		line := route.Flatten(nil, s.d.Route(int32(e)))
		if s.lines[e] = line; edge.Tail != edge.Head && line[0].Dist(line[len(line)-1]) < edge.TailArrow+edge.HeadArrow+8 {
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

func (p piece) box() geom.Rect { return geom.Rect{Min: p.a, Max: p.a}.With(p.b) }

func (s *sheet) missesNodes(p piece) bool {
	edge := s.g.Edges[p.edge]
	for v := range s.things.Near(p.box().Grow(3)) {
		box := s.d.Nodes[v].Grow(3)
		if v == edge.Tail || v == edge.Head || !box.Meets(p.a, p.b) {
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

// addPiece files a piece, and reports false if it crosses in a web that does not.
func (s *sheet) addPiece(p piece) bool {
	const fewParallels = 50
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
