package measure

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Renderers differ in the size of text, and so would in the places of cells.
// They also differ in the room that they give cells which span. A table with ports
// or spans is therefore pinned: each cell is given a WIDTH and a HEIGHT that hold
// its text in any of them. The places then follow from those numbers.

func (a axis) of(s *geom.Size) *float64 { return [...]*float64{&s.W, &s.H}[a] }

// A box is what tables and cells have in common.
type box struct {
	port  string
	least geom.Size // WIDTH and HEIGHT
	fixed bool      // it does not stretch, and least is its size if that is given
	align geom.Point
	size  geom.Size
}

func readBox(e *element) box {
	b := box{port: e.attr("port"), least: leastSize(e), fixed: strings.EqualFold(e.attr("fixedsize"), "true")}
	side := func(name, low, high string) float64 {
		switch strings.ToLower(e.attr(name)) {
		case low:
			return -1
		case high:
			return 1
		}
		return 0
	}
	b.align = geom.Pt(side("align", "left", "right"), side("valign", "bottom", "top"))
	return b
}

func leastSize(e *element) geom.Size {
	return geom.Size{W: e.integer("width", 0), H: e.integer("height", 0)}
}

// fit sizes b for contents that need the given size.
func (b *box) fit(need geom.Size) {
	if b.size = b.least; !b.fixed || b.least.W == 0 || b.least.H == 0 {
		b.size = larger(b.size, Whole(need))
	}
}

// within returns the part of room that b takes.
func (b *box) within(room geom.Rect) geom.Rect {
	if !b.fixed {
		return room
	}
	size := geom.Size{W: min(b.size.W, room.W()), H: min(b.size.H, room.H())}
	shift := geom.Pt(float64(b.align.X*(room.W()-size.W)), float64(b.align.Y*(room.H()-size.H)))
	return geom.Around(room.Center().Add(shift.Mul(0.5)), size)
}

type table struct {
	box
	border, spacing         float64
	cellBorder, cellPadding float64
	// rigid tells that the table, or something round it, has a fixed size. It is
	// not pinned, lest it outgrow that.
	rigid     bool
	needsPins bool // it or a table within it has ports or spans
	cells     []cell

	tracks [2][]float64 // the sizes of the columns and the rows
}

type cell struct {
	box
	spans [2]span
	inset float64 // border and padding
	table *table
}

func newTable(e *element, rigid bool) *table {
	t := &table{box: readBox(e), border: e.integer("border", 1), spacing: e.integer("cellspacing", 2)}
	t.cellBorder, t.cellPadding = e.integer("cellborder", t.border), e.integer("cellpadding", 2)
	t.rigid, t.needsPins = rigid || t.fixed, t.port != ""
	return t
}

func (t *table) newCell(s slot) cell {
	return cell{box: readBox(s.cell), spans: s.spans, inset: s.cell.integer("border", t.cellBorder) + s.cell.integer("cellpadding", t.cellPadding)}
}

func (t *table) add(c cell, inside *content) {
	need := inside.extent().Most
	if t.rigid {
		need = inside.extent().Usual
	}
	c.fit(grown(need, geom.Size{W: c.inset, H: c.inset}))
	c.table = inside.table
	spans := c.spans[across].count > 1 || c.spans[down].count > 1
	t.needsPins = t.needsPins || spans || c.port != "" || c.table != nil && c.table.needsPins
	t.cells = append(t.cells, c)
}

// A demand is the least length of a span.
type demand struct {
	span
	length float64
}

// share returns tracks that meet the demands, by the rule of CSS 2.1, section
// 17.5.2.2: those for one track come first, and each widens its tracks evenly by
// what they lack. As in Graphviz up to 12.1, the spacing in a span does not count.
func share(demands []demand) []float64 {
	slices.SortStableFunc(demands, func(d, e demand) int { return cmp.Compare(d.count, e.count) })
	var tracks []float64
	for _, d := range demands {
		tracks = append(tracks, make([]float64, max(d.end()-len(tracks), 0))...)
		part := tracks[d.first:d.end()]
		lack := math.Ceil(max(d.length-length(part, 0), 0) / float64(d.count))
		for i := range part {
			part[i] += lack
		}
	}
	return tracks
}

// isStrip reports whether the table has one row or one column.
func (t *table) isStrip() bool { return len(t.tracks[across]) == 1 || len(t.tracks[down]) == 1 }

// credit is what Graphviz takes off the size of a cell for the spacing within its span.
func (t *table) credit(s span) float64 {
	if !t.isStrip() {
		return 0
	}
	return float64((t.spacing - 1) * float64(s.count-1))
}

// drawnTracks returns the tracks that the embedded Graphviz makes for cells of those sizes.
// In a strip it splits each cell evenly. Otherwise it finds the shortest table,
// and puts each line that is free to move in the middle of its range.
func (t *table) drawnTracks(a axis, sizes []geom.Size) []float64 {
	demands, tracks := t.demands(a, sizes), make([]float64, len(t.tracks[a]))
	if t.isStrip() {
		for _, d := range demands {
			for i := d.first; i < d.end(); i++ {
				tracks[i] = max(tracks[i], math.Ceil((d.length-t.credit(d.span))/float64(d.count)))
			}
		}
		return tracks
	}
	n := len(tracks)
	fromStart := leastOffsets(demands, n)
	for i, d := range demands {
		demands[i].first = n - d.end()
	}
	fromEnd := leastOffsets(demands, n)
	for i := range tracks {
		tracks[i] = (fromStart[i+1] - fromStart[i] + fromEnd[n-i] - fromEnd[n-i-1]) / 2
	}
	return tracks
}

