package rectdual

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
)

// paged lets a page of 800 points set the scale of g.
func paged(g *scene.Graph) *scene.Graph {
	g.Page.Frame = geom.Size{W: 800, H: 800}
	for v := range g.Nodes {
		g.Nodes[v].Size, g.Nodes[v].BoxSize = geom.Size{W: 1, H: 1}, geom.Size{W: 1, H: 1}
	}
	return g
}

func outlineOf(d *scene.Drawing) geom.Rect {
	all := geom.Nothing()
	for v := range d.Nodes {
		for _, box := range boxes(d, v) {
			all = all.Union(box)
		}
	}
	return all
}

// inscribed returns the boxes of a room, and the rectangles that run through two of them.
func inscribed(boxes []geom.Rect) []geom.Rect {
	all := slices.Clone(boxes)
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			wall, through := geom.Rect{Min: a.Clamp(b.Min), Max: a.Clamp(b.Max)}, a.Union(b)
			if wall.W() > 0 {
				through.Min.X, through.Max.X = wall.Min.X, wall.Max.X
			} else {
				through.Min.Y, through.Max.Y = wall.Min.Y, wall.Max.Y
			}
			if b.Has(wall.Min) {
				all = append(all, through)
			}
		}
	}
	return all
}

// flat returns a programme for a plot of 10 by 7: room 0 is the hall, and 1 the living room.
func flat() *scene.Graph {
	g := paged(scenes.New(7, []plane.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}, {U: 0, V: 5}, {U: 2, V: 6}}))
	g.Page.Plot, g.Ratio = geom.Size{W: 10, H: 7}, 0.7
	for v, area := range []float64{8, 22, 10, 13, 10, 4, 3} {
		g.Nodes[v].Area, g.Nodes[v].Needs.MinWidth = area, math.Sqrt(area)/2
	}
	g.Nodes[0].Needs.Entrance = true
	g.Nodes[1].Wall, g.Nodes[1].Needs.Corner, g.Nodes[1].Needs.MinWidth = scene.South, scene.West, 4
	g.Nodes[3].Needs.Daylight, g.Nodes[4].Needs.Daylight = true, true
	g.Nodes[2].Needs.Apart, g.Nodes[5].Needs.Apart = []int32{0}, []int32{0}
	return g
}

func TestAProgrammeIsMetInAnotherWayForEachSeed(t *testing.T) {
	var plans []string
	for seed := range uint64(3) {
		g := flat()
		d := draw(t, g, scene.Request{Gap: -1, Fill: true, Strict: true, Rectilinear: seed == 1, Seed: seed})
		checkWalls(t, g, d, 0, false)
		all := outlineOf(d)
		if math.Abs(all.W()/d.Scale-10) > 0.05 || math.Abs(all.H()/d.Scale-7) > 0.05 || worstMiss(g, d) > 0.03 {
			t.Errorf("seed %d: the outline is %v at a scale of %g, with a miss of %.3f", seed, all, d.Scale, worstMiss(g, d))
		}
		for v, n := range g.Nodes {
			outer := slices.ContainsFunc(boxes(d, v), func(b geom.Rect) bool { return !all.Grow(-0.5).Has(b.Min) || !all.Grow(-0.5).Has(b.Max) })
			wide := slices.ContainsFunc(inscribed(boxes(d, v)), func(b geom.Rect) bool { return min(b.W(), b.H()) >= 0.99*n.Needs.MinWidth*d.Scale })
			if !wide || !outer && (n.Needs.Daylight || n.Needs.Entrance) {
				t.Errorf("seed %d: room %d is %v in %v", seed, v, boxes(d, v), all)
			}
		}
		if !slices.ContainsFunc(boxes(d, 1), func(b geom.Rect) bool { return b.Min == all.Min }) || walls(t, d)[plane.Edge{U: 2, V: 5}] {
			t.Errorf("seed %d: the rooms are %v", seed, d.Nodes)
		}
		door := slices.IndexFunc(d.Marks, func(m scene.Mark) bool { return m.Kind == scene.MarkLine })
		if door < 0 || all.Has(d.Marks[door].Points[1]) || !slices.ContainsFunc(boxes(d, 0), func(b geom.Rect) bool { return b.Has(d.Marks[door].Points[0]) }) {
			t.Errorf("seed %d: no front door leads out of %v: %v", seed, d.Nodes[0], d.Marks)
		}
		plans = append(plans, fmt.Sprint(walls(t, d), d.Nodes[3].Center().X > all.Center().X, d.Nodes[3].Center().Y > all.Center().Y))
	}
	if len(slices.Compact(plans)) < 2 {
		t.Errorf("all seeds give %s", plans[0])
	}
}

