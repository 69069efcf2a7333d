package finish

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// placeText places the labels of clusters, moves those of edges that have lost
// their edge or are in the way, and places end labels and xlabels.
func (s *stage) placeText() {
	g, d := s.g, s.d
	s.placeTitles()
	for e, edge := range g.Edges {
		if !edge.Label.Empty() && (edge.Tail != edge.Head || HasPort(edge)) && !edge.Invisible && (Checked(g) || g.Splines == scene.SplinesLine || clipped(edge)) {
			s.page().mendLabel(int32(e))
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
			put(&d.TailLabels, len(g.Edges), i, s.page().placeEndLabel(int32(2*i), e.TailLabel))
		}
		if !e.HeadLabel.Empty() {
			put(&d.HeadLabels, len(g.Edges), i, s.page().placeEndLabel(int32(2*i+1), e.HeadLabel))
		}
	}
	for i, e := range g.Edges {
		if !e.XLabel.Empty() {
			put(&d.XLabels, len(g.Edges), i, s.page().claim(e.XLabel, int32(i), spotsBeside(Flatten(nil, d.Route(int32(i))), e.XLabel)))
		}
	}
	for v, node := range g.Nodes {
		if !node.XLabel.Empty() {
			put(&d.NodeXLabels, len(g.Nodes), v, s.page().BesideNode(int32(v), node.XLabel))
		}
	}
}

// clearest returns the first of the clearest spots for a label of edge own.
func (o *Obstacles) clearest(size geom.Size, own int32, spots []geom.Point) (best geom.Point, least Clash) {
	for i, at := range spots {
		if c := o.under(geom.Around(at, size), own); i == 0 || c.cost() < least.cost() {
			best, least = at, c
		}
		if least.cost() == 0 {
			break
		}
	}
	return best, least
}

// claim returns the clearest spot, and keeps later labels off it.
func (o *Obstacles) claim(size geom.Size, own int32, spots []geom.Point) geom.Point {
	at, _ := o.clearest(size, own, spots)
	o.addBox(box{geom.Around(at, size), textBox, own})
	return at
}

// PlaceLabels puts the label of each edge but the loops beside it, near the
// middle, where it is clearest. It returns the sum of what they still lie on.
func (o *Obstacles) PlaceLabels() (all Clash) {
	for e, edge := range o.g.Edges {
		if !edge.Label.Empty() && edge.Tail != edge.Head {
			all = all.plus(o.placeLabel(int32(e)))
		}
	}
	return all
}

func (o *Obstacles) placeLabel(e int32) Clash {
	o.dropLabel(e)
	size := o.g.Edges[e].Label
	at, clash := o.clearest(size, e, spotsBeside(Flatten(nil, o.d.Route(e)), size))
	o.setLabel(e, at)
	return clash
}

// mendLabel moves the label of edge e if it is far from the edge or has a
// clearer place. Among rooms and bars the layout knows best what is clear.
func (o *Obstacles) mendLabel(e int32) {
	if o.strays(e, o.d.Route(e)) {
		o.placeLabel(e)
		return
	}
	if o.d.Boxes {
		return
	}
	at, size := o.d.Labels[e], o.g.Edges[e].Label
	o.dropLabel(e)
	if now := o.under(geom.Around(at, size), e); now.cost() > 0 {
		other, clash := o.clearest(size, e, spotsBeside(Flatten(nil, o.d.Route(e)), size))
		if clash.cost() < now.cost() && (!clash.Covers() || now.Covers()) {
			at = other
		}
	}
	o.setLabel(e, at)
}

// spotsBeside lists places on both sides of a line, from its middle outwards. A
// label so small that it fills its box may also lie by an end, or a little
// further off; a large one would seem adrift there.
func spotsBeside(line []geom.Point, size geom.Size) []geom.Point {
	shares, offsets := []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82}, []float64{0}
	if size.W+size.H <= smallLabel {
		shares, offsets = append(shares, 0.1, 0.9, 0.04, 0.96), append(offsets, labelReach/2)
	}
	length, spots := Length(line), make([]geom.Point, 0, 2*len(shares)*len(offsets))
	for _, further := range offsets {
		for _, share := range shares {
			spots = appendBeside(spots, line, float64(share*length), size, further)
		}
	}
	return spots
}

func appendBeside(spots, line []geom.Point, along float64, size geom.Size, further float64) []geom.Point {
	at, dir := pointAlong(line, along)
	off := dir.Perp().Mul(LabelOffset(size, dir.Perp()) + further)
	return append(spots, at.Add(off), at.Sub(off))
}

// LabelOffset returns how far from its edge, along the unit vector dir, the
// centre of a label belongs. Labels are measured for the widest font that may
// draw them, so a long one is moved in lest a narrow font leave it adrift. So
// is one that meets the edge with a corner, which is often empty.
func LabelOffset(size geom.Size, dir geom.Point) float64 {
	const (
		narrowShare = 0.12 // of its width by which a narrow font shortens a label at each end
		mostAdrift  = 22   // points from its edge that a label may then be
		mostCorner  = 8    // likewise for an empty corner
	)
	adrift := max(float64(narrowShare*size.W)-mostAdrift, 0)
	corner := min(size.W*math.Abs(dir.X), size.H*math.Abs(dir.Y))
	return Extent(size, dir)/2 + labelPad - float64(adrift*math.Abs(dir.X)) - max(corner/4-mostCorner, 0)
}