// leastOffsets returns how near to the start each line round n tracks can be.
func leastOffsets(demands []demand, n int) []float64 {
	slices.SortFunc(demands, func(d, e demand) int { return cmp.Compare(d.end(), e.end()) })
	offsets := make([]float64, n+1)
	for line := 1; line <= n; line++ {
		offsets[line] = offsets[line-1]
		for ; len(demands) > 0 && demands[0].end() == line; demands = demands[1:] {
			offsets[line] = max(offsets[line], offsets[demands[0].first]+demands[0].length)
		}
	}
	return offsets
}

// length returns the length of adjacent tracks.
func length(tracks []float64, spacing float64) float64 {
	sum := -spacing
	for _, track := range tracks {
		sum += track + spacing
	}
	return sum
}

func (t *table) demands(a axis, sizes []geom.Size) []demand {
	demands := make([]demand, len(t.cells))
	for i, c := range t.cells {
		demands[i] = demand{c.spans[a], *a.of(&sizes[i])}
	}
	return demands
}

func (t *table) ownSizes() []geom.Size {
	sizes := make([]geom.Size, len(t.cells))
	for i, c := range t.cells {
		sizes[i] = c.size
	}
	return sizes
}

func (t *table) measure() {
	sizes := t.ownSizes()
	t.tracks = [2][]float64{share(t.demands(across, sizes)), share(t.demands(down, sizes))}
	if t.rigid || t.isStrip() {
		t.tracks = [2][]float64{t.drawnTracks(across, sizes), t.drawnTracks(down, sizes)}
	}
	rim := t.border + t.spacing
	t.fit(grown(geom.Size{W: length(t.tracks[across], t.spacing), H: length(t.tracks[down], t.spacing)}, geom.Size{W: rim, H: rim}))
}

// grownTracks returns the tracks with spare room shared among them, which
// Graphviz would leave unused. A header gets none.
func (t *table) grownTracks(a axis, spare float64) []float64 {
	tracks := slices.Clone(t.tracks[a])
	body := tracks
	if a == down && t.hasHeader() {
		body = tracks[1:]
	}
	before := func(track int) float64 { return math.Floor(spare * float64(track) / float64(len(body))) }
	for i := range body {
		body[i] += before(i+1) - before(i)
	}
	return tracks
}

// hasHeader reports whether the first of several rows is one cell across the table.
func (t *table) hasHeader() bool {
	return len(t.tracks[down]) > 1 && len(t.cells) > 0 &&
		t.cells[0].spans[down].end() == 1 && int(t.cells[0].spans[across].end()) == len(t.tracks[across])
}

// pins returns the size to give each cell in a table of that size: all of its
// tracks, which leaves no line free to move.
func (t *table) pins(size geom.Size) []geom.Size {
	pins := t.ownSizes()
	if t.rigid {
		return pins
	}
	for a := range down + 1 {
		tracks := t.grownTracks(a, max(*a.of(&size)-*a.of(&t.size), 0))
		for i, c := range t.cells {
			if s := c.spans[a]; !c.fixed {
				pin := a.of(&pins[i])
				*pin = max(*pin, length(tracks[s.first:s.end()], 0)+t.credit(s))
			}
		}
	}
	return pins
}

// inner returns the size to pin a cell's table for, given the cell's pin.
func (c *cell) inner(pin geom.Size) geom.Size { return grown(pin, geom.Size{W: -c.inset, H: -c.inset}) }

// starts returns where each track starts, and where one more would, when the
// table is drawn at a size. Only room beyond least is shared among the tracks.
func (t *table) starts(a axis, pins []geom.Size, least, drawn geom.Size) []float64 {
	tracks, rim := t.drawnTracks(a, pins), t.border+t.spacing
	spare := max(*a.of(&drawn)-max(rim+length(tracks, t.spacing)+rim, *a.of(&least)), 0) / float64(len(tracks))
	starts := []float64{rim}
	for i, track := range tracks {
		starts = append(starts, starts[i]+track+spare+t.spacing)
	}
	return starts
}

// place calls found with each port and its rectangle when t is pinned for a
// size, has least as its WIDTH and HEIGHT, and is drawn in room.
func (t *table) place(size, least geom.Size, room geom.Rect, found func(port string, cell geom.Rect)) {
	whole := t.within(room)
	if t.port != "" {
		found(t.port, whole)
	}
	pins := t.pins(size)
	xs, ys := t.starts(across, pins, least, whole.Size()), t.starts(down, pins, least, whole.Size())
	corner := func(x, y float64) geom.Point { return whole.Clamp(geom.Pt(whole.Min.X+x, whole.Max.Y-y)) }
	for i, c := range t.cells {
		x, y := c.spans[across], c.spans[down]
		rect := c.within(geom.Nothing().With(corner(xs[x.first], ys[y.first])).With(corner(xs[x.end()]-t.spacing, ys[y.end()]-t.spacing)))
		if c.port != "" {
			found(c.port, rect)
		}
		if c.table != nil {
			c.table.place(c.inner(pins[i]), c.table.least, rect.Grow(-min(c.inset, rect.W()/2, rect.H()/2)), found)
		}
	}
}
