package xdot

import (
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

const pointsPerInch = 72

// A Device has the defaults of a kind of output.
type Device struct {
	DPI    float64
	Margin float64 // in points
}

// The devices, with Graphviz's defaults. Image maps are made for Bitmap.
var (
	Bitmap = Device{DPI: 96}
	Paper  = Device{DPI: 72, Margin: 36}
)

// Page returns the page that Graphviz gives a graph of those bounds on that
// device, from the attributes pad, size, viewport, rotate, margin and dpi.
func Page(g *dotio.Graph, bounds geom.Rect, device Device) paint.Page {
	attrs := g.Attrs
	pad := inches(attrs.Get("pad"), geom.Pt(4, 4))
	margin := inches(attrs.Get("margin"), geom.Pt(device.Margin, device.Margin))
	extent := bounds.Max.Sub(bounds.Min).Add(pad.Mul(2))
	zoom := fit(extent, attrs.Get("size"))
	view, focus := extent.Mul(zoom), bounds.Center()
	if v := viewport(g); len(v) >= 2 && v[0] > 0 && v[1] > 0 {
		if view = geom.Pt(v[0], v[1]); len(v) >= 3 && v[2] > 0 {
			zoom = v[2]
		}
		if len(v) >= 5 {
			focus = geom.Pt(v[3], v[4])
		}
	}

	page := paint.Page{View: geom.Around(focus, geom.Size{W: view.X / zoom, H: view.Y / zoom})}
	unit := DPI(attrs, device) / pointsPerInch
	scale := float64(zoom * unit)
	page.Matrix = paint.Matrix{X: geom.Pt(scale, 0), Y: geom.Pt(0, -scale)}
	if isLandscape(attrs) {
		page.Matrix = paint.Matrix{X: geom.Pt(0, -scale), Y: geom.Pt(-scale, 0)}
		view, margin = geom.Pt(view.Y, view.X), geom.Pt(margin.Y, margin.X)
	}
	size := view.Add(margin.Mul(2)).Mul(unit)
	page.Width, page.Height = max(1, math.Round(size.X)), max(1, math.Round(size.Y))
	page.Matrix.Origin = size.Mul(0.5).Sub(page.Matrix.Apply(focus))
	return page
}

// Page returns the page of the drawing, by its attribute bb.
func (d *Drawing) Page(device Device) paint.Page {
	var bounds geom.Rect
	if v := numbers(d.graph.Attrs.Get("bb")); len(v) >= 4 {
		bounds = geom.Rect{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[2], v[3])}
	}
	return Page(d.graph, bounds, device)
}

// viewport returns "width,height,zoom,x,y", where a node's name may stand for x,y.
func viewport(g *dotio.Graph) []float64 {
	text := g.Attrs.Get("viewport")
	v := numbers(text)
	if fields := strings.SplitN(text, ",", 4); len(v) == 3 && len(fields) == 4 {
		for _, n := range g.Nodes {
			if n.Name == strings.Trim(fields[3], "'") {
				return append(v, numbers(n.Attrs.Get("pos"))...)
			}
		}
	}
	return v
}

// DPI returns the resolution that a graph's attributes ask of a device.
func DPI(attrs *dotio.Attrs, device Device) float64 {
	for _, name := range []string{"dpi", "resolution"} {
		if v := numbers(attrs.Get(name)); len(v) > 0 && v[0] > 0 {
			return v[0]
		}
	}
	return device.DPI
}

// fit returns the zoom that the size attribute asks for.
func fit(extent geom.Point, attr string) float64 {
	size := inches(attr, geom.Point{})
	size = geom.Pt(math.Round(size.X), math.Round(size.Y))
	if min(size.X, size.Y, extent.X, extent.Y) <= 0 {
		return 1
	}
	zoom := min(size.X/extent.X, size.Y/extent.Y)
	if strings.HasSuffix(attr, "!") {
		return zoom
	}
	return min(zoom, 1)
}

func isLandscape(attrs *dotio.Attrs) bool {
	if a, ok := attrs.Lookup("rotate"); ok {
		v := numbers(a.Value)
		return len(v) > 0 && int(v[0]) == 90
	}
	if a, ok := attrs.Lookup("orientation"); ok {
		return strings.HasPrefix(strings.ToLower(a.Value), "l")
	}
	landscape := strings.ToLower(attrs.Get("landscape"))
	v := numbers(landscape)
	return landscape == "true" || landscape == "yes" || len(v) > 0 && v[0] != 0
}

// inches converts "x,y", or one number for both, to points.
func inches(attr string, otherwise geom.Point) geom.Point {
	v := numbers(attr)
	if len(v) == 0 {
		return otherwise
	}
	return geom.Pt(v[0], v[min(1, len(v)-1)]).Mul(pointsPerInch)
}

// numbers returns the leading numbers of a list with commas. Like Graphviz, it
// stops without complaint at whatever follows a number.
func numbers(text string) []float64 {
	var list []float64
	for field := range strings.SplitSeq(text, ",") {
		field = strings.TrimLeft(field, " ")
		rest := strings.TrimLeft(field, "+-.0123456789eE")
		v, err := strconv.ParseFloat(field[:len(field)-len(rest)], 64)
		if err != nil {
			break
		}
		if list = append(list, v); rest != "" {
			break
		}
	}
	return list
}
