package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// findSpans reads the rows of the clusters from their walls.
func (l *layout) findSpans() {
	l.spans = slices.Repeat([][2]int32{{below: -1, above: math.MaxInt32}}, len(l.g.Clusters))
	for i := 0; i < len(l.Items) && len(l.spans) > 0; i++ {
		if it := l.Items[i]; it.Kind == normalize.LeftWall {
			s := &l.spans[it.Of]
			s[below], s[above] = max(s[below], it.Bottom), min(s[above], it.Top)
		}
	}
}

// clipAt returns the cluster at whose frame an end stops, or Root.
func (l *layout) clipAt(end int32) int32 {
	e := l.g.Edges[end>>1]
	return [...]int32{e.TailClip, e.HeadClip}[end&1]
}

// spanAt returns the rows of what an end stops at.
func (l *layout) spanAt(end int32) [2]int32 {
	if c := l.clipAt(end); c != scene.Root {
		return l.spans[c]
	}
	row := l.rowOf(l.nodeAt(end))
	return [2]int32{row, row}
}

// shownLength returns how long an edge must be along x and along y to show
// beside its arrowheads and the labels at its ends.
func (l *layout) shownLength(e scene.Edge) geom.Size {
	tail, head, bare := l.Axes.Size(e.TailLabel), l.Axes.Size(e.HeadLabel), e.TailArrow+e.HeadArrow+bareEdge
	return geom.Size{W: bare + tail.W + head.W, H: bare + tail.H + head.H}
}

// spaceCompoundEdges keeps room for the edges that stop at a frame and run to
// something beside it.
func (l *layout) spaceCompoundEdges(p *netsimplex.Problem, vs variables) {
	var wallAt map[[2]int32]int32 // the left wall of a cluster in a row
	for e := int32(0); int(e) < len(l.g.Edges) && len(l.spans) > 0 && l.Proper; e++ {
		edge, a, b := l.g.Edges[e], l.spanAt(2*e), l.spanAt(2*e+1)
		row := max(a[above], b[above])
		if edge.TailClip == edge.HeadClip || row > min(a[below], b[below]) {
			continue
		}
		if wallAt == nil {
			wallAt = map[[2]int32]int32{}
			for i, it := range l.Items {
				if it.Kind == normalize.LeftWall {
					wallAt[[2]int32{it.Of, it.Top}] = int32(i)
				}
			}
		}
		var items [2]int32
		var sides [2][2]anchor
		for i := range int32(2) {
			items[i] = l.Node[l.nodeAt(2*e+i)]
			sides[i][0], sides[i][1] = l.extent(vs, items[i])
			if c := l.clipAt(2*e + i); c != scene.Root {
				items[i], sides[i] = wallAt[[2]int32{c, row}], [2]anchor{vs.wall(c, 0), vs.wall(c, 1)}
			}
		}
		if items[0] > items[1] {
			sides[0], sides[1] = sides[1], sides[0]
		}
		if !l.nested(2*e) && !l.nested(2*e+1) {
			apart(p, sides[0][1], sides[1][0], l.shownLength(edge).W+l.labelSize(e).W, 0)
		}
	}
}

// nested reports whether the frame at which an end stops holds the other end.
func (l *layout) nested(end int32) bool {
	frame := l.clipAt(end)
	return frame != scene.Root && scene.Within(l.g, l.g.Nodes[l.nodeAt(end^1)].Cluster, frame)
}

