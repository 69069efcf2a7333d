// Package label places text. It takes a drawing whose edges are drawn, and
// leaves every label of an edge, an end, a node and a cluster in the clearest of
// the places that it may take.
package label

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Placer places labels on a sheet.
type Placer struct {
	*sheet.Sheet
	g *scene.Graph
	d *scene.Drawing
}

// On returns the Placer of a sheet.
func On(s *sheet.Sheet) *Placer {
	g, d := s.Graph()
	return &Placer{s, g, d}
}

// Place places all text of a drawing.
func Place(g *scene.Graph, d *scene.Drawing) {
	labelled := func(e scene.Edge) bool {
		return !e.Label.Empty() || !e.XLabel.Empty() || !e.TailLabel.Empty() || !e.HeadLabel.Empty()
	}
	if slices.ContainsFunc(g.Clusters, func(c scene.Cluster) bool { return !c.Label.Empty() }) || slices.ContainsFunc(g.Edges, labelled) ||
		slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return !n.XLabel.Empty() }) {
		s := sheet.New(g, d)
		s.AddLabels()
		On(s).placeText()
	}
}

// placeText places the labels of clusters, moves those of edges that have lost
// their edge or are in the way, and places end labels and xlabels.
func (s *Placer) placeText() {
	g, d := s.g, s.d
	s.placeTitles()
	for e, edge := range g.Edges {
		if !edge.Label.Empty() && (edge.Tail != edge.Head || scene.HasPort(edge)) && !edge.Invisible && (sheet.Checked(g) || g.Splines == scene.SplinesLine || scene.Clipped(edge)) {
			s.mendLabel(int32(e))
		}
	}
	put := func(to *[]geom.Point, n, i int, at geom.Point) {
		if *to == nil {
			*to = make([]geom.Point, n)
		}
		(*to)[i] = at
	}
	for i, e := range g.Edges {
		if !e.TailLabel.Empty() {
			put(&d.TailLabels, len(g.Edges), i, s.placeEndLabel(int32(2*i), e.TailLabel))
		}
		if !e.HeadLabel.Empty() {
			put(&d.HeadLabels, len(g.Edges), i, s.placeEndLabel(int32(2*i+1), e.HeadLabel))
		}
	}
	for i, e := range g.Edges {
		if !e.XLabel.Empty() {
			put(&d.XLabels, len(g.Edges), i, s.claim(e.XLabel, int32(i), spotsBeside(geom.Flatten(nil, d.Route(int32(i))), e.XLabel)))
		}
	}
	for v, node := range g.Nodes {
		if !node.XLabel.Empty() {
			put(&d.NodeXLabels, len(g.Nodes), v, s.BesideNode(int32(v), node.XLabel))
		}
	}
}

// clearest returns the first of the clearest spots for a label of edge own.
func (o *Placer) clearest(size geom.Size, own int32, spots []geom.Point) (best geom.Point, least sheet.Clash) {
	for i, at := range spots {
		if c := o.Under(geom.Around(at, size), own); i == 0 || c.Cost() < least.Cost() {
			best, least = at, c
		}
		if least.Cost() == 0 {
			break
		}
	}
	return best, least
}

// claim returns the clearest spot, and keeps later labels off it.
func (o *Placer) claim(size geom.Size, own int32, spots []geom.Point) geom.Point {
	at, _ := o.clearest(size, own, spots)
	o.AddText(geom.Around(at, size), own)
	return at
}

// PlaceLabels puts the label of each edge but the loops beside it, near the
// middle, where it is clearest. It returns the sum of what they still lie on.
func (o *Placer) PlaceLabels() (all sheet.Clash) {
	for e, edge := range o.g.Edges {
		if !edge.Label.Empty() && edge.Tail != edge.Head {
			all = all.Plus(o.placeLabel(int32(e)))
		}
	}
	return all
}

func (o *Placer) placeLabel(e int32) sheet.Clash {
	o.DropLabel(e)
	size := o.g.Edges[e].Label
	at, clash := o.clearest(size, e, spotsBeside(geom.Flatten(nil, o.d.Route(e)), size))
	o.SetLabel(e, at)
	return clash
}

