package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// evenGates returns where each end without a terminal leaves its node, relative
// to the centre: side by side in the middle.
func (l *layout) evenGates() []float32 {
	gates := make([]float32, 2*len(l.g.Edges))
	for v := range int32(len(l.g.Nodes)) {
		width := l.size(v).W
		for side := range 2 {
			ends := l.ends(v, side)
			pitch := min(gateShare*width/float64(len(ends)), lineSep)
			for k, end := range ends {
				gates[end] = float32(pitch * (float64(k) - float64(len(ends)-1)/2))
				if t := l.terminalOf(end); t != nil {
					gates[end] = float32(t.gate)
				}
			}
		}
	}
	return gates
}

// findUprightWays gives each edge a way that is upright within the rows it
// passes and slants only in the bands. It takes constant time per item.
func (l *centred) findUprightWays() {
	gates := l.evenGates()
	l.d.Reserve(2*len(l.g.Edges) + 2*len(l.Items))
	l.setWays(func(line []geom.Point, e int32) []geom.Point {
		line = l.leave(line, 2*e, float64(gates[2*e]))
		path := l.Path(e)
		for k, i := range path {
			line = l.pass(line, path, k, l.at(i))
		}
		head := len(line)
		line = l.leave(line, 2*e+1, float64(gates[2*e+1]))
		slices.Reverse(line[head:])
		return line
	})
}

// leave appends the corners from an end to the rim of its node's row.
func (l *centred) leave(line []geom.Point, end int32, gate float64) []geom.Point {
	v, side := l.nodeAt(end), l.sideOf(end)
	out := geom.Pt(l.at(l.Node[v])+gate, l.rows[l.rowOf(v)].rim(side))
	if t := l.terminalOf(end); t != nil {
		return append(l.approach(line, t), out)
	}
	start := l.Axes.Local(l.g.Nodes[v].Shape.Border(l.d.Nodes[v], l.Axes.Page(out)))
	if math.Abs(start.Y-out.Y) > labelPad { // closer than that, the edge may as well start at the rim
		line = append(line, start)
	}
	return append(line, out)
}

// pass appends the two ends of the k-th item of a path, which stands at x, to
// a line that has come as far as the item before. It puts the label there, if any.
func (l *layout) pass(line []geom.Point, path []int32, k int, x float64) []geom.Point {
	it, last := l.Items[path[k]], line[len(line)-1].Y
	if it.Kind == normalize.Label {
		l.putLabel(it.Of, x)
	}
	near, far := l.rows[it.Top].rim(above), l.rows[it.Bottom].rim(below)
	if k > 0 && l.Items[path[k-1]].Top == it.Top { // the second leg of a turn
		if line[len(line)-2].Y < last {
			far = near
		}
		return append(line, geom.Pt(x, last), geom.Pt(x, far))
	}
	if last > near {
		near, far = far, near
	}
	if k+1 < len(path) && l.Items[path[k+1]].Top == it.Top {
		depth := turnDepth(path[k], path[k+1])
		far = near + float64((far-near)*max(1-(1-depth)*turnHeight/math.Abs(far-near), depth))
	}
	return append(line, geom.Pt(x, near), geom.Pt(x, far))
}
