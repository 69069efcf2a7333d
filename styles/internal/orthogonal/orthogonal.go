// Package orthogonal draws a graph as on a whiteboard: nodes in their own shapes stand
// in rows and columns, and edges are level or upright, most of them one straight line.
//
// It follows the three phases of Biedl, Madden and Tollis ("The three-phase method",
// 1997): rows and columns for the nodes, a route with few bends for each edge, and
// then real sizes. A rectangular dual of the planarized graph gives the first rows and
// columns, and simulated annealing improves them on a board. No bound on the bends is
// promised. The time is bounded by steps, which grow with the square of a small graph's
// size and in proportion to that of a large one.
//
// It takes one component of a scene.Graph that asks for right angles. It leaves a
// scene.Drawing with boxes, frames, and the ways that package route finds round them.
package orthogonal

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Draw lays g out. Ranked holds the boxes of a layered drawing, whose rows the
// search keeps where it can, and from which some of its runs start. The drawing's
// Stats.Crossings are those of its ways.
func Draw(g *scene.Graph, req scene.Request, ranked []geom.Rect) (*scene.Drawing, error) {
	bare := *g
	if g.Steady {
		bare.DropHints()
	}
	in := search.NewInstance(&bare, scene.Request{Ctx: req.Ctx, Gap: -1, Seed: req.Seed, Size: dualShare * req.Size}, true)
	if err := in.Embed(); err != nil {
		return nil, err
	}
	p := newProblem(&bare, ranked)
	p.planar = in.Base.Planar
	p.plane = in.Base.Planar && scene.IsPlain(g)
	if g.Steady {
		if kept := p.keep(g); kept != nil {
			return kept, nil
		}
	}
	return p.search(in, req)
}

// search anneals several boards, and returns the one that makes the best picture.
func (p *problem) search(in *search.Instance, req scene.Request) (*scene.Drawing, error) {
	items := len(p.Nodes) + len(p.links)
	steps := max(min(stepsPerPair*items*items, mostSteps), stepsPerItem*items)
	steps = max(int(int64(steps)*int64(len(p.Nodes)+len(p.Edges))/int64(max(req.Size, 1))), min(steps, stepsPerItem*items/4))
	byCost := func(a, b *board) int { return cmp.Compare(a.total(), b.total()) }
	boards := make([]*board, runs)
	parallel.Each(runs, func(i int) {
		start := p.ranked
		if i%2 == 0 || i%4 == 1 && !p.follows() { // half of the runs, and more where ranks mean little
			if dual := dualRooms(in, i); dual != nil {
				start = dual
			}
		}
		if req.Ctx.Err() == nil {
			heat := [...]float64{warm, hot}[i/4]
			boards[i] = settled(p, anneal(newBoard(p, p.cellsOf(start)), rand.New(rand.NewPCG(req.Seed, uint64(i))), steps*3/5, heat))
		}
	})
	if req.Ctx.Err() == nil { // the better runs go on, each in two ways
		slices.SortStableFunc(boards, byCost)
		boards = slices.Repeat(boards[:runs/2], 2)
		parallel.Each(runs, func(i int) {
			b := newBoard(p, boards[i].boxes[:p.nodes])
			boards[i] = settled(p, anneal(b, rand.New(rand.NewPCG(req.Seed, uint64(runs+i))), steps*2/5, warm))
		})
	}
	if err := req.Ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(boards, byCost)
	boards = slices.CompactFunc(boards, func(a, b *board) bool { return a.total() == b.total() })
	boards = boards[:min(len(boards), max(drawnItems/items, 1))]
	drawings, prices := make([]*scene.Drawing, len(boards)), make([]float64, len(boards))
	parallel.Each(len(boards), func(i int) {
		unrouted, combed := compact(boards[i]), boards[i].withCombs()
		drawings[i], prices[i] = p.routed(combed, unrouted)
		if trunked := WithTrunks(combed, drawings[i]); trunked != combed {
			drawings[i], prices[i] = p.routed(trunked, unrouted)
		}
		// Bends and lengths count twice, as planned and as drawn, and so must the rest.
		prices[i] += float64(boards[i].total() + boards[i].readingPrice())
	})
	return drawings[slices.Index(prices, slices.Min(prices))], nil
}

// dualRooms returns the rooms of the nodes in the rectangular dual of the given number, or nil if there is none.
func dualRooms(in *search.Instance, number int) []geom.Rect {
	c, err := in.Candidate(number, dualSteps)
	if err != nil {
		return nil
	}
	tilings, walls := in.Tilings(c.Plan, search.TileOptions{})
	rooms := make([]geom.Rect, len(in.Nodes))
	for v, cell := range c.Cells {
		if in.IsRoom(cell) && !cell.Annex {
			at := func(k int) geom.Point {
				return geom.Pt(float64(tilings[0].Cells[v][k].At(walls[0])), float64(tilings[1].Cells[v][k].At(walls[1])))
			}
			rooms[cell.Node] = geom.Rect{Min: at(0), Max: at(1)}
		}
	}
	return rooms
}

// routed returns a copy of a drawing with ways for the edges of g, and the price of
// the picture: of its bends, crossings, length, page and texts.
func (p *problem) routed(g *scene.Graph, placed *scene.Drawing) (*scene.Drawing, float64) {
	d := scene.NewDrawing(g)
	d.Nodes, d.Clusters, d.CaptionShifts, d.LabelRooms = placed.Nodes, placed.Clusters, placed.CaptionShifts, placed.LabelRooms
	d.EndSides, d.Plane = placed.EndSides, p.plane
	route.FindWays(g, d)
	d.Stats.Crossings, _ = sheet.Crossings(g, d)
	d.Stats.Planar = p.planar
	var length float64
	for e, edge := range p.Edges {
		if line := d.Route(int32(e)).Points; !edge.Invisible && len(line) > 1 {
			d.Stats.Bends, length = d.Stats.Bends+len(line)-2, length+geom.Length(line)
		}
	}
	page := geom.Nothing()
	for _, box := range slices.Concat(d.Nodes, d.Clusters) {
		page = page.Union(box)
	}
	price := float64(bend*d.Stats.Bends+crossing*d.Stats.Crossings) + 2*cellLength*length/(p.pitch[0]+p.pitch[1]) + p.pagePrice(page.W(), page.H())
	price += struck * float64(p.struckTexts(g, d))
	if p.plane && d.Stats.Crossings > 0 {
		price *= 100 // any picture without one is better
	}
	return d, price
}

// struckTexts counts the labels that lie on something, and the edges that run through titles.
func (p *problem) struckTexts(g *scene.Graph, d *scene.Drawing) (count int) {
	if d.Labels != nil {
		clash := label.On(sheet.New(g, d)).PlaceLabels()
		count = clash.Nodes + clash.Texts + clash.Lines + clash.Own
	}
	for c, cluster := range g.Clusters {
		title := label.Title(g, d, int32(c))
		for e := 0; e < len(g.Edges) && !cluster.Label.Empty() && d.Clusters[c].W() < 2*cluster.Label.W; e++ {
			line := d.Route(int32(e)).Points
			for k := 1; k < len(line) && !g.Edges[e].Invisible; k++ {
				if title.Meets(line[k-1], line[k]) {
					count++
				}
			}
		}
	}
	return count
}