// mendLabel moves the label of edge e if it is far from the edge or has a
// clearer place. Among rooms and bars the layout knows best what is clear.
func (o *Placer) mendLabel(e int32) {
	if o.Strays(e, o.d.Route(e)) {
		o.placeLabel(e)
		return
	}
	if o.d.Boxes {
		return
	}
	at, size := o.d.Labels[e], o.g.Edges[e].Label
	o.DropLabel(e)
	if now := o.Under(geom.Around(at, size), e); now.Cost() > 0 {
		other, clash := o.clearest(size, e, spotsBeside(geom.Flatten(nil, o.d.Route(e)), size))
		if clash.Cost() < now.Cost() && (!clash.Covers() || now.Covers()) {
			at = other
		}
	}
	o.SetLabel(e, at)
}

// spotsBeside lists places on both sides of a line, from its middle outwards. A
// label so small that it fills its box may also lie by an end, or a little
// further off; a large one would seem adrift there.
func spotsBeside(line []geom.Point, size geom.Size) []geom.Point {
	shares, offsets := []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82}, []float64{0}
	if size.W+size.H <= smallLabel {
		shares, offsets = append(shares, 0.1, 0.9, 0.04, 0.96), append(offsets, sheet.LabelReach/2)
	}
	length, spots := geom.Length(line), make([]geom.Point, 0, 2*len(shares)*len(offsets))
	for _, further := range offsets {
		for _, share := range shares {
			spots = appendBeside(spots, line, float64(share*length), size, further)
		}
	}
	return spots
}

func appendBeside(spots, line []geom.Point, along float64, size geom.Size, further float64) []geom.Point {
	at, dir := geom.PointAlong(line, along)
	off := dir.Perp().Mul(Offset(size, dir.Perp()) + further)
	return append(spots, at.Add(off), at.Sub(off))
}

// Offset returns how far from its edge, along the unit vector dir, the
// centre of a label belongs. Labels are measured for the widest font that may
// draw them, so a long one is moved in lest a narrow font leave it adrift. So
// is one that meets the edge with a corner, which is often empty.
func Offset(size geom.Size, dir geom.Point) float64 {
	const (
		narrowShare = 0.12 // of its width by which a narrow font shortens a label at each end
		mostAdrift  = 22   // points from its edge that a label may then be
		mostCorner  = 8    // likewise for an empty corner
	)
	adrift := max(float64(narrowShare*size.W)-mostAdrift, 0)
	corner := min(size.W*math.Abs(dir.X), size.H*math.Abs(dir.Y))
	return geom.Extent(size, dir)/2 + Pad - float64(adrift*math.Abs(dir.X)) - max(corner/4-mostCorner, 0)
}

// placeEndLabel returns the place of a headlabel or a taillabel. The one that
// labelangle and labeldistance ask for is left only to uncover something or to get
// off another edge: for a place along its own, or else round a node that has no other.
func (o *Placer) placeEndLabel(end int32, size geom.Size) geom.Point {
	edge, line := o.g.Edges[end/2], geom.Flatten(nil, o.d.Route(end/2))
	if end&1 == 1 {
		slices.Reverse(line)
	}
	ahead, dir := geom.PointAlong(line, max(scene.ArrowOf(o.g, end), 1))
	var spots []geom.Point
	if edge.LabelDistance > 0 {
		dir = ahead.Sub(line[0]).Unit()
		turn := geom.Turn(edge.LabelAngle / 360)
		ray := func(side, further float64) geom.Point {
			return line[0].Add(dir.Mul(turn.X).Add(dir.Perp().Mul(side * turn.Y)).Mul(edge.LabelDistance + further))
		}
		if c := o.Under(geom.Around(ray(1, 0), size), end/2); !c.Covers() && c.Arrows+c.Lines == 0 {
			return o.claim(size, end/2, []geom.Point{ray(1, 0)})
		}
		spots = append(spots, ray(1, 0), ray(1, 4), ray(1, 8), ray(1, 14), ray(-1, 0), ray(-1, 8))
	}
	free := geom.Extent(size, dir)/2 + sheet.TextSlack
	for _, along := range [...]float64{0, 6, 14, 24, 36} {
		for _, aside := range [...]float64{0, Pad, 3 * Pad} {
			spots = appendBeside(spots, line, free+along, size, aside)
		}
	}
	if !sheet.Checked(o.g) {
		return o.claim(size, end/2, spots)
	}
	cutOff := func(at geom.Point) bool { return o.CutOff(at, end/2, line) }
	if near := slices.DeleteFunc(slices.Clone(spots), cutOff); len(near) > 0 {
		if at, clash := o.clearest(size, end/2, near); clash.Lines == 0 && !clash.Covers() {
			return o.claim(size, end/2, []geom.Point{at})
		}
	}
	spots = appendAlong(spots, line, size)
	near := slices.DeleteFunc(slices.Clone(spots), cutOff)
	if v, port := scene.EndOf(o.g, end); !scene.IsPort(port) && scene.FrameOf(o.g, end) == scene.Root && o.Degree(v) == 1 {
		near = append(near, o.roundLeaf(v, line[0], size)...)
	}
	if at, clash := o.clearest(size, end/2, near); len(near) > 0 && !clash.Covers() {
		return o.claim(size, end/2, []geom.Point{at})
	}
	return o.claim(size, end/2, append(near, spots...))
}