func TestWhatAProgrammeCannotHaveIsNamedOrRefused(t *testing.T) {
	for want, spoil := range map[string]func(g *scene.Graph){
		`"v6" is`:                func(g *scene.Graph) { g.Nodes[6].Needs.MinWidth = 9 },
		`"v1" and "v2" share`:    func(g *scene.Graph) { g.Nodes[1].Needs.Apart = []int32{0} },
		"the areas add up to 70": func(g *scene.Graph) { g.Page.Plot, g.Ratio = geom.Size{W: 12, H: 7}, 7.0/12 },
		"is not on the":          func(g *scene.Graph) { g.Nodes[4].Wall, g.Nodes[4].Needs.Corner = scene.South, scene.West },
		"the ratio":              func(g *scene.Graph) { g.Page.Plot, g.Ratio = geom.Size{}, 1000 },
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			g, req := flat(), scene.Request{Ctx: t.Context(), Gap: -1, Fill: true, Size: 200}
			spoil(g)
			if warnings := fmt.Sprint(draw(t, g, req).Stats.Warnings); !strings.Contains(warnings, want) {
				t.Errorf("warnings %s", warnings)
			}
			req.Strict = true
			if _, err := Draw(g, req); !errors.As(err, new(*scene.Refusal)) {
				t.Errorf("strictly: %v", err)
			}
		})
	}
}

func TestZonesShareWallsAndKeepTheirCaptionsOutside(t *testing.T) {
	g := flat()
	caption := scene.Cluster{Parent: scene.Root, Margin: 8, Label: geom.Size{W: 50, H: 20}, LabelSide: scene.North}
	g.Clusters = []scene.Cluster{caption, caption}
	for v, zone := range []int32{0, 1, 1, 0, 0, 0, 1} {
		g.Nodes[v].Cluster = zone
	}
	d, err := Draw(g, scene.Request{Ctx: t.Context(), Gap: -1, Fill: true, Strict: true, Size: 20})
	if err != nil {
		t.Fatal(err)
	}
	checkWalls(t, g, d, 0, false)
	all := outlineOf(d)
	for c, frame := range d.Clusters {
		if all.Union(frame) == all || frame.Grow(-0.5).Overlaps(d.Clusters[1-c]) || !d.Zoned {
			t.Errorf("the frames are %v, and the building %v", d.Clusters, all)
		}
		for v, n := range g.Nodes {
			if int(n.Cluster) != c && frame.Grow(-0.5).Overlaps(d.Nodes[v]) {
				t.Errorf("room %d lies in the frame of zone %d", v, c)
			}
		}
	}
}

func TestThePageOrTheFileSetsTheScale(t *testing.T) {
	for _, scale := range []float64{0, 9, 300} {
		g := paged(mesh(3))
		g.Page.Scale = scale
		d := draw(t, g, scene.Request{Gap: -1, Size: 100, NoDoors: true})
		all, room := outlineOf(d), d.Nodes[0]
		if long := max(all.W(), all.H()); scale == 0 && (long > 800 || long < 790) || scale > 0 && math.Abs(d.Scale/scale-1) > 0.01 ||
			math.Abs(room.W()*room.H()/d.Scale/d.Scale/g.Nodes[0].Area-1) > 0.05 {
			t.Errorf("asked for %g: the scale is %g, the plan %v and its first room %v", scale, d.Scale, all, room)
		}
	}
}

// archipelago returns a map of a horseshoe of regions round an island, with a second
// continent and further islands beyond.
func archipelago() *scene.Graph {
	g := scenes.New(16, nil)
	for _, p := range [][2]float64{{4, 4}, {2, 4}, {0, 4}, {0, 2}, {0, 0}, {2, 0}, {4, 0}, {6, 0}, {3, 2}, {-9, 4}, {-9, 2}, {-8, 0}, {-7, -2}, {3, 7}, {9, -3}, {-4, 1}} {
		g.Hints = append(g.Hints, geom.Pt(p[0], p[1]))
	}
	for v := range int32(13) {
		if v > 0 && v != 8 && v != 9 {
			g.Edges = append(g.Edges, scene.Edge{Tail: v - 1, Head: v, EdgeLook: scenes.Of(gen.Path(2)).Edges[0].EdgeLook})
		}
	}
	for v := range g.Nodes {
		g.Nodes[v].Area = float64(2 + v*5%7)
	}
	g.Nodes[8].Area = 0.5
	return paged(g)
}

