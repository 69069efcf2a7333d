package styles

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
)

// Distances at a fold, in points.
const (
	foldStub       = 22  // from the end of a row to the first edge that turns there: an arrowhead and a bend
	foldPitch      = 10  // between the edges that turn side by side
	foldRadius     = 14  // of the corners of a curve that returns
	curveTolerance = 0.3 // by which that curve may leave its old line
	foldLead       = 12  // from a cut to the next row; right angles have their jogs before that
)

// The choice of folds.
const (
	usualWidth, usualHeight = 720, 540 // the page without size or ratio: 10 by 7.5 inches
	// cutEdgePrice is the share by which the page may grow to spare each fold one edge.
	cutEdgePrice = 0.08
	// raggedPrice is what an empty row would cost, in cut edges. It grows with the square of the lack.
	raggedPrice = 3
	// The lengths of row that are tried run from a half to three times the estimate.
	shortestRow, longestRow, rowStep = 0.5, 3, 1.05
)

// drawWrapped draws g, cuts the drawing between ranks, and sets the pieces side by
// side like lines of text, so that every row still reads along rankdir. The edges
// at a cut return between the rows, in their order, and so do not cross there.
func drawWrapped(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	// The places in a folded picture say nothing of ranks, and a stretched one is no measure.
	long := *g
	long.DropHints()
	long.Page.Fit = scene.FitNatural
	long.NewRank = true // an edge that runs back from a block would cross many rows
	d, err := drawTurned(&long, req)
	if err != nil {
		return nil, err
	}
	trial, err := finished(&long, d)
	if err != nil {
		return nil, err
	}
	s := newStrip(g, d, trial)
	starts := s.choose()
	if len(starts) > 1 {
		return s.fold(starts), nil
	}
	if d, err = drawTurned(g, req); err != nil {
		return nil, err
	}
	if page, _ := s.page(); len(s.slices) == 1 && len(g.Clusters) > 0 && s.slices[0].H() > page.H {
		d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf("wrap finds no place to cut that is not within a frame"))
	}
	return d, nil
}

// strip is a long drawing, seen in the axes of its ranks.
type strip struct {
	g        *scene.Graph
	d, trial *scene.Drawing // as placed, and finished
	axes.Axes
	slices  stretches // which cannot be cut
	passing []int     // the visible edges that pass the cut before each
}

func newStrip(g *scene.Graph, d, trial *scene.Drawing) *strip {
	s := &strip{g: g, d: d, trial: trial, Axes: axes.Of(g.RankDir)}
	boxes := slices.Concat(trial.Nodes, trial.Clusters)
	for v, at := range trial.NodeXLabels {
		if size := g.Nodes[v].XLabel; !size.Empty() {
			boxes[v] = boxes[v].Union(geom.Around(at, size))
		}
	}
	for i, e := range g.Edges {
		if line := geom.Flatten(nil, trial.Route(int32(i))); e.Tail == e.Head && len(line) > 0 {
			boxes[e.Tail] = boxes[e.Tail].Union(geom.BoundsOf(line))
		}
		if !e.Label.Empty() { // it stays with the end that comes first
			first := e.Tail
			if s.along(e.Head) < s.along(e.Tail) {
				first = e.Head
			}
			box := geom.Around(trial.Labels[i], e.Label)
			if e.Tail == e.Head || math.Abs(s.Local(box.Center()).Y-s.along(first)) < s.Size(box.Size()).H+s.Size(g.Nodes[first].Size).H+g.RankSep {
				box = box.Union(d.Nodes[first])
			}
			boxes = append(boxes, box)
		}
	}
	s.slices = stretchesOf(boxes, s.Axes)
	s.passing = make([]int, len(s.slices)+1)
	for _, e := range g.Edges {
		if a, b := s.slices.at(s.along(e.Tail)), s.slices.at(s.along(e.Head)); !e.Invisible {
			s.passing[min(a, b)+1]++
			s.passing[max(a, b)+1]--
		}
	}
	for i := range s.slices {
		s.passing[i+1] += s.passing[i]
	}
	return s
}

