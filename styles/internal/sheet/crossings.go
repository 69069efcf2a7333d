package sheet

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Crossings counts the places where the routes of two visible edges cross, away
// from the nodes that they share, and returns one such pair of edges. Edges
// that only touch, or that merge, do not cross.
//
// It files the segments in a uniform grid whose cells are about as large as
// they are, and tests the pairs in each cell (Franklin's uniform grid method).
// That takes linear time unless segments are crowded. Where they are, it tests
// an even sample of the pairs, and the count is an estimate.
func Crossings(g *scene.Graph, d *scene.Drawing) (count int, first [2]int32) {
	if len(g.Edges) < 2 || g.Splines == scene.SplinesNone {
		return 0, first
	}
	c := counter{g: g, d: d}
	for e, edge := range g.Edges {
		if !edge.Invisible {
			c.addRoute(int32(e))
		}
	}
	start, members := c.fileSegments()
	tests := 0.0
	for cell := range len(start) - 1 {
		n := float64(start[cell+1] - start[cell])
		tests += n * (n - 1) / 2
	}
	stride, turn := 1+int(tests/float64(exactTests+testsPerSegment*len(c.points))), 0
	for cell := range len(start) - 1 {
		segments := members[start[cell]:start[cell+1]]
		for k, i := range segments {
			for turn %= stride; turn < k; turn += stride {
				if j := segments[turn]; c.edges[i] != c.edges[j] && c.crossIn(cell, i, j) {
					if count == 0 {
						first = [2]int32{c.edges[j], c.edges[i]}
					}
					count += stride
				}
			}
			turn -= k
		}
	}
	return count, first
}

// counter holds the flattened routes. Segment i runs from point i to the next,
// if both are of one edge.
type counter struct {
	g      *scene.Graph
	d      *scene.Drawing
	points []geom.Point
	edges  []int32 // of each point

	origin, perPoint geom.Point // of the grid, and its cells to a point
	columns, rows    int
}

// samePlace is the distance within which two computed points are one.
const samePlace = 1e-4

func (c *counter) addRoute(e int32) {
	from := len(c.points)
	line := geom.Flatten(c.points, c.d.Route(e))
	c.points = line[:from]
	for _, p := range line[from:] {
		if n := len(c.points); n == from || math.Abs(p.X-line[n-1].X)+math.Abs(p.Y-line[n-1].Y) > 4*samePlace {
			c.points, c.edges = append(c.points, p), append(c.edges, e)
		}
	}
}

func (c *counter) isSegment(i int32) bool {
	return i >= 0 && int(i)+1 < len(c.edges) && c.edges[i] == c.edges[i+1]
}

// fileSegments returns the segments in each cell.
func (c *counter) fileSegments() (start, members []int32) {
	all, extent := geom.Nothing(), geom.Pt(1, 1)
	for i, p := range c.points {
		all = all.With(p)
		if c.isSegment(int32(i)) {
			extent = extent.Add(geom.Pt(math.Abs(p.X-c.points[i+1].X), math.Abs(p.Y-c.points[i+1].Y)))
		}
	}
	if len(c.points) == 0 {
		return []int32{0}, nil
	}
	all = all.Grow(1)
	n := float64(len(c.points))
	columns, rows := max(n*all.W()/extent.X, 1), max(n*all.H()/extent.Y, 1)
	shrink := min(math.Sqrt(n/(columns*rows)), 1) // to no more cells than segments
	c.columns, c.rows = int(min(columns*shrink, n))+1, int(min(rows*shrink, n))+1
	c.origin, c.perPoint = all.Min, geom.Pt(float64(c.columns)/all.W(), float64(c.rows)/all.H())

	cells, owners := make([]int32, 0, 2*len(c.points)), make([]int32, 0, 2*len(c.points))
	for i := range int32(len(c.points)) {
		if c.isSegment(i) {
			for cells = c.appendCells(cells, c.points[i], c.points[i+1]); len(owners) < len(cells); {
				owners = append(owners, i)
			}
		}
	}
	start, members = sets.Group(c.columns*c.rows, cells)
	for k, m := range members {
		members[k] = owners[m]
	}
	return start, members
}

