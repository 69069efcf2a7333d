package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route/ortho"
)

// columns is a drawing whose edges are upright within the strips, and step
// sideways on tracks in the bands.
type columns struct {
	*layout
	variables
	x        []int32
	bands    []band
	jogged   map[segment]int32 // the jog of a segment in its band
	straight bool              // every edge is known to be one column
	// leave appends the corners from an end to the line of its gate.
	leave func(line []geom.Point, end int32) []geom.Point
}

// segment is the part of an edge before the k-th item of its path.
type segment struct{ edge, k int32 }

// band holds the segments that step aside below a row.
type band struct {
	jogs    []ortho.Jog
	columns [][2]anchor // of each jog: at the top and at the bottom
	tracks  int32
	pitch   float64    // between the tracks, if end labels lie there
	margin  [2]float64 // below and above the tracks, for arrowheads
}

func (c *columns) at(a anchor) float64 { return float64(c.x[a.variable]) + a.offset }

// columnsOf calls visit with the columns at the two ends of each segment of an edge.
func (c *columns) columnsOf(e int32, visit func(k int, items [2]int32, columns [2]anchor)) {
	last := len(c.Path(e))
	c.segments(e, func(k int, a, b int32) {
		var from, to anchor
		if k == 0 {
			from = c.gate(2 * e)
		} else {
			from, _ = c.sides(a)
		}
		if k == last {
			to = c.gate(2*e + 1)
		} else {
			to, _ = c.sides(b)
		}
		visit(k, [2]int32{a, b}, [2]anchor{from, to})
	})
}

// findJogs lists the segments whose ends are not in line. Those whose columns
// are one are a net.
func (c *columns) findJogs() {
	c.bands, c.jogged = make([]band, len(c.Depth)), map[segment]int32{}
	for e := range int32(len(c.g.Edges)) {
		if c.isLevel(e) {
			continue
		}
		last := len(c.Path(e))
		c.columnsOf(e, func(k int, items [2]int32, columns [2]anchor) {
			from, to := c.Items[items[0]], c.Items[items[1]]
			if columns[0] == columns[1] || from.Top == to.Top || math.Abs(c.at(columns[0])-c.at(columns[1])) < 1 {
				return
			}
			var arrows [2]float64
			if k == 0 {
				arrows[0] = c.stub(2 * e)
			}
			if k == last {
				arrows[1] = c.stub(2*e + 1)
			}
			if from.Top > to.Top {
				columns, arrows = [2]anchor{columns[1], columns[0]}, [2]float64{arrows[1], arrows[0]}
			}
			b := &c.bands[min(from.Bottom, to.Bottom)]
			if k == 0 {
				b.pitch = max(b.pitch, c.trackPitch(2*e))
			}
			if k == last {
				b.pitch = max(b.pitch, c.trackPitch(2*e+1))
			}
			c.jogged[segment{e, int32(k)}] = int32(len(b.jogs))
			b.jogs, b.columns = append(b.jogs, ortho.Jog{Top: c.at(columns[0]), Bottom: c.at(columns[1])}), append(b.columns, columns)
			b.margin = [2]float64{max(b.margin[below], arrows[1]+labelPad), max(b.margin[above], arrows[0]+labelPad)}
		})
	}
	for i := range c.bands {
		c.bands[i].findNets()
	}
}

// findNets joins the jogs that share their upper column, and then those that share
// their lower one. None is joined both ways, which would suggest edges that the file lacks.
func (b *band) findNets() {
	for side := range 2 {
		first := map[anchor]int{}
		for i, columns := range b.columns {
			j, shared := first[columns[side]]
			switch {
			case b.jogs[i].Net != 0:
			case shared:
				b.jogs[i].Net, b.jogs[j].Net = int32(j+1), int32(j+1)
			default:
				first[columns[side]] = i
			}
		}
	}
}

// mendJogs solves a problem again while that can part columns that clash, or
// straighten a step that is too small to be meant.
func (c *columns) mendJogs(p *netsimplex.Problem) {
	for range partRounds {
		c.findJogs()
		next, found := p.Clone(), false
		for _, b := range c.bands {
			for _, pair := range ortho.Clashes(b.jogs) {
				// The jog to the right comes down on the right of the one that is still to leave.
				if down, waiting := b.columns[pair[0]][1], b.columns[pair[1]][0]; down.variable != waiting.variable {
					apart(next, waiting, down, trackSep, 0)
					found = true
				}
			}
			for i, j := range b.jogs {
				if math.Abs(j.Top-j.Bottom) < tinyJog && b.columns[i][0].variable != b.columns[i][1].variable {
					near(next, b.columns[i][0], b.columns[i][1], 8*jogPrice)
					found = true
				}
			}
		}
		if !found {
			return
		}
		next.StartFrom(c.x)
		x, ok := simplex(next)
		if !ok {
			return
		}
		c.x, p = x, next
	}
}

