package finish

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

const (
	firstLoop = 20 // how far the innermost loop reaches beyond its node
	nextLoop  = 10
	labelPad  = 3
)

// Extent returns the length of a box's shadow on the unit vector dir.
func Extent(s geom.Size, dir geom.Point) float64 {
	return float64(s.W*math.Abs(dir.X)) + float64(s.H*math.Abs(dir.Y))
}

// LoopRoom returns how far a node's loops and their labels reach beyond its
// outline in the direction dir, and how broad they are.
func LoopRoom(g *scene.Graph, loops []int32, dir geom.Point) (reach, breadth float64) {
	if len(loops) == 0 {
		return 0, 0
	}
	reach = firstLoop - nextLoop
	for _, e := range loops {
		reach += nextLoop
		if label := g.Edges[e].Label; !label.Empty() {
			reach += Extent(label, dir) + labelPad
			breadth = max(breadth, Extent(label, dir.Perp()))
		}
	}
	return reach, max(breadth, 18) + float64(8*min(len(loops)-1, 6))
}

// Loops draws the loops of one node, one around the other, in the direction
// dir, within the room that LoopRoom asks for. They stay within the wedge of
// the given slope on either side of dir.
func Loops(g *scene.Graph, d *scene.Drawing, loops []int32, dir geom.Point, slope float64) {
	if len(loops) == 0 {
		return
	}
	v := g.Edges[loops[0]].Tail
	box := d.Nodes[v]
	rim := ShapeOf(g, d, v).Border(box, box.Center().Add(dir))
	depth := min(rim.Dist(box.Center()), Extent(box.Size(), dir.Perp())/2, 16)
	base := rim.Sub(dir.Mul(depth))
	_, breadth := LoopRoom(g, loops, dir)
	reach := depth + firstLoop - nextLoop
	halfOf := func(share float64) float64 {
		half := 9.0
		if len(loops) > 1 {
			half = 5 + float64(share*(breadth/2-5))
		}
		return min(half, float64(slope*(depth+firstLoop))*(0.3+float64(0.3*share)))
	}
	outermost := halfOf(1)
	for i, e := range loops {
		reach += nextLoop
		half := halfOf(float64(i+1) / float64(len(loops)))
		at := func(along, aside float64) geom.Point {
			if most := slope * along / outermost; math.Abs(aside) > most { // near a small node
				aside = math.Copysign(most, aside)
			}
			return base.Add(dir.Mul(along)).Add(dir.Perp().Mul(aside * half))
		}
		// Loops differ only in breadth up to the shoulder, and run parallel after it, so they nest.
		shoulder, bend, tip := depth+firstLoop/2, reach-firstLoop/2, at(reach, 0)
		var halves [2]Curve
		for j, s := range [...]float64{1, -1} {
			halves[j] = Curve{{base, at(depth/2, s/2), at(depth+2, s), at(shoulder, s)}}
			if i > 0 {
				halves[j] = append(halves[j], geom.Line(at(shoulder, s), at(bend, s)))
			}
			halves[j] = append(halves[j], geom.Cubic{at(bend, s), at(bend+6, s), at(reach, 0.6*s), tip})
		}
		d.SetRoute(e, append(halves[0], halves[1].Reverse()...).Between(g, d, e).Route())
		if label := g.Edges[e].Label; !label.Empty() {
			along := Extent(label, dir)
			d.Labels[e] = tip.Add(dir.Mul(LabelOffset(label, dir)))
			reach += along + labelPad
		}
	}
}
