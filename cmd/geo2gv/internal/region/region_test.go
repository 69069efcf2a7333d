package region

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func box(x0, y0, x1, y1 float64) orb.Polygon {
	return orb.Polygon{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}}
}

func mapOf(axes Axes, shapes ...orb.MultiPolygon) Map {
	var f File
	for _, shape := range shapes {
		f.Features = append(f.Features, Feature{Shape: shape})
	}
	regions, _ := f.Regions(axes)
	return Map{regions, axes}
}

// A rectangle is cut at random into smaller ones, whose corners mostly lie on the
// sides of others. It is then turned, and rounded as files are.
func TestBordersOfDissections(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 0))
		tiles := [][4]int{{0, 0, 16, 16}}
		for range 40 {
			tile, axis := &tiles[random.IntN(len(tiles))], random.IntN(2)
			if side := tile[axis+2] - tile[axis]; side > 1 {
				other := *tile
				other[axis] += 1 + random.IntN(side-1)
				tile[axis+2] = other[axis]
				tiles = append(tiles, other)
			}
		}
		sin, cos := math.Sincos(float64(seed))
		var shapes []orb.MultiPolygon
		var want []Border
		for i, a := range tiles {
			shape := box(float64(a[0]), float64(a[1]), float64(a[2]), float64(a[3]))
			for k, p := range shape[0] {
				shape[0][k] = orb.Point{math.Round((p[0]*cos - p[1]*sin) * 1e5), math.Round((p[0]*sin + p[1]*cos) * 1e5)}
			}
			shapes = append(shapes, orb.MultiPolygon{shape})
			for j, b := range tiles {
				w, h := min(a[2], b[2])-max(a[0], b[0]), min(a[3], b[3])-max(a[1], b[1])
				if j > i && min(w, h) == 0 && max(w, h) > 0 {
					want = append(want, Border{A: i, B: j})
				}
			}
		}
		if got := mapOf(YUp, shapes...).Borders(0); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestBordersOfParts(t *testing.T) {
	home, middle := box(0, 0, 10, 10), box(10, 0, 14, 10)
	for name, c := range map[string]struct {
		shapes []orb.MultiPolygon
		snap   float64
		want   string
	}{
		"an island":        {[]orb.MultiPolygon{{home, box(14, 0, 16, 2)}, {box(16, 0, 20, 2)}}, 0, "[{0 1 false}]"},
		"an exclave":       {[]orb.MultiPolygon{{home, box(14, 0, 16, 2)}, {box(16, 0, 20, 2)}, {middle}}, 0, "[{0 1 true} {0 2 false}]"},
		"overseas":         {[]orb.MultiPolygon{{home, box(80, 0, 82, 2)}, {box(82, 0, 90, 2)}}, 0, "[{0 1 true}]"},
		"an enclave":       {[]orb.MultiPolygon{{{home[0], box(4, 4, 5, 5)[0]}}, {box(4, 4, 5, 5)}}, 0, "[{0 1 false}]"},
		"the date line":    {[]orb.MultiPolygon{{box(170, 0, 180, 5)}, {box(-180, 0, -170, 5)}}, 0, "[{0 1 false}]"},
		"beyond that line": {[]orb.MultiPolygon{{box(170, 0, -170, 5)}, {box(-170, 0, -160, 5)}}, 0, "[{0 1 false}]"},
		"a gap":            {[]orb.MultiPolygon{{home}, {box(10.1, 0, 20, 10)}}, 0, "[]"},
		"a snapped gap":    {[]orb.MultiPolygon{{home}, {box(10.1, 0, 20, 10)}}, 0.2, "[{0 1 false}]"},
	} {
		if got := fmt.Sprint(mapOf(Degrees, c.shapes...).Borders(c.snap)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestSurfacesOnTheGlobe(t *testing.T) {
	zone := func(degrees, south, north float64) float64 { // by Archimedes' hat-box theorem
		const radius, rad = orb.EarthRadius / 1000, math.Pi / 180
		return radius * radius * degrees * rad * (math.Sin(north*rad) - math.Sin(south*rad))
	}
	for name, c := range map[string]struct {
		shape orb.MultiPolygon
		want  float64
	}{
		"across the date line": {orb.MultiPolygon{box(175, 60, -175, 70)}, zone(10, 60, 70)},
		"cut there":            {orb.MultiPolygon{box(175, 60, 180, 70), box(-180, 60, -175, 70)}, zone(10, 60, 70)},
		"with a hole":          {orb.MultiPolygon{{box(175, 0, -175, 9)[0], box(-178, 1, -177, 2)[0]}}, zone(10, 0, 9) - zone(1, 1, 2)},
		"round a pole":         {orb.MultiPolygon{{{{0, -70}, {120, -70}, {-120, -70}, {0, -70}}}}, zone(360, -90, -70)},
		"a belt":               {orb.MultiPolygon{box(-180, -90, 180, -70)}, zone(360, -90, -70)},
	} {
		if got := mapOf(Degrees, c.shape).Regions[0].Surface; math.Abs(got/c.want-1) > 1e-6 {
			t.Errorf("%s: %v km², want %v", name, got, c.want)
		}
	}
}

func TestCentres(t *testing.T) {
	pacific := mapOf(Degrees,
		orb.MultiPolygon{box(160, -1, 170, 1), box(20, -1, 22, 1)}, // with a part overseas
		orb.MultiPolygon{box(177, -1, 180, 1), box(-180, -1, -177, 1)},
		orb.MultiPolygon{box(-165, -1, -155, 1)}).Centres()
	if a, b := pacific[1][0]-pacific[0][0], pacific[2][0]-pacific[1][0]; math.Abs(a-15)+math.Abs(b-20) > 1e-6 {
		t.Errorf("the centres are %v and %v degrees apart, want 15 and 20", a, b)
	}
	var belt []orb.MultiPolygon
	for x := -160.0; x < 180; x += 30 {
		belt = append(belt, orb.MultiPolygon{box(x, 0, x+5, 5)})
	}
	if world := mapOf(Degrees, belt...).Centres(); !slices.IsSortedFunc(world, func(a, b orb.Point) int { return int(a[0] - b[0]) }) {
		t.Errorf("the world is not cut in the Pacific: %v", world)
	}
	if screen := mapOf(YDown, orb.MultiPolygon{box(0, 0, 9, 9)}, orb.MultiPolygon{box(0, 9, 9, 20)}).Centres(); screen[0][1] <= screen[1][1] {
		t.Errorf("the top of a screen is not north: %v", screen)
	}
}

func TestTopology(t *testing.T) {
	const text = `{"type": "Topology", "transform": {"scale": [2, 3], "translate": [100, 200]},
		"arcs": [[[1, 0], [0, 1]], [[1, 1], [-1, 0], [0, -1], [1, 0]], [[1, 0], [2, 0], [0, 1], [-2, 0]]],
		"objects": {"all": {"type": "Polygon", "arcs": [[1, 2]]}, "halves": {"type": "GeometryCollection", "geometries": [
			{"type": "Polygon", "id": 7, "arcs": [[0, 1]]}, {"type": "MultiPolygon", "arcs": [[[2, -1]]]}, {"type": null}]}}}`
	file, err := Read("t", []byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	const want = "[{1 map[id:7] [[[[102 200] [102 203] [100 203] [100 200] [102 200]]]]} " +
		"{2 map[] [[[[102 200] [106 200] [106 203] [102 203] [102 200]]]]} {3 map[] []}]"
	if got := fmt.Sprint(file.Features); got != want {
		t.Errorf("got %s", got)
	}
	if axes, sure := file.GuessAxes(); axes != YDown || sure {
		t.Errorf("the axes are %s, sure: %v", axes, sure)
	}
	if file, err := Read("t", []byte(text), "all"); err != nil || len(file.Features) != 1 {
		t.Errorf("the object all: %v, %v", file, err)
	}
}