func TestGeographyHoldsBetweenRoomsThatDoNotTouch(t *testing.T) {
	for _, req := range []scene.Request{{Gap: -1, NoDoors: true, Size: 100}, {Gap: 6, Rectilinear: true, Size: 100}} {
		g := archipelago()
		d := draw(t, g, req)
		if req.Gap < 0 {
			checkWalls(t, g, d, 0, true)
		}
		for v, a := range d.Nodes {
			for u, b := range d.Nodes[:v] {
				if cos := a.Center().Sub(b.Center()).Unit().Dot(g.Hints[v].Sub(g.Hints[u]).Unit()); cos < math.Sqrt2/2 {
					t.Errorf("gap %g: the direction from %d to %d has the cosine %.2f with its hint", req.Gap, u, v, cos)
				}
			}
		}
	}
}

func TestAPlanThatDropsItsPositionsSaysSo(t *testing.T) {
	for _, rectilinear := range []bool{false, true} {
		d := draw(t, mesh(3), scene.Request{Gap: -1, Size: noSearch, Rectilinear: rectilinear})
		if warnings := fmt.Sprint(d.Stats.Warnings); !strings.Contains(warnings, "does not follow pos") {
			t.Errorf("warnings %s", warnings)
		}
	}
}

func TestAnEarlierPictureDoesNotCostTheAreas(t *testing.T) {
	for i, g := range []*scene.Graph{paged(mesh(3)), paged(withAreas(scenes.Of(gen.Tree(9, 1)), 1))} {
		req := scene.Request{Gap: -1, Size: 60, NoDoors: i == 0, Fill: i == 1}
		later := scenes.Edited(g, draw(t, g, req))
		for v := range later.Nodes {
			look := *later.Nodes[v].NodeLook
			look.Area, later.Nodes[v].NodeLook = float64(1+v*v%7*3), &look
		}
		if miss := worstMiss(later, draw(t, later, req, audit.Crossing)); miss > 0.05 {
			t.Errorf("graph %d: a miss of %.3f", i, miss)
		}
	}
}

// Positions may be missing, equal or at odds with the edges, and a programme may be absurd.
func TestAnyPositionsAndProgrammesLeaveASoundDrawing(t *testing.T) {
	for seed := range uint64(32) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			r, g := rand.New(rand.NewPCG(seed, 3)), scenes.Untidy(seed)
			if seed%2 == 0 {
				g = scenes.Of(gen.Sparse(3+int(seed)/2, 0.7, seed))
			}
			g.Edges = slices.DeleteFunc(g.Edges, func(scene.Edge) bool { return r.IntN(4) == 0 })
			for range r.IntN(4) {
				g.Edges = append(g.Edges, scene.Edge{Tail: r.Int32N(int32(len(g.Nodes))), Head: r.Int32N(int32(len(g.Nodes))), EdgeLook: scenes.Of(gen.Path(2)).Edges[0].EdgeLook})
			}
			paged(withAreas(g, seed))
			req := scene.Request{Gap: -1, Size: shortSearch, Fill: seed%4 > 2 || seed%8 == 2, Rectilinear: r.IntN(2) == 0, NoDoors: r.IntN(2) == 0}
			for v := range g.Nodes {
				at := geom.Pt(float64(r.IntN(1+int(seed)%5)), float64(r.IntN(1+int(seed)%5)))
				if v > 0 && r.IntN(6) == 0 {
					at = geom.Pt(math.NaN(), math.NaN())
				}
				g.Hints = append(g.Hints, at)
				if req.Fill {
					g.Nodes[v].Needs = scene.Needs{Daylight: r.IntN(2) == 0, Entrance: r.IntN(5) == 0, MinWidth: 2 * r.Float64(), Apart: []int32{r.Int32N(9)}}
				}
			}
			if seed%3 == 0 {
				g.Page.Scale = []float64{0.5, 30, 5000}[seed/3%3]
			}
			d := draw(t, g, req, audit.Crossing, audit.LabelHidden)
			walls(t, d)
			checkCorners(t, d)
		})
	}
}
