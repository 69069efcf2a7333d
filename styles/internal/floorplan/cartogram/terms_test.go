package cartogram

import (
	"math"
	"strings"
	"testing"
	"unicode"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// sketch is a plan in rows of characters, from north to south, each of one square unit.
// A, B and so on are rooms, and a small letter is a second box. A digit is empty space, and
// + a corridor for the first edge. Each room asks for the area that it has.
type sketch struct {
	rows, edges string // with spaces between them, as "AB CC" and "AB BC"
	req         scene.Request
	change      func(g *scene.Graph)
	stiffness   float64 // 100 unless given
}

const square = 100 // points

// with returns the sketch with a further change of its graph.
func (s sketch) with(change func(g *scene.Graph)) sketch {
	before := s.change
	s.change = func(g *scene.Graph) {
		if before != nil {
			before(g)
		}
		change(g)
	}
	return s
}

func (s sketch) drawn(rows string) sketch { s.rows = rows; return s }

// layout returns the sketch with its costs filed, and the character of each cell.
func (s sketch) layout(t *testing.T) (*layout, string) {
	t.Helper()
	var tiles []plane.Rect
	var cells []ptp.Cell
	var areas []float64
	names, rows := "", strings.Fields(s.rows)
	for y, row := range rows {
		for x, c := range row {
			corner := plane.Point{X: int32(x * square), Y: int32((len(rows) - 1 - y) * square)}
			tile := plane.Rect{Min: corner, Max: plane.Point{X: corner.X + square, Y: corner.Y + square}}
			cell := ptp.Cell{Kind: ptp.Filler, Node: none, Cluster: scene.Root}
			if c == '+' {
				cell.Kind = ptp.Passage
			} else if unicode.IsLetter(c) {
				cell.Kind, cell.Node = ptp.Room, unicode.ToUpper(c)-'A'
				areas = append(areas, make([]float64, max(int(cell.Node)+1-len(areas), 0))...)
				areas[cell.Node]++
			}
			if i := strings.IndexRune(names, c); i >= 0 {
				tiles[i] = tiles[i].Union(tile)
			} else {
				names, tiles, cells = names+string(c), append(tiles, tile), append(cells, cell)
			}
		}
	}
	var edges []plane.Edge
	for _, e := range strings.Fields(s.edges) {
		edges = append(edges, plane.Edge{U: int32(e[0] - 'A'), V: int32(e[1] - 'A')})
	}
	g := scenes.New(len(areas), edges)
	g.Page.Scale = square
	for v, area := range areas {
		g.Nodes[v].Area, g.Nodes[v].BoxSize = area, geom.Size{W: 1, H: 1}
	}
	if s.change != nil {
		s.change(g)
	}
	s.req.Ctx, s.req.Gap = t.Context(), -1
	in := search.NewInstance(g, s.req, true)
	if g.Clusters != nil {
		in.Zone()
	}
	a := NewAreas(in)
	if err := in.Embed(); err != nil {
		t.Fatal(err)
	}
	in.Index()
	p := ptp.FromTiles(tiles, cells, in.Base.Nesting)
	for h := range int32(len(p.Sides)) {
		if from, to := p.Cells[p.Tail(h)], p.Cells[p.Head(h)]; from.Kind == ptp.Passage && to.Node == edges[0].V || to.Kind == ptp.Passage && from.Node == edges[0].U {
			p.Links[h/2] = 0
		}
	}
	l := newLayout(newProblem(a), &search.Candidate{Plan: p})
	l.setTiles(tiles, func(at plane.Point) geom.Point { return geom.Pt(float64(at.X), float64(at.Y)) })
	l.stiffness = s.stiffness
	if l.stiffness == 0 {
		l.stiffness = 100
	}
	new(window).relax(l, 0)
	return l, names
}

// An owner picks some of the filed costs of a sketch.
type owner func(l *layout, names string) float64

func ofRoom(name byte) owner {
	return func(l *layout, _ string) float64 { return l.costs[l.nodeOwner(int32(name-'A'))] }
}

func ofCells(chars string) owner {
	return func(l *layout, names string) (sum float64) {
		for _, c := range chars {
			sum += l.costs[strings.IndexRune(names, c)]
		}
		return sum
	}
}

func ofWall(a, b rune) owner {
	return func(l *layout, names string) float64 {
		for h := range l.plan.Around(int32(strings.IndexRune(names, a))) {
			if int(l.plan.Head(h)) == strings.IndexRune(names, b) {
				return l.costs[l.edgeOwner(h)]
			}
		}
		return 0
	}
}

func ofBearing(l *layout, _ string) float64 {
	if len(l.problem.bearings) == 0 {
		return 0
	}
	return l.costs[l.bearingOwner(0)]
}

func ofPage(l *layout, _ string) float64 { return l.costs[l.pageOwner()] }

func placed(xy ...float64) func(*scene.Graph) {
	return func(g *scene.Graph) {
		g.Hints = nil
		for ; len(xy) > 0; xy = xy[2:] {
			g.Hints = append(g.Hints, geom.Pt(xy[0], xy[1]))
		}
	}
}

// earlier gives two rooms of the given size an earlier picture.
func earlier(size geom.Size, xy ...float64) func(*scene.Graph) {
	return func(g *scene.Graph) {
		placed(xy...)(g)
		g.Steady, g.HintSizes, g.RouteHints = true, []geom.Size{size, size}, make([][]geom.Point, len(g.Edges))
	}
}

func zoned(rooms string) func(*scene.Graph) {
	return func(g *scene.Graph) {
		g.Clusters = []scene.Cluster{{Parent: scene.Root}}
		for _, c := range rooms {
			g.Nodes[c-'A'].Cluster = 0
		}
	}
}

// Each case has two sketches that differ in what one term looks at, and the least by which
// that term must prefer the first.
func TestEachTermPrefersTheBetterPlan(t *testing.T) {
	filled, atlas, bent := scene.Request{Fill: true}, scene.Request{NoDoors: true}, scene.Request{Fill: true, Rectilinear: true}
	pair := sketch{rows: "AABB AABB", edges: "AB", req: filled}
	court := sketch{rows: "BBC EAC EDD", edges: "AB AC AD", req: filled} // A is inside
	inner := sketch{rows: "BBC EAC EDD", edges: "AB", req: filled}
	ell := sketch{rows: "AAAA AAAA aaBB aaBB", edges: "AB", req: bent}
	row := sketch{rows: "ABC", edges: "AB BC", req: atlas}
	ring := sketch{rows: "AAAB C11B CDDD", edges: "AB BD DC CA", req: atlas}
	stairs := sketch{rows: "AAAAAA11 AAAAAA11 AAAAAA11 22BBBBBB 22BBBBBB 22BBBBBB", edges: "AB", req: atlas}
	narrow := strings.Repeat("AAAAAAAAAA111111111 ", 10) + strings.Repeat("222222222BBBBBBBBBB ", 10)
	area := func(area float64) func(*scene.Graph) { return func(g *scene.Graph) { g.Nodes[0].Area = area } }
	needs := func(n scene.Needs) func(*scene.Graph) { return func(g *scene.Graph) { g.Nodes[0].Needs = n } }
	wall := func(s scene.Side) func(*scene.Graph) { return func(g *scene.Graph) { g.Nodes[0].Wall = s } }
	ratio := func(r float64) func(*scene.Graph) { return func(g *scene.Graph) { g.Ratio = r } }
	asking := func(s sketch, req scene.Request) sketch { s.req = req; return s }
	stiff := func(s sketch, stiffness float64) sketch { s.stiffness = stiffness; return s }
	joining := func(s sketch, edges string) sketch { s.edges = edges; return s }
	long := func(n int) sketch { return pair.drawn(strings.Repeat("A", n) + "B") }
	whim := func(seed uint64) sketch { return asking(pair, scene.Request{Fill: true, Seed: seed}) }
	for _, c := range []struct {
		term          string
		of            owner
		better, worse sketch
		by            float64
	}{
		{"area", ofRoom('A'), pair, pair.with(area(4.4)), 0.8},
		{"area, with the stiffness", ofRoom('A'), pair.with(area(4.4)), stiff(pair.with(area(4.4)), 1000), 8},
		{"area that yields", ofRoom('A'), pair.with(area(5)).with(needs(scene.Needs{Yields: true})), pair.with(area(5)), 4.5},
		{"shape", ofRoom('A'), long(1), long(2), 0.3},
		{"oblong", ofRoom('A'), long(2), long(3), 0.75},
		{"sliver", ofRoom('A'), long(3), long(6), 20},
		{"sliver, where a region may be longer", ofRoom('A'), asking(long(6), atlas), long(6), 20},
		{"wide rather than tall", ofRoom('A'), asking(long(2), atlas), asking(pair.drawn("B A A"), atlas), 0.2},
		{"shape of a prominent region", ofRoom('A'), asking(pair.drawn("AAA BBB BBB BBB"), atlas), asking(long(3), atlas), 0.3},
		{"notch", ofRoom('A'), ell.drawn("AAAA AAAA aaaB aaaB"), ell, 0.3},
		{"label", ofRoom('A'), pair, pair.with(func(g *scene.Graph) { g.Nodes[0].BoxSize.W = 3 * square }), 5},
		{"thin arm", ofRoom('A'), ell.drawn(strings.Repeat("AAAAAAAAAA ", 9) + "aaaaaaaaaB aaaaaaaaaB aaaaaaaaaB"), ell.drawn(strings.Repeat("AAAAAAAAAA ", 11) + "aaaaaaaaaB"), 2},
		{"second box", ofWall('A', 'a'), pair.drawn("AAaB"), pair.drawn("AAaB").with(func(g *scene.Graph) { g.Nodes[0].Ornate = true }), 5},
		{"corner", ofWall('A', 'a'), ell.drawn("AAAA aaaa BBBB"), ell, 1},
		{"second corner", ofWall('A', 'a'), ell, joining(ell.drawn("AAAA AAAA CaaB CaaB"), "AB AC"), 1},
		{"nick", ofWall('A', 'a'), ell, ell.drawn(strings.Repeat("AAAAAAAAAAAAAAAAAAAA ", 9) + strings.Repeat("aaaaaaaaaaaaaaaaaaaB ", 9)), 0.5},
		{"border", ofWall('A', 'B'), stairs, stairs.drawn(narrow), 0.5},
		{"wall for a door", ofWall('A', 'B'), stairs.drawn(narrow), asking(stairs.drawn(narrow), scene.Request{}), 5},
		{"jog", ofWall('A', 'D'), joining(pair.drawn("CD AB"), "AB AC CD"), joining(pair.drawn("CDD AAB"), "AB AC CD"), 0.1},
		{"strait", ofCells("B"), joining(row.drawn("ABC"), "AB BC"), joining(row.drawn("ABC"), "AB"), 5},
		{"lake", ofCells("1"), joining(ring.drawn("AAAB 111B CDDD"), "AB BD DC"), ring.drawn("AAAB C11B C11B CDDD"), 10},
		{"empty floor", ofCells("1"), row.drawn("ABC1"), asking(row.drawn("ABC1"), filled), 10},
		{"length of a corridor", ofCells("+"), joining(row.drawn("A+B"), "AB"), joining(row.drawn("A+++B"), "AB"), 2},
		{"bend of a corridor", ofCells("+"), joining(row.drawn("A+B"), "AB"), joining(row.drawn("A+ 1B"), "AB"), 3},
		{"corridor among bent rooms", ofCells("+"), joining(row.drawn("A+B"), "AB"), asking(joining(row.drawn("A+B"), "AB"), scene.Request{Rectilinear: true}), 30},
		{"bearing", ofBearing, pair.with(placed(0, 0, 1, 0)), pair.with(placed(0, 0, 2, 1)), 0.2},
		{"bearing far off", ofBearing, pair.with(placed(0, 0, 1, 1)), pair.with(placed(0, 0, 0, 1)), 5},
		{"rankdir", ofBearing, pair.with(func(g *scene.Graph) { g.Directed, g.RankDir = true, scene.East }), pair.with(func(g *scene.Graph) { g.Directed, g.RankDir = true, scene.West }), 0.5},
		{"whim", ofBearing, whim(0), whim(1), 0.05},
		{"bearing of rooms that do not meet", ofRoom('A'), row.with(placed(0, 0, 1, 0, 2, 0)), row.with(placed(0, 0, 1, 0, 2, 2)), 1},
		{"rooms further apart than their hints", ofRoom('A'), joining(row.drawn("AB1C"), "AB").with(placed(0, 0, 1, 0, 3, 0)).with(wall(scene.West)), joining(row.drawn("AB11111111111C"), "AB").with(placed(0, 0, 1, 0, 3, 0)).with(wall(scene.West)), 2},
		{"earlier place", ofRoom('A'), pair.with(earlier(geom.Size{W: 20, H: 20}, 10, 10, 30, 10)), pair.with(earlier(geom.Size{W: 20, H: 20}, 30, 10, 10, 10)), 20},
		{"shape of the page", ofPage, pair.drawn("AABB AABB AABB"), pair.drawn("AAAABBBB"), 0.5},
		{"ratio", ofPage, pair.with(ratio(0.5)), pair.with(ratio(0.55)), 10},
		{"ratio without a plot", ofPage, asking(pair, scene.Request{}), asking(pair, scene.Request{}).with(ratio(0.75)), 0.3},
		{"empty page", ofPage, asking(pair.drawn("AB AB AB"), scene.Request{}), asking(pair.drawn("AB11 AB11 AB11 2222 2222 2222"), scene.Request{}), 2},
		{"plot", ofPage, pair.with(ratio(0.5)).with(area(5)), pair.with(ratio(0.5)).with(func(g *scene.Graph) { g.Page.Plot = geom.Size{W: 4.4, H: 2.2} }), 10},
		{"side", ofPage, pair.with(wall(scene.West)), pair.with(wall(scene.East)), 20},
		{"side, by the rooms in the way", ofPage, asking(row.drawn("BAC"), filled).with(wall(scene.East)), asking(row, filled).with(wall(scene.East)), 20},
		{"corner of the building", ofPage, pair.with(wall(scene.North)), pair.with(wall(scene.North)).with(needs(scene.Needs{Corner: scene.East})), 20},
		{"window", ofRoom('A'), court, inner, 0.3},
		{"daylight", ofRoom('A'), court, court.with(needs(scene.Needs{Daylight: true})), 20},
		{"entrance", ofRoom('A'), court, court.with(needs(scene.Needs{Entrance: true})), 20},
		{"least width", ofRoom('A'), pair.with(needs(scene.Needs{MinWidth: 1.9})), pair.with(needs(scene.Needs{MinWidth: 2.2})), 4},
		{"apart", ofWall('A', 'E'), court, court.with(func(g *scene.Graph) { g.Nodes[0].Needs.Apart, g.Nodes[4].Needs.Apart = []int32{1, 2}, []int32{2} }), 20},
		{"dent in a zone", ofCells("ABCD"), joining(court.drawn("ABB CCD"), "AB").with(zoned("AB")), joining(court.drawn("ABB CCD"), "AB").with(zoned("ABC")), 1},
		{"zone in two pieces", ofCells("ABC"), asking(row, filled).with(zoned("AB")), asking(row, filled).with(zoned("AC")), 7},
	} {
		better, worse := c.of(c.better.layout(t)), c.of(c.worse.layout(t))
		if !(worse-better >= c.by) {
			t.Errorf("%s: the better plan costs %.3g, and the worse %.3g", c.term, better, worse)
		}
	}
}

// Some terms look at walls or sides that have left their places.
func TestTermsOfMovedWalls(t *testing.T) {
	atlas := scene.Request{NoDoors: true}
	for _, c := range []struct {
		term   string
		of     owner
		sketch sketch
		move   func(l *layout)
		by     float64
	}{
		{"ragged outline", ofCells("A"), sketch{rows: "AB", edges: "AB"}, func(l *layout) { l.tiles[0].room[rel.North] -= square / 2 }, 0.4},
		{"room beyond its tile", ofCells("A"), sketch{rows: "AB", edges: "AB", req: atlas}, func(l *layout) { l.tiles[0].room[rel.North] += square / 5 }, 10},
		{"sea too narrow", ofCells("1"), sketch{rows: "A1B", req: atlas}, func(l *layout) { l.tiles[1].walls[rel.East], l.tiles[2].walls[rel.West] = square, square }, 10},
		{"walls that pass each other", ofWall('C', 'B'), sketch{rows: "ABB CCD", edges: "AB CD AC", req: scene.Request{Fill: true}}, func(l *layout) {
			l.tiles[0].walls[rel.East], l.tiles[1].walls[rel.West] = 2.5*square, 2.5*square
		}, 20},
	} {
		l, names := c.sketch.layout(t)
		before := c.of(l, names)
		c.move(l)
		new(window).relax(l, 0)
		if after := c.of(l, names); !(after-before >= c.by) {
			t.Errorf("%s: the cost goes from %.3g to %.3g", c.term, before, after)
		}
	}
}

func TestAWallWithoutAnEdgeIsForbidden(t *testing.T) {
	// A must reach B, and D must reach C, so A and C cannot stand back from each other.
	s := sketch{rows: "AAD BCC", edges: "AB DC AC", req: scene.Request{NoDoors: true}}
	if l, _ := s.layout(t); l.energy() >= forbidden {
		t.Errorf("with the edge, the energy is %g", l.energy())
	}
	s.edges = "AB DC"
	if l, _ := s.layout(t); l.energy() < forbidden {
		t.Errorf("without the edge, the energy is %g", l.energy())
	}
}

// The fields must add up to the cost of all pairs, and tell how that changes as one room moves.
func TestFieldsStandForAllPairs(t *testing.T) {
	l, _ := sketch{rows: "AAB CDB CEE", edges: "AB AC AD BD BE CD CE DE", req: scene.Request{NoDoors: true}}.with(placed(0, 3, 3, 1, -1, 0, 1, 1, 0, -1)).layout(t)
	pairs := func(moved int32, by geom.Point) (sum float64) {
		at := func(v int32) geom.Point { return l.centre(v).Add(by.Mul(float64(b2i(v == moved)))) }
		for v := range int32(len(l.Nodes)) {
			for u := range v {
				cos := at(v).Sub(at(u)).Unit().Dot(l.Hints[v].Sub(l.Hints[u]).Unit())
				sum += 2*(1-cos) + astrayWeight*math.Pow(max(toleratedCosine-cos, 0), 2)
			}
		}
		return sum * farWeight / float64(len(l.Nodes))
	}
	field := func(v int32, by geom.Point) float64 {
		cost := l.fields[v].rest
		for _, row := range l.fields[v].rows {
			cost += math.Pow(row.by.Dot(l.centre(v).Add(by))-row.at, 2)
		}
		return cost
	}
	sum := 0.0
	for v := range int32(len(l.Nodes)) {
		sum += field(v, geom.Point{})
	}
	if want := pairs(0, geom.Point{}); math.Abs(sum/want-1) > 0.01 {
		t.Errorf("the fields add up to %g, and the pairs to %g", sum, want)
	}
	for _, by := range []geom.Point{{X: 1}, {Y: 1}} {
		got, want := field(0, by)-field(0, by.Mul(-1)), pairs(0, by)-pairs(0, by.Mul(-1))
		if math.Abs(got-want) > 0.05*math.Abs(want)+1e-4 {
			t.Errorf("a move by %v changes the field by %g, and the pairs by %g", by, got, want)
		}
	}
}

func TestALandMoorsAtTheBestFreePlace(t *testing.T) {
	rock := geom.Rect{Min: geom.Pt(-50, -20), Max: geom.Pt(90, 60)}
	for want, wish := range map[geom.Point]geom.Point{{X: 200, Y: 7}: {X: 200, Y: 7}, {X: 10, Y: -21}: {X: 10, Y: 0}, {X: 91, Y: 30}: {X: 80, Y: 30}} {
		if got := bestFree(geom.Pt(-300, 0), 400, wish.Dist, func(p geom.Point) bool { return !rock.Has(p) }); got.Dist(want) > 1.5 {
			t.Errorf("the place nearest to %v is %v, not %v", wish, want, got)
		}
	}
}