// placeEndLabel returns the place of a headlabel or a taillabel. The one that
// labelangle and labeldistance ask for is left only to uncover something or to get
// off another edge: for a place along its own, or else round a node that has no other.
func (o *Obstacles) placeEndLabel(end int32, size geom.Size) geom.Point {
	edge, line := o.g.Edges[end/2], Flatten(nil, o.d.Route(end/2))
	if end&1 == 1 {
		slices.Reverse(line)
	}
	ahead, dir := pointAlong(line, max(arrowOf(o.g, end), 1))
	var spots []geom.Point
	if edge.LabelDistance > 0 {
		dir = ahead.Sub(line[0]).Unit()
		turn := Turn(edge.LabelAngle / 360)
		ray := func(side, further float64) geom.Point {
			return line[0].Add(dir.Mul(turn.X).Add(dir.Perp().Mul(side * turn.Y)).Mul(edge.LabelDistance + further))
		}
		if c := o.under(geom.Around(ray(1, 0), size), end/2); !c.Covers() && c.Arrows+c.Lines == 0 {
			return o.claim(size, end/2, []geom.Point{ray(1, 0)})
		}
		spots = append(spots, ray(1, 0), ray(1, 4), ray(1, 8), ray(1, 14), ray(-1, 0), ray(-1, 8))
	}
	free := Extent(size, dir)/2 + labelSlack
	for _, along := range [...]float64{0, 6, 14, 24, 36} {
		for _, aside := range [...]float64{0, labelPad, 3 * labelPad} {
			spots = appendBeside(spots, line, free+along, size, aside)
		}
	}
	if !Checked(o.g) {
		return o.claim(size, end/2, spots)
	}
	cutOff := func(at geom.Point) bool { return o.cutOff(at, end/2, line) }
	if near := slices.DeleteFunc(slices.Clone(spots), cutOff); len(near) > 0 {
		if at, clash := o.clearest(size, end/2, near); clash.Lines == 0 && !clash.Covers() {
			return o.claim(size, end/2, []geom.Point{at})
		}
	}
	spots = appendAlong(spots, line, size)
	near := slices.DeleteFunc(slices.Clone(spots), cutOff)
	if v, port := endOf(o.g, end); !IsPort(port) && frameOf(o.g, end) == scene.Root && o.degree(v) == 1 {
		near = append(near, o.roundLeaf(v, line[0], size)...)
	}
	if at, clash := o.clearest(size, end/2, near); len(near) > 0 && !clash.Covers() {
		return o.claim(size, end/2, []geom.Point{at})
	}
	return o.claim(size, end/2, append(near, spots...))
}

// cutOff reports whether another edge runs between a point and the line of edge e, so
// that a label there would seem to be the other's.
func (o *Obstacles) cutOff(p geom.Point, e int32, line []geom.Point) bool {
	foot := line[0]
	for i := 1; i < len(line); i++ {
		if on, _ := geom.Nearest(p, line[i-1], line[i]); on.Dist(p) < foot.Dist(p) {
			foot = on
		}
	}
	foot = foot.Add(p.Sub(foot).Unit()) // edges that are joined there are not between
	for l := range o.linesNear(span(p, foot), lookAt) {
		if l.kind == edgeLine && l.edge != e && geom.Crosses(p, foot, l.a, l.b) {
			return true
		}
	}
	return false
}

// degree returns the number of ends at a node.
func (o *Obstacles) degree(v int32) int32 {
	if o.degrees == nil {
		o.degrees = make([]int32, len(o.g.Nodes))
		for _, e := range o.g.Edges {
			o.degrees[e.Tail]++
			o.degrees[e.Head]++
		}
	}
	return o.degrees[v]
}

// roundLeaf returns the places next to a node that are within reach of the tip of
// its only edge, the nearest first. A label there can belong to no other edge.
func (o *Obstacles) roundLeaf(v int32, tip geom.Point, size geom.Size) []geom.Point {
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
	reach := min(endReach, Length(line)/2)
	for _, inward := range [...]float64{0, 0.25, 0.5} {
		for along := 0.0; along <= reach; along += endStep {
			_, dir := pointAlong(line, along)
			spots = appendBeside(spots, line, along, size, -float64(inward*LabelOffset(size, dir.Perp())))
		}
	}
	return spots
}

// BesideNode returns the clearest place next to a node for a label, the upper
// left if that will do, and keeps later labels off it.
func (o *Obstacles) BesideNode(v int32, size geom.Size) geom.Point {
	return o.claim(size, noEdge, o.spotsRound(v, size))
}

func (o *Obstacles) spotsRound(v int32, size geom.Size) (spots []geom.Point) {
	node, shape := o.d.Nodes[v], ShapeOf(o.g, o.d, v)
	for _, gap := range [...]float64{1, labelReach / 2, labelReach} {
		for _, sixteenth := range [...]float64{6, 2, 4, 0, 8, 10, 14, 12, 5, 3, 7, 1, 9, 15, 11, 13} {
			dir := Turn(sixteenth / 16)
			at := rimPoint(node, dir.Mul(1/max(math.Abs(dir.X), math.Abs(dir.Y))))
			if shape.Ellipse {
				at = shape.Border(node, at)
			}
			spots = append(spots, rimPoint(geom.Around(at, size).Grow(gap), dir.Mul(1/max(math.Abs(dir.X), math.Abs(dir.Y)))))
		}
	}
	return spots
}

// WithoutFloatingLabels returns a copy of g without the labels that labelfloat
// lets a layout keep no room for, or nil if there is none.
func WithoutFloatingLabels(g *scene.Graph) *scene.Graph {
	if !Checked(g) || !slices.ContainsFunc(g.Edges, floats) {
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
	o := NewObstacles(g, d)
	for e, edge := range g.Edges {
		if !edge.Label.Empty() && !floats(edge) {
			o.setLabel(int32(e), d.Labels[e])
		}
	}
	for e, edge := range g.Edges {
		if floats(edge) && o.placeLabel(int32(e)).Covers() && !edge.Invisible {
			return false
		}
	}
	return true
}
