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
	// Labels and wide nodes make a picture longer than its board, so some later runs mind length as the picture does.
	taut := *p
	taut.step = [2]int32{int32(p.tautness * float64(p.step[0])), int32(p.tautness * float64(p.step[1]))}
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
		boards = append(boards, make([]*board, runs)...)
		parallel.Each(runs, func(i int) {
			b := newBoard([...]*problem{p, &taut}[i/(runs/2)], boards[i%(runs/2)].boxes[:p.nodes])
			boards[runs+i] = settled(p, anneal(b, rand.New(rand.NewPCG(req.Seed, uint64(runs+i))), steps*2/5, [...]float64{warm, hot}[i/(runs/2)]))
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
	best := drawings[slices.Index(prices, slices.Min(prices))]
	best.Stats.Warnings = append(best.Stats.Warnings, p.splitRankSet(best)...)
	return best, nil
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
