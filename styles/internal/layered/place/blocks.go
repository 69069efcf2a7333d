package place

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// cakeAir is the space in points between a block and one below that it does not
// rest on. Blocks that meet each grow by as much.
const cakeAir = 6

// stacking lets the blocks of a cake grow up and down until they meet. It works on
// a finished drawing of bars, so a block that cannot grow keeps its lines.
type stacking struct {
	*cake
	blocks    []geom.Rect
	lines     [][]geom.Point // per edge; nil for one within a row
	obstacles []geom.Rect    // labels, and the room of loops and ports
	closed    []bool         // per band: it is only as high as the blocks grow
}

// stackBlocks finds y, and draws the blocks and the edges. It closes every band
// that might do without lines, and opens again those in which one is left.
func (c *cake) stackBlocks() {
	c.measureRows()
	for v := range int32(len(c.g.Nodes)) {
		if !c.isRigid(v) { // it is as high as its row
			c.g.Nodes[v].BoxSize = c.Axes.Size(geom.Size{W: c.size(v).W, H: 2 * c.rows[c.rowOf(v)].half})
		}
	}
	c.stackColumns(barRankShare * c.g.RankSep)
	open := slices.Clone(c.rows)
	s := &stacking{cake: c, closed: make([]bool, len(open))}
	for r := range len(open) - 1 {
		s.closed[r] = s.mayClose(int32(r))
	}
	for again := true; again; again = s.reopen() {
		for r := 1; r < len(open); r++ {
			pitch := open[r].mid - open[r-1].mid
			if s.closed[r-1] {
				pitch = open[r-1].half + 2*cakeAir + open[r].half
			}
			c.rows[r].mid = c.rows[r-1].mid + pitch
		}
		s.drawBars()
		s.growAll()
	}
	for v, block := range s.blocks {
		c.d.Nodes[v] = c.pageRect(block.Min, block.Max)
	}
	for e, line := range s.lines {
		if line == nil {
			continue
		}
		if c.setWay(int32(e), line); c.d.IsContact(int32(e)) {
			c.d.KeepWay(int32(e))
		}
	}
}

// mayClose reports whether nothing but upright lines needs the band below a row.
func (s *stacking) mayClose(r int32) bool {
	a, b := s.rows[r], s.rows[r+1]
	for c, span := range s.spans { // a frame may be as long as its label
		if span[above] <= r && r < span[below] && s.Axes.Size(s.g.Clusters[c].Label) != s.g.Clusters[c].Label {
			return false
		}
	}
	return s.Depth[r]&1 == 1 && s.Depth[r+1] == s.Depth[r]+2 && a.minBand == 0 && a.extent[below] == a.half && b.extent[above] == b.half
}

// drawBars draws everything as between bars, and takes it back into local axes.
func (s *stacking) drawBars() {
	s.setWalls(s.x, s.variables)
	s.putFrames()
	s.putTitles(s.x)
	s.putBars()
	s.d.Stats.Bends = 0
	s.drawColumns()
	s.blocks, s.lines, s.obstacles = make([]geom.Rect, len(s.g.Nodes)), make([][]geom.Point, len(s.g.Edges)), nil
	for e := range int32(len(s.g.Edges)) {
		if s.isLevel(e) {
			continue
		}
		for _, p := range s.d.Way(e).Points {
			s.lines[e] = append(s.lines[e], s.Axes.Local(p))
		}
		edge := s.g.Edges[e]
		if !edge.Label.Empty() {
			s.obstacles = append(s.obstacles, geom.Around(s.Axes.Local(s.d.Labels[e]), s.labelSize(e)))
		}
		for i, size := range [...]geom.Size{edge.TailLabel, edge.HeadLabel} {
			if end := 2*e + int32(i); !size.Empty() {
				size = s.Axes.Size(size)
				tip := *s.tip(end)
				s.obstacles = append(s.obstacles, geom.Span(tip.Sub(geom.Pt(size.W, 0)), tip.Add(geom.Pt(size.W, sign(s.sideOf(end))*size.H))))
			}
		}
	}
	for v := range int32(len(s.g.Nodes)) {
		s.blocks[v] = s.localRect(s.d.Nodes[v])
		row := s.rows[s.rowOf(v)]
		if block := s.blocks[v]; s.isRigid(v) {
			s.obstacles = append(s.obstacles, geom.Span(
				geom.Pt(block.Min.X-s.flank(v, 0), row.mid-s.height(v, above)), geom.Pt(block.Max.X+s.flank(v, 1), row.mid+s.height(v, below))))
		}
	}
}

// tip returns the point at which an end meets its block.
func (s *stacking) tip(end int32) *geom.Point {
	line := s.lines[end>>1]
	return &line[int(end&1)*(len(line)-1)]
}

// face returns the y of a block's bottom or top.
func (s *stacking) face(v int32, side int) *float64 {
	return [...]*float64{below: &s.blocks[v].Max.Y, above: &s.blocks[v].Min.Y}[side]
}

func (s *stacking) moveSide(v int32, side int, y float64) {
	*s.face(v, side) = y
	for _, end := range s.ends(v, side) {
		s.tip(end).Y = y
	}
}

// seam returns the y up to which the blocks of a row grow on a side.
func (s *stacking) seam(r int32, side int) float64 {
	reach, band := s.rows[r].half, int(r)-side
	if band < 0 || band == len(s.rows)-1 || s.closed[band] {
		reach += cakeAir
	}
	return s.rows[r].mid + float64(sign(side)*reach)
}

