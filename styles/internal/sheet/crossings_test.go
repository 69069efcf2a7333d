package sheet_test

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

type page struct {
	g *scene.Graph
	d *scene.Drawing
}

func points(xy ...float64) (at []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		at = append(at, geom.Pt(xy[i], xy[i+1]))
	}
	return at
}

// polylines returns a drawing of edges without common ends along the given lines.
func polylines(lines ...[]geom.Point) page {
	var edges []plane.Edge
	for i := range int32(len(lines)) {
		edges = append(edges, plane.Edge{U: 2 * i, V: 2*i + 1})
	}
	g := scenes.New(2*len(lines), edges)
	d := scene.NewDrawing(g)
	for e, line := range lines {
		d.SetRoute(int32(e), geom.Route{Points: line})
	}
	return page{g, d}
}

func TestCrossingsAreThoseOfAllPairs(t *testing.T) {
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 1))
		lines, reach := make([][]geom.Point, 2+seed*seed*seed*3), 2000/float64(1+seed%4*9)
		for e := range lines {
			from := geom.Pt(2000*r.Float64(), 900*r.Float64())
			lines[e] = []geom.Point{from, from.Add(geom.Pt(r.NormFloat64(), r.NormFloat64()).Mul(reach))}
		}
		want := 0
		for e, a := range lines {
			for _, b := range lines[:e] {
				if geom.Crosses(a[0], a[1], b[0], b[1]) {
					want++
				}
			}
		}
		p, slack := polylines(lines...), 0
		if want > 100_000 { // an estimate will do
			slack = want / 50
		}
		if got, _ := sheet.Crossings(p.g, p.d); got < want-slack || got > want+slack {
			t.Errorf("seed %d: %d crossings are counted of %d", seed, got, want)
		}
	}
}

func TestOnlyEdgesThatChangeSidesCross(t *testing.T) {
	level := points(0, 0, 50, 0, 100, 0)
	for name, c := range map[string]struct {
		other []geom.Point
		want  int
	}{
		"at both corners": {points(40, -30, 50, 0, 30, 30), 1},
		"leaving in line": {points(60, -30, 50, 0, 20, 0), 0},
		"at one corner":   {points(50, -30, 50, 30), 1},
		"touching":        {points(40, 30, 50, 0, 60, 30), 0},
		"ending on it":    {points(20, 30, 20, 0), 0},
		"merging":         {points(20, 30, 20, 0, 100, 0), 0},
		"twice":           {points(10, 10, 20, -10, 30, 10), 2},
	} {
		for _, p := range []page{polylines(level, c.other), polylines(c.other, level)} {
			if got, _ := sheet.Crossings(p.g, p.d); got != c.want {
				t.Errorf("%s: %d crossings", name, got)
			}
		}
	}
}

func TestEdgesMayLeaveACrossingInLine(t *testing.T) {
	p := polylines(points(-30, 30, 0, 0, 40, 0), points(-10, 40, 0, 0, -40, 0))
	if got, _ := sheet.Crossings(p.g, p.d); got != 1 {
		t.Errorf("%d crossings", got)
	}
}

func TestARouteIsSeenToCrossAtItsCorner(t *testing.T) {
	p := polylines(points(0, 0, 50, 0, 100, 0), points(0, 90, 100, 90))
	for _, x := range []float64{30, 50} {
		if c := sheet.New(p.g, p.d).Along(1, geom.Route{Points: points(20, -30, x, 0, 20, 30)}); c.Lines != 1 {
			t.Errorf("at %v: %d edges are crossed", x, c.Lines)
		}
	}
}