// along returns how far along the strip a node is.
func (s *strip) along(v int32) float64 { return s.Local(s.d.Nodes[v].Center()).Y }

// page returns the page to suit, and whether any drawing that fits on it is as good as another.
func (s *strip) page() (size geom.Size, roomy bool) {
	size = geom.Size{W: usualWidth, H: usualHeight}
	if own := s.g.Page.Size; own.W > 0 && own.H > 0 {
		size = own
	}
	if s.g.Ratio > 0 {
		size.H = size.W * s.g.Ratio
	}
	return s.Size(size), s.g.Ratio == 0
}

// gutter returns the room between two rows that so many edges run between.
func (s *strip) gutter(edges int) float64 {
	return max(s.g.NodeSep, foldStub)*2 + float64(foldPitch*float64(max(edges-1, 0)))
}

// rows returns what each row holds, given the first slice of each.
func (s *strip) rows(starts []int) []geom.Rect {
	rows := slices.Repeat([]geom.Rect{geom.Nothing()}, len(starts))
	for i, r := 0, 0; i < len(s.slices); i++ {
		if r+1 < len(starts) && i == starts[r+1] {
			r++
		}
		rows[r] = rows[r].Union(s.slices[i])
	}
	return rows
}

// choose returns the first slice of each row. Of the best cuts for each length of
// row, it takes those with which the drawing shrinks least to fit the page.
func (s *strip) choose() []int {
	page, roomy := s.page()
	cost := func(starts []int) float64 {
		var size geom.Size
		var cut, most int
		for r, row := range s.rows(starts) {
			edges := s.passing[starts[r]]
			size, cut, most = geom.Size{W: size.W + row.W(), H: max(size.H, row.H())}, cut+edges, max(most, edges)
			if r > 0 {
				size.W += s.gutter(edges)
			}
		}
		if most > 0 {
			size.H += foldStub + max(s.g.RankSep-foldLead, foldStub) + float64(2*foldPitch*float64(most-1)) // the turns at both ends
		}
		shrink, folds := max(size.W/page.W, size.H/page.H), float64(len(starts)-1)
		if roomy {
			shrink = max(shrink, 1) + folds/1000 // of those that fit, the fewest rows
		}
		return shrink * (1 + float64(cutEdgePrice*float64(cut)/max(folds, 1)))
	}
	best := []int{0}
	least, whole := cost(best), s.rows(best)[0]
	estimate := math.Sqrt(whole.H() * (whole.W() + s.gutter(1)) * page.H / page.W)
	if roomy {
		estimate = max(estimate, page.H/2)
	}
	for length := max(shortestRow*estimate, 1); length < min(longestRow*estimate, whole.H()); length *= rowStep {
		starts := s.breaks(length)
		if c := cost(starts); c < least {
			best, least = starts, c
		}
	}
	return best
}

// breaks returns the cuts into rows of up to a length that pass the fewest edges and
// leave the rows most even. It is the dynamic programme of Knuth and Plass
// ("Breaking paragraphs into lines", 1981), in time O(slices × slices in a row).
func (s *strip) breaks(length float64) (starts []int) {
	n := len(s.slices)
	cost, from := make([]float64, n+1), make([]int, n+1)
	for end := 1; end <= n; end++ {
		cost[end] = math.Inf(1)
		for start := end - 1; start >= 0; start-- {
			lack := 1 - (s.slices[end-1].Max.Y-s.slices[start].Min.Y)/length
			if lack < 0 && start < end-1 {
				break
			}
			if c := cost[start] + float64(1+s.passing[start]) + float64(raggedPrice*lack*max(lack, 0)); c < cost[end] {
				cost[end], from[end] = c, start
			}
		}
	}
	for end := n; end > 0; end = from[end] {
		starts = append(starts, from[end])
	}
	slices.Reverse(starts)
	return starts
}
