package pipeline

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// farthest bounds the coordinates that are read, so that no sum of them overflows.
const farthest = 1e12

// parsePoint reads "x,y", which a third coordinate or a ! may follow.
func parsePoint(text string) (p geom.Point, ok bool) {
	xText, rest, _ := strings.Cut(strings.TrimRight(text, "! "), ",")
	yText, _, _ := strings.Cut(rest, ",")
	if yText == "" {
		return p, false
	}
	x, errX := strconv.ParseFloat(strings.TrimSpace(xText), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(yText), 64)
	if errX != nil || errY != nil || !(math.Abs(x) < farthest && math.Abs(y) < farthest) {
		return p, false
	}
	return geom.Pt(x, y), true
}

// hints returns the positions that g gives its nodes, or nil if it gives none.
func hints(g *dotio.Graph) (points []geom.Point) {
	for i, n := range g.Nodes {
		if p, ok := parsePoint(n.Attrs.Get("pos")); ok {
			if points == nil {
				points = slices.Repeat([]geom.Point{{X: math.NaN(), Y: math.NaN()}}, len(g.Nodes))
			}
			points[i] = p
		}
	}
	return points
}
