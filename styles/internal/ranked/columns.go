package ranked

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// drawColumns draws each edge as a polyline that is upright within the rows it
// passes and slants only in the bands. It takes constant time per item.
func (l *layered) drawColumns() {
	gates := make([]float32, 2*len(l.g.Edges)) // per end, relative to its node
	for v := range int32(len(l.g.Nodes)) {
		width := l.size(v).W
		for side := range 2 {
			ends := l.ends(v, side)
			pitch := min(0.8*width/float64(len(ends)), lineSep)
			for k, end := range ends {
				gates[end] = float32(pitch * (float64(k) - float64(len(ends)-1)/2))
			}
		}
	}
	l.d.Reserve(2*len(l.g.Edges) + 2*len(l.Items))
	var line, tail []geom.Point
	for e := range int32(len(l.g.Edges)) {
		if l.isLevel(e) {
			continue
		}
		line = l.leave(line[:0], 2*e, float64(gates[2*e]))
		path := l.Path(e)
		for k, i := range path {
			line = l.pass(line, path, k, l.at(i))
			if l.Items[i].Kind == upward.Label {
				l.putLabel(e, l.at(i))
			}
		}
		tail = l.leave(tail[:0], 2*e+1, float64(gates[2*e+1]))
		slices.Reverse(tail)
		line = append(line, tail...)
		for i, p := range line {
			line[i] = l.Frame.Page(p)
		}
		l.d.SetRoute(e, scene.Route{Points: line})
	}
}

// leave appends the corners from an end to the rim of its node's row.
func (l *layered) leave(line []geom.Point, end int32, gate float64) []geom.Point {
	v, side := l.nodeAt(end), l.sideOf(end)
	centre, rim := l.centre(v), l.rows[l.rowOf(v)].rim(side)
	if b := l.berthOf(end); b != nil {
		return append(append(line, l.approach(b, centre)...), geom.Pt(centre.X+b.gate, rim))
	}
	out := geom.Pt(centre.X+gate, rim)
	start := l.Frame.Local(l.g.Nodes[v].Shape.Border(l.d.Nodes[v], l.Frame.Page(out)))
	if math.Abs(start.Y-rim) > 4 { // closer than that, the edge may as well start at the rim
		line = append(line, start)
	}
	return append(line, out)
}

// pass appends the two ends of the k-th item of a path, which stands at x, to
// a line that has come as far as the item before.
func (l *layout) pass(line []geom.Point, path []int32, k int, x float64) []geom.Point {
	it, last := l.Items[path[k]], line[len(line)-1].Y
	near, far := l.rows[it.Top].rim(above), l.rows[it.Bottom].rim(below)
	if k > 0 && l.Items[path[k-1]].Top == it.Top { // the second leg of a turn
		if back := line[len(line)-2].Y; back < last {
			far = near
		}
		return append(line, geom.Pt(x, last), geom.Pt(x, far))
	}
	if last > near {
		near, far = far, near
	}
	if k+1 < len(path) && l.Items[path[k+1]].Top == it.Top {
		far = near + float64((far-near)*turnDepth(path[k], path[k+1]))
	}
	return append(line, geom.Pt(x, near), geom.Pt(x, far))
}
