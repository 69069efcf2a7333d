package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// This file measures a finished building against its programme.

// rooms returns the boxes of each node.
func (f *layout) rooms() [][]geom.Rect {
	rooms := make([][]geom.Rect, len(f.Nodes))
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			rooms[cell.Node] = append(rooms[cell.Node], rect(f.cells[v]))
		}
	}
	return rooms
}

// outline returns the rectangle round the plan.
func (f *layout) outline() geom.Rect { return rect([2]interval{f.page(0), f.page(1)}) }

// facade returns the stretch of the outline that a box has on a side, if it reaches within
// slack of that.
func facade(outline, box geom.Rect, side scene.Side, slack float64) (geom.Rect, bool) {
	edge := func(r geom.Rect) geom.Rect {
		far := side.Normal().Mul(r.W() + r.H())
		return geom.Rect{Min: r.Clamp(r.Min.Add(far)), Max: r.Clamp(r.Max.Add(far))}
	}
	return edge(box), edge(outline).Min.Sub(edge(box).Min).Dot(side.Normal()) <= slack
}

// shared returns the wall between two boxes, if they have more than a corner in common.
func shared(a, b geom.Rect) (geom.Rect, bool) {
	wall := geom.Rect{Min: a.Clamp(b.Min), Max: a.Clamp(b.Max)}
	return wall, b.Has(wall.Min) && b.Has(wall.Max) && wall.Min != wall.Max
}

// breaches names what a plan at the given scale does not meet, areas and named sides
// aside.
func (f *layout) breaches(scale float64) (found []scene.Warning) {
	if !f.Req.Fill && !f.Searched() {
		return nil
	}
	const best = "in the best plan found"
	outline, rooms := f.outline(), f.rooms()
	off := func(is, wanted float64) bool { return math.Abs(is/wanted-1) > plotTolerance }
	if plot := f.Graph.Page.Plot; !plot.Empty() && scale > 0 {
		if w, h := outline.W()/scale, outline.H()/scale; off(w, plot.W) || off(h, plot.H) {
			found = append(found, scene.Warnf("the building measures %.3g by %.3g %s, and its plot %g by %g", w, h, best, plot.W, plot.H))
		}
	} else if f.Req.Fill && f.Ratio > 0 && off(outline.H()/outline.W(), f.Ratio) {
		found = append(found, scene.Warnf("the building has the ratio %.3g %s, and not %.3g", outline.H()/outline.W(), best, f.Ratio))
	}
	var shunning []int32
	for v, n := range f.Nodes {
		v, widest, outer := int32(v), 0.0, false
		for _, box := range rooms[v] {
			widest = max(widest, min(box.W(), box.H()))
			for side := scene.North; side <= scene.East; side++ {
				_, on := facade(outline, box, side, float64(f.Pad(v)+f.Gap))
				outer = outer || on
			}
		}
		if widest < (1-plotTolerance)*n.Needs.MinWidth*scale {
			found = append(found, scene.Warnf("%.40q is %.3g wide %s, and its canon_min_width is %g", f.Name(v), widest/scale, best, n.Needs.MinWidth).About(f.Graph, v))
		}
		if n.IsOuter() && n.Wall == scene.NoSide && !outer && len(f.Clusters) == 0 {
			found = append(found, scene.Warnf("%.40q lies on no outer wall %s", f.Name(v), best).About(f.Graph, v))
		}
		if n.Needs.Apart == nil {
			continue
		}
		for _, u := range shunning {
			if n.Shuns(f.Nodes[u].NodeLook) && slices.ContainsFunc(rooms[u], func(a geom.Rect) bool {
				return slices.ContainsFunc(rooms[v], func(b geom.Rect) bool { _, ok := shared(a.Grow(float64(f.Gap)), b); return ok })
			}) {
				found = append(found, scene.Warnf("%.40q and %.40q share a wall %s, against canon_apart", f.Name(u), f.Name(v), best).About(f.Graph, u, v))
			}
		}
		shunning = append(shunning, v)
	}
	return found[:min(len(found), mostWarnings)]
}