func (c *counter) column(x float64) int {
	return min(max(int((x-c.origin.X)*c.perPoint.X), 0), c.columns-1)
}
func (c *counter) row(y float64) int { return min(max(int((y-c.origin.Y)*c.perPoint.Y), 0), c.rows-1) }

// appendCells appends the cells that the segment from a to b meets or all but meets.
func (c *counter) appendCells(cells []int32, a, b geom.Point) []int32 {
	const margin = 10 * samePlace
	if a.Y > b.Y {
		a, b = b, a
	}
	low, high := c.row(a.Y-margin), c.row(b.Y+margin)
	for row := low; row <= high; row++ {
		from, to := a.X, b.X
		if low < high && b.Y > a.Y {
			at := func(y float64) float64 { return a.Lerp(b, min(max((y-a.Y)/(b.Y-a.Y), 0), 1)).X }
			from, to = at(c.origin.Y+float64(row)/c.perPoint.Y-margin), at(c.origin.Y+float64(row+1)/c.perPoint.Y+margin)
		}
		for column, last := c.column(min(from, to)-margin), c.column(max(from, to)+margin); column <= last; column++ {
			cells = append(cells, int32(row*c.columns+column))
		}
	}
	return cells
}

// crossIn reports whether two routes cross where segments i and j meet, and
// that is in the given cell. A corner belongs to the segment that it starts.
func (c *counter) crossIn(cell int, i, j int32) bool {
	p, q := c.points[i], c.points[j]
	u, v, off := c.points[i+1].Sub(p), c.points[j+1].Sub(q), q.Sub(p)
	area := u.Cross(v)
	s, t := off.Cross(v)/area, off.Cross(u)/area
	if math.Abs(off.X)+math.Abs(off.Y) < samePlace { // they may leave a common corner in line
		s, t = 0, 0
	}
	if !(s > -0.5 && s < 1 && t > -0.5 && t < 1) { // which includes parallel segments
		return false
	}
	lenU, lenV := u.Len(), v.Len()
	if min(s*lenU, t*lenV) < -samePlace || min((1-s)*lenU, (1-t)*lenV) <= samePlace {
		return false
	}
	at := p.Add(u.Mul(s))
	if c.row(at.Y)*c.columns+c.column(at.X) != cell || atSharedNode(c.g, c.d, c.edges[i], c.edges[j], at) {
		return false
	}
	backU, okU := c.wayBack(i, s*lenU)
	backV, okV := c.wayBack(j, t*lenV)
	return okU && okV && alternate(backU, u.Unit(), backV, v.Unit())
}

// wayBack returns the direction from which a route comes to the point so far
// along segment i, and false if it starts there.
func (c *counter) wayBack(i int32, along float64) (geom.Point, bool) {
	if along <= samePlace {
		i--
	}
	if !c.isSegment(i) {
		return geom.Point{}, false
	}
	return c.points[i].Sub(c.points[i+1]).Unit(), true
}

// alternate reports whether the directions a and b part c from d, with no two
// of them all but the same, as those of merging edges are.
func alternate(a, b, c, d geom.Point) bool {
	const merging = 1 - 1e-6
	if max(a.Dot(c), a.Dot(d), b.Dot(c), b.Dot(d)) > merging {
		return false
	}
	low, high := min(a.Bearing(), b.Bearing()), max(a.Bearing(), b.Bearing())
	between := func(p geom.Point) bool { return low < p.Bearing() && p.Bearing() < high }
	return between(c) != between(d)
}

// atSharedNode reports whether p is at a node that both edges end at.
func atSharedNode(g *scene.Graph, d *scene.Drawing, e, f int32, p geom.Point) bool {
	for _, v := range [...]int32{g.Edges[e].Tail, g.Edges[e].Head} {
		if (v == g.Edges[f].Tail || v == g.Edges[f].Head) && scene.ShapeOf(g, d, v).Gauge(d.Nodes[v].Grow(huddle), p) <= 1 {
			return true
		}
	}
	return false
}

// changesSides is geom.Crosses for the segments of polylines. It takes a corner on the other
// segment to lie on its right, so a line that crosses at a corner does so once.
func changesSides(a, b, c, d geom.Point) bool {
	left := func(from, to, p geom.Point) bool { return to.Sub(from).Cross(p.Sub(from)) > 0 }
	return left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b)
}
