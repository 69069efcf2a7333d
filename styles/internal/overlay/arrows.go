package overlay

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

var treeInks = [3]scene.Ink{scene.InkRed, scene.InkGreen, scene.InkBlue}

const (
	broadArrow = 4 // along an edge of the file
	thinArrow  = 1 // where only the host has an edge
)

// markArrow draws a line with an arrowhead a share of the way along.
func (p *picture) markArrow(ink scene.Ink, width, share float64, line []geom.Point) {
	at, dir := geom.Along(line, share)
	head := dir.Mul(3 + width)
	p.mark(scene.MarkLine, ink, width, line...)
	p.mark(scene.MarkArea, ink, 0, at.Add(head), at.Sub(head).Add(head.Perp()), at.Sub(head).Sub(head.Perp()))
}

// markEdgeLabeling shows the regular edge labeling that the geometry implies:
// red arrows point north, and blue ones east. Between points, rising edges are
// red and falling ones blue. An edge through a corridor has neither label.
func (p *picture) markEdgeLabeling() {
	if p.d.Boxes {
		p.markWalls()
		return
	}
	for pair, ends := range p.Pairs {
		spine := p.spine(int32(pair))
		line, last := slices.Clone(spine), len(spine)-1
		line[0] = p.g.Nodes[ends.U].Shape.Border(p.d.Nodes[ends.U], spine[1])
		line[last] = p.g.Nodes[ends.V].Shape.Border(p.d.Nodes[ends.V], spine[last-1])
		for i := range last {
			way, arrow := spine[i+1].Sub(spine[i]), []geom.Point{line[i], line[i+1]}
			if way.X < 0 || way.X == 0 && way.Y < 0 {
				way = way.Mul(-1)
				slices.Reverse(arrow)
			}
			ink := scene.InkBlue
			if way.Y > 0 {
				ink = scene.InkRed
			}
			p.markArrow(ink, broadArrow, 0.5, arrow)
		}
	}
}

func (p *picture) markWalls() {
	corridors := geom.NewIndex(64)
	for _, m := range p.d.Marks {
		if m.Color == scene.InkCorridor {
			box := geom.Nothing()
			for _, corner := range m.Points {
				box = box.With(corner)
			}
			corridors.Add(box.Grow(-1))
		}
	}
	for pair, ends := range p.Pairs {
		ink, arrow, direct := throughWall(p.d.Nodes[ends.U], p.d.Nodes[ends.V])
		middle, _ := geom.Along(p.lineOf(int32(pair)), 0.5)
		for range corridors.Near(geom.Rect{Min: middle, Max: middle}) {
			direct = false
		}
		if direct {
			p.markArrow(ink, broadArrow/2, 0.75, arrow)
		}
	}
}

// throughWall returns a short arrow across the wall between two rooms, if they
// face each other.
func throughWall(a, b geom.Rect) (ink scene.Ink, arrow []geom.Point, ok bool) {
	const reach = 11
	shared := geom.Rect{
		Min: geom.Pt(max(a.Min.X, b.Min.X), max(a.Min.Y, b.Min.Y)),
		Max: geom.Pt(min(a.Max.X, b.Max.X), min(a.Max.Y, b.Max.Y)),
	}
	ink, half := scene.InkRed, geom.Pt(0, reach-shared.H()/2)
	if shared.H() > shared.W() {
		ink, half = scene.InkBlue, geom.Pt(reach-shared.W()/2, 0)
	}
	return ink, []geom.Point{shared.Center().Sub(half), shared.Center().Add(half)}, max(shared.W(), shared.H()) > 0
}

// markTrees colours the edges of up to three trees, given by the half-edge from
// each vertex to its parent. An edge in two trees has each colour on the half
// that it leaves by. Edges of the host alone appear only in its own drawing.
func (p *picture) markTrees(own bool, parents ...[]int32) {
	colour := slices.Repeat([]int32{none}, 2*p.host.Edges())
	for i, parent := range parents {
		for _, h := range parent {
			if h != none {
				colour[h] = int32(i)
			}
		}
	}
	pairOf := p.host.PairOf()
	for h := range int32(len(colour)) {
		if colour[h] == none {
			continue
		}
		var line []geom.Point
		tail, head, width := p.host.Tail(h), p.host.Head(h), float64(broadArrow)
		switch pair := pairOf[h/2]; {
		case pair != none:
			line = p.lineOf(pair)
			if tail != p.Pairs[pair].U {
				slices.Reverse(line)
			}
		case own && int(max(tail, head)) < len(p.host.Vertex):
			line, width = []geom.Point{p.borderToward(tail, head), p.borderToward(head, tail)}, thinArrow
		default:
			continue
		}
		if colour[h^1] != none {
			line = firstHalf(line)
		}
		p.markArrow(treeInks[colour[h]], width, 0.55, line)
	}
}

func firstHalf(line []geom.Point) []geom.Point {
	middle, _ := geom.Along(line, 0.5)
	last, least := 0, math.Inf(1)
	for i := 1; i < len(line); i++ {
		if near, _ := geom.Nearest(middle, line[i-1], line[i]); near.Dist(middle) < least {
			last, least = i, near.Dist(middle)
		}
	}
	return append(line[:last:last], middle)
}

// markAngles puts a dot of its colour into each angle of a Schnyder labeling,
// between the directions in which the nodes at its far ends lie.
func (p *picture) markAngles(l *schnyder.Labeling) {
	const radius = 3.5
	for h, colour := range l.Angles {
		v, a, b := p.host.Tail(int32(h)), p.host.Head(int32(h)), p.host.Head(p.host.CCW(int32(h)))
		if colour == schnyder.Split || int(max(v, a, b)) >= len(p.host.Vertex) {
			continue
		}
		box := p.d.Nodes[v]
		from, to := p.d.Nodes[a].Center().Sub(box.Center()).Unit(), p.d.Nodes[b].Center().Sub(box.Center()).Unit()
		middle := from.Sub(to).Perp().Unit()
		at := p.g.Nodes[v].Shape.Border(box, box.Center().Add(middle)).Add(middle.Mul(2 * radius))
		dot := make([]geom.Point, 0, 8)
		for i := range cap(dot) {
			dot = append(dot, at.Add(geom.Turn(float64(i)/float64(cap(dot))).Mul(radius)))
		}
		p.mark(scene.MarkArea, treeInks[colour], 0, dot...)
	}
}

// borderToward returns where the line from node v to node w leaves v.
func (p *picture) borderToward(v, w int32) geom.Point {
	return p.g.Nodes[v].Shape.Border(p.d.Nodes[v], p.d.Nodes[w].Center())
}