// frameReaches returns how far each frame reaches beyond the middle of its last
// and its first row.
func (l *layout) frameReaches() [][2]float64 {
	reach := make([][2]float64, len(l.g.Clusters))
	hold := func(c, row int32, side int, by float64) {
		if c != scene.Root && l.spans[c][side] == row {
			reach[c][side] = max(reach[c][side], by)
		}
	}
	for v := range int32(len(l.g.Nodes)) {
		for side := range 2 {
			hold(l.g.Nodes[v].Cluster, l.rowOf(v), side, l.height(v, side))
		}
	}
	for _, p := range l.level {
		for side := range 2 {
			if c := l.g.Nodes[p.nodes[0]].Cluster; c == l.g.Nodes[p.nodes[1]].Cluster {
				hold(c, l.rowOf(p.nodes[0]), side, l.levelHeight(&p, side))
			}
		}
	}
	for c := len(reach) - 1; c >= 0; c-- {
		cluster, span := l.g.Clusters[c], l.spans[c]
		height := l.rows[span[below]].mid - l.rows[span[above]].mid
		for side, row := range span {
			if l.Depth[row]&1 == 0 { // it holds an arch
				reach[c][side] = max(reach[c][side], l.rows[row].half)
			}
			reach[c][side] += l.padding(int32(c), 0, sign(side))
			height += reach[c][side]
		}
		for side, row := range span {
			reach[c][side] += math.Ceil(max(l.Axes.Size(cluster.Label).H-height, 0) / 2)
			hold(cluster.Parent, row, side, reach[c][side])
		}
	}
	l.alignSiblings(reach)
	return reach
}

// alignSiblings lets the frames in one cluster that begin or end on one row do so
// in one line, unless one would have to grow by more than mostAligned.
func (l *layout) alignSiblings(reach [][2]float64) {
	for side := range 2 {
		furthest := map[[2]int32]float64{}
		for pass := range 2 {
			for c, cluster := range l.g.Clusters {
				line, own := [2]int32{cluster.Parent, l.spans[c][side]}, &reach[c][side]
				if pass == 0 && !cluster.Invisible {
					furthest[line] = max(furthest[line], *own)
				} else if pass == 1 && furthest[line] <= *own+mostAligned {
					*own = max(*own, furthest[line])
				}
			}
		}
	}
}

// stacked reports whether edge e stops at a frame, and runs from there to something
// that lies wholly above or below it.
func (l *layout) stacked(e int32) bool {
	a, b := l.spanAt(2*e), l.spanAt(2*e+1)
	return l.clipAt(2*e) != l.clipAt(2*e+1) && (a[below] < b[above] || b[below] < a[above])
}

// centreFrames draws to one axis what stacked edges join, and sibling frames that
// lie on top of each other, given the widths of the frames in a solution. It reports
// whether there are any.
func (l *layout) centreFrames(p *netsimplex.Problem, x []int32, vs variables) (found bool) {
	wall := func(c, right int32) int32 { return x[vs.wall(c, right).variable] }
	axis := func(c int32) anchor { // of the contents, which a title at the side does not shift
		return vs.wall(c, 0).plus((float64(wall(c, 1)-wall(c, 0)) + l.padding(c, -1, 0) - l.padding(c, 1, 0)) / 2)
	}
	middle := func(end int32) anchor {
		if c := l.clipAt(end); c != scene.Root {
			return axis(c)
		}
		return anchor{variable: l.Node[l.nodeAt(end)]}
	}
	for e := int32(0); int(e) < len(l.g.Edges) && len(l.spans) > 0; e++ {
		if l.stacked(e) {
			near(p, middle(2*e), middle(2*e+1), stackPull)
			found = true
		}
	}
	for a := range int32(len(l.spans)) {
		for b := range int32(len(l.spans)) {
			upper, lower := l.g.Clusters[a], l.g.Clusters[b]
			step := l.Depth[l.spans[b][above]] - l.Depth[l.spans[a][below]]
			shared := min(wall(a, 1), wall(b, 1)) - max(wall(a, 0), wall(b, 0))
			if upper.Parent == lower.Parent && !upper.Invisible && !lower.Invisible && step > 0 && step <= 2 &&
				float64(shared) > stackShare*float64(max(wall(a, 1)-wall(a, 0), wall(b, 1)-wall(b, 0))) {
				near(p, axis(a), axis(b), layerPull)
				found = true
			}
		}
	}
	return found
}

// putFrames places the frames, which reach so far beyond their rows.
func (l *layout) putFrames() {
	for c, span := range l.spans {
		top, bottom := l.rows[span[above]].mid-l.reaches[c][above], l.rows[span[below]].mid+l.reaches[c][below]
		l.d.Clusters[c] = l.pageRect(geom.Pt(l.walls[c][0], top), geom.Pt(l.walls[c][1], bottom))
	}
}