// roundLeaf returns the places next to a node that are within reach of the tip of
// its only edge, the nearest first. A label there can belong to no other edge.
func (o *Placer) roundLeaf(v int32, tip geom.Point, size geom.Size) []geom.Point {
	spots := slices.DeleteFunc(o.spotsRound(v, size), func(at geom.Point) bool {
		return geom.Around(at, size).Clamp(tip).Dist(tip) > leafReach
	})
	centre := o.d.Nodes[v].Center()
	slices.SortStableFunc(spots, func(a, b geom.Point) int { return cmp.Compare(a.Dist(centre), b.Dist(centre)) })
	return spots
}

// appendAlong adds closely spaced places by the start of a line, for a label that
// other edges leave little room. In the last of them the line runs through the
// label's margin, which at least tells whose it is.
func appendAlong(spots, line []geom.Point, size geom.Size) []geom.Point {
	reach := min(endReach, geom.Length(line)/2)
	for _, inward := range [...]float64{0, 0.25, 0.5} {
		for along := 0.0; along <= reach; along += endStep {
			_, dir := geom.PointAlong(line, along)
			spots = appendBeside(spots, line, along, size, -float64(inward*Offset(size, dir.Perp())))
		}
	}
	return spots
}

// BesideNode returns the clearest place next to a node for a label, the upper
// left if that will do, and keeps later labels off it.
func (o *Placer) BesideNode(v int32, size geom.Size) geom.Point {
	return o.claim(size, sheet.NoEdge, o.spotsRound(v, size))
}

func (o *Placer) spotsRound(v int32, size geom.Size) (spots []geom.Point) {
	node, shape := o.d.Nodes[v], scene.ShapeOf(o.g, o.d, v)
	for _, gap := range [...]float64{1, sheet.LabelReach / 2, sheet.LabelReach} {
		for _, sixteenth := range [...]float64{6, 2, 4, 0, 8, 10, 14, 12, 5, 3, 7, 1, 9, 15, 11, 13} {
			dir := geom.Turn(sixteenth / 16)
			at := geom.Rim(node, dir.Mul(1/max(math.Abs(dir.X), math.Abs(dir.Y))))
			if shape.Ellipse {
				at = shape.Border(node, at)
			}
			spots = append(spots, geom.Rim(geom.Around(at, size).Grow(gap), dir.Mul(1/max(math.Abs(dir.X), math.Abs(dir.Y)))))
		}
	}
	return spots
}

// WithoutFloatingLabels returns a copy of g without the labels that labelfloat
// lets a layout keep no room for, or nil if there is none.
func WithoutFloatingLabels(g *scene.Graph) *scene.Graph {
	if !sheet.Checked(g) || !slices.ContainsFunc(g.Edges, floats) {
		return nil
	}
	bare := *g
	bare.Edges = slices.Clone(g.Edges)
	for i := range bare.Edges {
		if e := &bare.Edges[i]; floats(*e) {
			e.EdgeLook = new(*e.EdgeLook)
			e.Label = geom.Size{}
		}
	}
	return &bare
}

func floats(e scene.Edge) bool { return e.LabelFloat && !e.Label.Empty() && e.Tail != e.Head }

// FloatLabels adds those labels to a drawing that was made without them. They
// may lie on edges. It reports false if one has to cover a node or other text.
func FloatLabels(g *scene.Graph, d *scene.Drawing) bool {
	if d.Labels == nil {
		d.Labels = make([]geom.Point, len(g.Edges))
	}
	o := On(sheet.New(g, d))
	for e, edge := range g.Edges {
		if !edge.Label.Empty() && !floats(edge) {
			o.SetLabel(int32(e), d.Labels[e])
		}
	}
	for e, edge := range g.Edges {
		if floats(edge) && o.placeLabel(int32(e)).Covers() && !edge.Invisible {
			return false
		}
	}
	return true
}
