package styles

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// usualGap is the least space between two parts, in points, unless the file names one.
const usualGap = 18

// pack moves the drawings of the parts so that together they fill a page.
func pack(g *scene.Graph, parts []part) {
	gap := math.Ceil(max(g.NodeSep, usualGap))
	if g.Page.Pack.Margin > 0 {
		gap = 2 * g.Page.Pack.Margin
	}
	sizes := make([]geom.Size, len(parts))
	for i, p := range parts {
		b := p.drawing.Bounds
		sizes[i] = geom.Size{W: math.Ceil(b.W()) + gap, H: math.Ceil(b.H()) + gap}
	}
	corners := packAsHinted(parts, sizes)
	switch {
	case g.Page.Pack.Array:
		corners = packArray(sizes, g.Page.Pack)
	case corners == nil:
		corners = packShelves(sizes, cmp.Or(g.Ratio, 0.75))
	}
	for i, p := range parts {
		b := p.drawing.Bounds
		by := geom.Pt(math.Round(corners[i].X-b.Min.X), math.Round(-corners[i].Y-b.Max.Y))
		p.drawing.Transform(func(p geom.Point) geom.Point { return p.Add(by) })
	}
}

// packArray is packShelves for packmode=array: each box has a cell of a table.
func packArray(sizes []geom.Size, mode scene.Pack) []geom.Point {
	order := make([]int, len(sizes))
	for i := range order {
		order[i] = i
	}
	if !mode.InOrder {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[b].W+sizes[b].H, sizes[a].W+sizes[a].H) })
	}
	count := min(cmp.Or(mode.Count, int(math.Ceil(math.Sqrt(float64(len(sizes)))))), len(sizes))
	cell := func(k int) (column, row int) {
		if mode.ByColumn {
			return k / count, k % count
		}
		return k % count, k / count
	}
	xs, ys := make([]float64, len(sizes)+1), make([]float64, len(sizes)+1)
	for k, i := range order {
		column, row := cell(k)
		xs[column+1], ys[row+1] = max(xs[column+1], sizes[i].W), max(ys[row+1], sizes[i].H)
	}
	for k := range sizes {
		xs[k+1], ys[k+1] = xs[k+1]+xs[k], ys[k+1]+ys[k]
	}
	corners := make([]geom.Point, len(sizes))
	for k, i := range order {
		column, row := cell(k)
		play := geom.Pt(xs[column+1]-xs[column]-sizes[i].W, ys[row+1]-ys[row]-sizes[i].H)
		corners[i] = geom.Pt(xs[column], ys[row]).Add(geom.Pt(play.X*(1+mode.Align.X), play.Y*(1-mode.Align.Y)).Mul(0.5))
	}
	return corners
}

// packShelves returns each box's upper left corner, with y pointing down. Boxes
// of about the same height keep their order.
func packShelves(sizes []geom.Size, ratio float64) []geom.Point {
	order := make([]int, len(sizes))
	class := make([]int, len(sizes))
	var area, widest float64
	for i, s := range sizes {
		order[i] = i
		_, class[i] = math.Frexp(s.H * s.H)
		area += float64(s.W * s.H)
		widest = max(widest, s.W)
	}
	slices.SortStableFunc(order, func(a, b int) int { return class[b] - class[a] })
	corners := make([]geom.Point, len(sizes))
	bestWidth, bestCost := 0.0, math.Inf(1)
	for width, i := max(widest, 0.6*math.Sqrt(area/ratio)), 0; i < 30; width, i = width*1.05, i+1 {
		page := shelve(sizes, order, width, corners)
		span := max(page.W, page.H/ratio)
		if cost := float64(span*span*ratio) + float64(page.W*page.H); cost < bestCost {
			bestWidth, bestCost = width, cost
		}
	}
	shelve(sizes, order, bestWidth, corners)
	return corners
}

// shelve fills shelves of the given width from the left, stacking boxes where
// the shelf is high enough, and returns the size of the page.
func shelve(sizes []geom.Size, order []int, width float64, corners []geom.Point) (page geom.Size) {
	var shelfTop float64
	var stack geom.Rect
	for _, i := range order {
		s := sizes[i]
		switch {
		case stack.Max.Y+s.H <= page.H && stack.Min.X+s.W <= width:
			corners[i] = geom.Pt(stack.Min.X, stack.Max.Y)
		case stack.Max.X+s.W <= width:
			corners[i] = geom.Pt(stack.Max.X, shelfTop)
			stack = geom.Rect{Min: corners[i], Max: corners[i]}
		default:
			shelfTop = page.H
			corners[i] = geom.Pt(0, shelfTop)
			stack = geom.Rect{Min: corners[i], Max: corners[i]}
		}
		stack = stack.With(corners[i].Add(geom.Pt(s.W, s.H)))
		page = geom.Size{W: max(page.W, stack.Max.X), H: max(page.H, stack.Max.Y)}
	}
	return page
}

// packAsHinted keeps every two parts side by side or one above the other, as
// the file's positions have them. It returns nil if a part has no position.
func packAsHinted(parts []part, sizes []geom.Size) []geom.Point {
	const most = 200
	if len(parts) > most {
		return nil
	}
	was := make([]geom.Rect, len(parts))
	for i, p := range parts {
		was[i] = geom.Nothing()
		for v, h := range p.graph.Hints {
			if !math.IsNaN(h.X) {
				was[i] = was[i].Union(geom.Around(geom.Pt(h.X, -h.Y), p.graph.Nodes[v].Size))
			}
		}
		if was[i].W() < 0 {
			return nil
		}
	}
	xs, ys := netsimplex.New(len(parts)), netsimplex.New(len(parts))
	for a := range int32(len(parts)) {
		for b := range a {
			d := was[a].Center().Sub(was[b].Center())
			across := 2*math.Abs(d.X)-was[a].W()-was[b].W() >= 2*math.Abs(d.Y)-was[a].H()-was[b].H()
			switch {
			case across && d.X >= 0:
				xs.Apart(b, a, int32(sizes[b].W), 0)
			case across:
				xs.Apart(a, b, int32(sizes[a].W), 0)
			case d.Y >= 0:
				ys.Apart(b, a, int32(sizes[b].H), 0)
			default:
				ys.Apart(a, b, int32(sizes[a].H), 0)
			}
		}
	}
	x, okX := xs.Quick()
	y, okY := ys.Quick()
	if !okX || !okY {
		return nil
	}
	corners := make([]geom.Point, len(parts))
	for i := range corners {
		corners[i] = geom.Pt(float64(x[i]), float64(y[i]))
	}
	return corners
}
