package grid

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// picture is a figure on the page.
type picture struct {
	*job
	*figure
	d *scene.Drawing
}

// newPicture scales a figure and sets the ways. A drawing on points grows until its
// loops are clear of the rest and, a little, for labels and hidden edges.
func (j *job) newPicture(f *figure) *picture {
	p := &picture{job: j, figure: f}
	w, h := j.extent(f).Size()
	for round := 0; ; round++ {
		p.d = scene.NewDrawing(j.g)
		p.placeNodes()
		p.setWays()
		p.d.SkipsPorts = !j.req.Grid
		scene.FitFrames(j.g, p.d.Nodes, p.d.Clusters)
		tight, untidy := false, false
		if p.d.Labels != nil || j.HasLoops() {
			trial := route.Try(p.g, p.d, j.Bundling)
			tight, untidy = trial.TightLoops, label.On(trial.Page).PlaceLabels().Covers()
		}
		if f.form != points || !sheet.Checked(j.g) || round == mostRounds {
			break
		}
		page := f.onPage(plane.Point{X: w, Y: h})
		if !tight && (round >= tidyRounds || max(page.X, page.Y) > largePage || !untidy && (j.req.Grid || j.hidden(f) == 0)) {
			break
		}
		f.unit = geom.Pt(math.Ceil(f.unit.X*growthPerRound), math.Ceil(f.unit.Y*growthPerRound))
	}
	p.warnOfStrangers()
	if j.req.Grid {
		p.d.Grid = p.grid()
	}
	stats := &p.d.Stats
	stats.Method, stats.Planar, stats.Crossings = f.method, f.planar, f.crossings
	return p
}

// cell returns the part of the page that a vertex takes.
func (f *figure) cell(v int32) geom.Rect {
	return geom.Rect{Min: f.onPage(f.place[v].Min), Max: f.onPage(f.place[v].Max)}
}

func (p *picture) placeNodes() {
	p.d.Boxes = p.form != points
	for node, v := range p.vertex {
		cell := p.cell(v)
		switch n := p.g.Nodes[node]; p.form {
		case points:
			p.d.Nodes[node] = geom.Around(cell.Min, n.Size)
		case rooms:
			p.d.Nodes[node] = geom.Around(cell.Center(), geom.Size{W: math.Ceil(cell.W() - p.gap), H: math.Ceil(cell.H() - p.gap)})
		case bars:
			p.d.Nodes[node] = geom.Around(cell.Center(), geom.Size{W: cell.W() + p.unit.X - nodeGap, H: n.BoxSize.H})
		}
	}
}

func (p *picture) grid() *scene.Grid {
	all := p.extent(p.figure)
	grid := &scene.Grid{Nodes: make([][4]int32, len(p.vertex)), Points: p.form == points}
	grid.Width, grid.Height = all.Size()
	for node, v := range p.vertex {
		r := p.place[v]
		grid.Nodes[node] = [4]int32{r.Min.X - all.Min.X, r.Min.Y - all.Min.Y, r.Max.X - all.Min.X, r.Max.Y - all.Min.Y}
	}
	if p.form != bars {
		return grid
	}
	grid.Columns = make([]int32, len(p.g.Edges))
	for e, edge := range p.g.Edges {
		grid.Columns[e] = grid.Nodes[edge.Tail][0] // stays for a loop
	}
	for pair := range int32(len(p.Pairs)) {
		for h := range p.chain(pair) {
			for _, e := range p.Edges(pair) {
				grid.Columns[e] = p.columns[h/2] - all.Min.X
			}
			break
		}
	}
	return grid
}

// setWays gives each edge but the loops its way.
func (p *picture) setWays() {
	var chain []int32
	var line []geom.Point
	bundled := p.bundled(p.figure)
	for pair, ends := range p.Pairs {
		chain = slices.AppendSeq(chain[:0], p.chain(int32(pair)))
		edges := p.Edges(int32(pair))
		if p.form == rooms {
			p.markCorridors(chain)
			p.d.Stats.Corridors += min(len(chain)-1, 1)
		} else {
			p.d.Stats.Bends += len(chain) - 1
		}
		if p.form == points {
			bundle := scene.Bundle{Edges: edges}
			if len(edges) > 1 {
				bundle.Room = p.roomFor(slices.Values(chain), bundled)
			}
			line = append(line[:0], p.d.Nodes[ends.U].Center())
			for _, h := range chain {
				line = append(line, p.cell(p.host.Head(h)).Min)
			}
			p.d.SetBundle(p.g, bundle, scene.Way{Points: line, Kind: scene.Exact})
			continue
		}
		for i, e := range edges {
			lane := (float64(i)+0.5)/float64(len(edges)) - 0.5
			if p.form == rooms {
				line = p.throughDoors(line[:0], chain, lane)
			} else {
				line = p.betweenBars(line[:0], chain, lane, ends.U, ends.V)
			}
			if p.g.Edges[e].Tail != ends.U {
				slices.Reverse(line)
			}
			p.d.SetWay(e, scene.Way{Points: line, Kind: scene.Square})
		}
	}
}

// throughDoors leads an edge across each wall between its rooms. lane, within
// ±0.5, is its place along the walls.
func (p *picture) throughDoors(line []geom.Point, chain []int32, lane float64) []geom.Point {
	reach := max(p.gap/2, stub)
	for i, h := range chain {
		from, to := p.cell(p.host.Tail(h)), p.cell(p.host.Head(h))
		wall := geom.Rect{Min: to.Clamp(from.Min), Max: to.Clamp(from.Max)}
		along := wall.Max.Sub(wall.Min)
		across := along.Perp().Unit()
		if across.Dot(to.Center().Sub(from.Center())) < 0 {
			across = across.Mul(-1)
		}
		door := wall.Center().Add(along.Unit().Mul(lane * max(along.Len()-2*reach, 2*stub)))
		if i > 0 {
			line = append(line, from.Center().Add(along.Unit().Mul(lane*2*stub)))
		}
		line = append(line, door.Sub(across.Mul(reach)), door.Add(across.Mul(reach)))
	}
	return line
}

func (p *picture) markCorridors(chain []int32) {
	for _, h := range chain[1:] {
		p.d.Marks = append(p.d.Marks, scene.Mark{Kind: scene.MarkArea, Color: scene.InkCorridor, Points: geom.Corners(p.cell(p.host.Tail(h)))})
	}
}

// betweenBars leads an edge along its columns, and along the bar of each
// crossing. lane, within ±0.5, is its place in the columns.
func (p *picture) betweenBars(line []geom.Point, chain []int32, lane float64, u, v int32) []geom.Point {
	aside := float64(lane * (p.unit.X - 2*nodeGap))
	for _, h := range chain {
		x := float64(float64(p.columns[h/2])*p.unit.X) + aside
		// Two edges share the bar of a crossing, so they cut across it.
		from, to := p.cell(p.host.Tail(h)).Min.Y, p.cell(p.host.Head(h)).Min.Y
		inset := math.Copysign(p.unit.Y/4, to-from)
		line = append(line, geom.Pt(x, from+inset), geom.Pt(x, to-inset))
	}
	first, last := &line[0], &line[len(line)-1]
	first.Y = p.d.Nodes[u].Clamp(p.cell(p.host.Head(chain[0])).Min).Y
	last.Y = p.d.Nodes[v].Clamp(p.cell(p.host.Tail(chain[len(chain)-1])).Min).Y
	return line
}