// withTitles solves a problem again with room for the labels of the clusters,
// and returns it.
func (c *columns) withTitles(p *netsimplex.Problem) *netsimplex.Problem {
	if len(c.g.Clusters) == 0 {
		return p
	}
	next := p.Clone()
	c.clearTitles(next, c.x, c.variables)
	next.StartFrom(c.x)
	x, ok := simplex(next)
	if !ok {
		c.titles = nil
		return p
	}
	c.x = x
	return next
}

// stackColumns gives each jog its track, and the rows their y.
func (c *columns) stackColumns(rankSep float64) {
	if !c.straight {
		c.findJogs()
	}
	c.measureRows()
	for i := range c.bands {
		b := &c.bands[i]
		if len(b.jogs) == 0 {
			continue
		}
		b.tracks, b.margin = ortho.Assign(b.jogs, trackSep), [2]float64{max(b.margin[below], trackSep+2, b.pitch), max(b.margin[above], trackSep+2, b.pitch)}
		c.rows[i].minBand = max(c.rows[i].minBand, float64(max(trackSep, b.pitch)*float64(b.tracks-1))+b.margin[below]+b.margin[above])
	}
	c.stackRows(rankSep)
}

// fitColumns runs solve, which places everything, and again with more space
// between the nodes if the file's ratio asks for a wider drawing.
func (c *columns) fitColumns(rankSep float64, solve func()) {
	solve()
	c.stackColumns(rankSep)
	var width float64
	var target geom.Size
	if c.g.Page.Fit != scene.FitNatural {
		width = c.width(c.x, c.variables)
		target = c.target(width)
	}
	if target.W > width+c.nodeSep {
		usual := c.nodeSep
		c.nodeSep *= 2
		solve()
		gained := c.width(c.x, c.variables) - width
		c.nodeSep = usual
		if gained > 0 {
			c.nodeSep += math.Floor(usual * (min(target.W, widest/4) - width) / gained)
		}
		solve()
		c.stackColumns(rankSep)
	}
	c.stretchRows(target.H)
	c.setWalls(c.x, c.variables)
	c.putFrames()
	c.putTitles(c.x)
}

// drawColumns gives the edges between rows their ways.
func (c *columns) drawColumns() {
	c.setWays(func(line []geom.Point, e int32) []geom.Point {
		line = c.leave(line, 2*e)
		path := c.Path(e)
		c.columnsOf(e, func(k int, items [2]int32, columns [2]anchor) {
			if len(c.jogged) > 0 {
				line = c.stepAside(line, segment{e, int32(k)}, items)
			}
			if k < len(path) {
				line = c.pass(line, path, k, c.at(columns[1]))
			}
		})
		head := len(line)
		line = c.leave(line, 2*e+1)
		slices.Reverse(line[head:])
		return corners(line)
	})
	for e := range int32(len(c.g.Edges)) {
		if !c.isLevel(e) {
			c.d.Stats.Bends += len(c.d.Way(e).Points) - 2
		}
	}
}

// stepAside appends the corners of a segment's jog, if it has one.
func (c *columns) stepAside(line []geom.Point, s segment, items [2]int32) []geom.Point {
	i, ok := c.jogged[s]
	if !ok {
		return line
	}
	from, to := c.Items[items[0]], c.Items[items[1]]
	row := min(from.Bottom, to.Bottom)
	b := &c.bands[row]
	top, bottom := c.rows[row].rim(below)+b.margin[above], c.rows[row+1].rim(above)-b.margin[below]
	pitch := min((bottom-top)/float64(max(b.tracks-1, 1)), max(lineSep, b.pitch))
	track := func(t int32) float64 {
		return math.Round((top+bottom)/2 + float64(pitch*(float64(t)-float64(b.tracks-1)/2)))
	}
	j, n := b.jogs[i], len(line)
	if j.Dogleg {
		line = append(line, geom.Pt(j.Top, track(0)), geom.Pt(j.Top-ortho.DoglegStep, track(0)))
		j.Top -= ortho.DoglegStep
	}
	y := track(j.Track)
	line = append(line, geom.Pt(j.Top, y), geom.Pt(j.Bottom, y))
	if from.Top > to.Top {
		slices.Reverse(line[n:])
	}
	return line
}

// corners drops the points at which a line of upright and level pieces goes
// straight on. It keeps a piece upright that is off by less than a point.
func corners(line []geom.Point) []geom.Point {
	kept := line[:1]
	for _, p := range line[1:] {
		n := len(kept)
		if math.Abs(p.X-kept[n-1].X) < 1 {
			p.X = kept[n-1].X
		}
		switch {
		case n > 1 && (kept[n-2].X == p.X && kept[n-1].X == p.X || kept[n-2].Y == p.Y && kept[n-1].Y == p.Y):
			kept[n-1] = p
		case p != kept[n-1] || n == 1:
			kept = append(kept, p)
		}
	}
	return kept
}