// growAll first grows the blocks that have something to meet: the lower ones to
// the top of their cells, the upper ones down to them, and the lower ones up to
// those that could not come. The others then take what room is left.
func (s *stacking) growAll() {
	holds := make([]bool, len(s.rows)) // some block has its own place in the row
	for v := range int32(len(s.blocks)) {
		holds[s.rowOf(v)] = true
	}
	// seams lists how far a block may grow in its own row, and in each that it has a cell in.
	seams := func(v int32, side int) (list []float64) {
		for r := s.rowOf(v); r >= 0 && int(r) < len(s.rows) && slices.Contains(s.cells[r], s.Node[v]); r += int32(sign(side)) {
			if holds[r] {
				list = append(list, s.seam(r, side))
			}
		}
		return list
	}
	each := func(visit func(v int32)) {
		for v := range int32(len(s.blocks)) {
			if !s.isRigid(v) {
				visit(v)
			}
		}
	}
	each(func(v int32) {
		if _, ok := s.nearest(v, above); ok {
			for _, y := range seams(v, above) {
				s.grow(v, above, y, cakeAir)
			}
		}
	})
	for side := range 2 {
		each(func(v int32) {
			if y, ok := s.nearest(v, side); ok {
				s.grow(v, side, y, arrowBand)
			}
		})
	}
	for side := range 2 {
		each(func(v int32) { s.grow(v, side, s.seam(s.rowOf(v), side), arrowBand) })
	}
	for side := range 2 {
		each(func(v int32) {
			for _, y := range seams(v, side) {
				if !s.grow(v, side, y, arrowBand) {
					s.grow(v, side, y-float64(sign(side)*cakeAir), arrowBand)
					break
				}
			}
		})
	}
}

// nearest returns the y of the nearest block that a plain, straight edge leads to from a side of v.
func (s *stacking) nearest(v int32, side int) (y float64, found bool) {
	for _, end := range s.ends(v, side) {
		if far := s.tip(end ^ 1).Y; s.plain[end>>1] && len(s.lines[end>>1]) == 2 && (!found || sign(side)*(far-y) < 0) {
			y, found = far, true
		}
	}
	return y, found
}

// grow moves one side of a block out to y if nothing is in the way, and reports
// whether it did. A plain edge there must become a contact or keep the least length.
func (s *stacking) grow(v int32, side int, y, least float64) bool {
	block, way := s.blocks[v], sign(side)
	if way*(y-*s.face(v, side)) <= 0 {
		return true
	}
	const hair = 0.5 // so that what only touches the sides of the block is not in its way
	from := geom.Pt(block.Min.X+hair, *s.face(v, side)+float64(way*hair))
	swept := geom.Span(from, geom.Pt(block.Max.X-hair, y+float64(way*(cakeAir-hair))))
	touched := map[int32]bool{v: true}
	own := map[int32]bool{}
	for _, end := range s.ends(v, side) {
		line := s.lines[end>>1]
		left := way * (line[[...]int{1, len(line) - 2}[end&1]].Y - y) // of its first stretch
		switch {
		case s.g.Edges[end>>1].Invisible:
		case left == 0 && len(line) == 2 && s.plain[end>>1]:
			touched[s.nodeAt(end^1)] = true
		case left < least, !s.plain[end>>1] && left < arrowBand:
			return false
		}
		own[end>>1] = true
	}
	if !s.isClear(v, swept, y, touched, own) {
		return false
	}
	s.moveSide(v, side, y)
	return true
}

// isClear reports whether block v can take in a rectangle and end at y, but for some blocks and edges.
func (s *stacking) isClear(v int32, swept geom.Rect, y float64, blocks, edges map[int32]bool) bool {
	for w, block := range s.blocks {
		if block.Overlaps(swept) && !blocks[int32(w)] {
			return false
		}
	}
	for e, line := range s.lines {
		for i := 1; i < len(line) && !s.g.Edges[e].Invisible; i++ {
			if geom.Span(line[i-1], line[i]).Grow(0.25).Overlaps(swept) && !edges[int32(e)] {
				return false
			}
		}
	}
	home := s.g.Nodes[v].Cluster
	for _, frame := range s.d.Clusters {
		if frame = s.localRect(frame); frame.Overlaps(swept) && !frame.Has(s.blocks[v].Center()) {
			return false
		}
	}
	if home != scene.Root {
		top, bottom := s.rows[s.spans[home][above]], s.rows[s.spans[home][below]]
		if y < top.mid-top.half || y > bottom.mid+bottom.half {
			return false
		}
	}
	return !slices.ContainsFunc(s.obstacles, swept.Overlaps)
}

// reopen opens each closed band that holds a line too short to
// read, and reports whether there was one.
func (s *stacking) reopen() (found bool) {
	for e, line := range s.lines {
		if line == nil || s.g.Edges[e].Invisible || line[0] == line[len(line)-1] {
			continue
		}
		span := geom.Span(line[0], line[len(line)-1])
		for r, closed := range s.closed {
			if closed && span.H() < arrowBand && span.Max.Y > s.rows[r].rim(below) && span.Min.Y < s.rows[r+1].rim(above) {
				s.closed[r], found = false, true
			}
		}
	}
	return found
}
