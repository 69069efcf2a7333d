package measure

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Kind tells the shapes apart that need more than a form.
type Kind uint8

// The kinds of shape.
const (
	Polygon Kind = iota // or ellipse
	Bare                // none and plaintext
	Plain               // like Bare, and takes no size
	Point
	Record
	cylinder
	star
)

// A form is a polygon in the terms of Graphviz's attributes. With fewer than
// three sides it is an ellipse.
type form struct {
	sides                         int
	orientation, distortion, skew float64
}

type shape struct {
	kind Kind
	form
	regular bool
	rings   int // peripheries
}

var rectangle = form{sides: 4}

func lookupShape(name string) (s shape, known bool) {
	s = shape{form: rectangle, rings: 1}
	switch name {
	case "", "ellipse", "oval":
		s.sides = 1
	case "circle", "Mcircle":
		s.sides, s.regular = 1, true
	case "doublecircle":
		s.sides, s.regular, s.rings = 1, true, 2
	case "point":
		s.kind, s.sides, s.regular = Point, 1, true
	case "egg":
		s.sides, s.distortion = 1, -0.3
	case "none", "plaintext":
		s.kind, s.rings = Bare, 0
	case "plain":
		s.kind, s.rings = Plain, 0
	case "record", "Mrecord":
		s.kind = Record
	case "cylinder":
		s.kind = cylinder
	case "star":
		s.kind = star
	case "square", "Msquare":
		s.regular = true
	case "diamond", "Mdiamond":
		s.orientation = 45
	case "parallelogram":
		s.skew = 0.6
	case "trapezium":
		s.distortion = -0.4
	case "triangle":
		s.sides = 3
	case "house":
		s.sides, s.distortion = 5, -0.64
	case "invtrapezium", "invtriangle", "invhouse":
		s, _ = lookupShape(name[len("inv"):])
		s.orientation = 180
	case "pentagon":
		s.sides = 5
	case "hexagon":
		s.sides = 6
	case "septagon":
		s.sides = 7
	case "octagon":
		s.sides = 8
	case "doubleoctagon":
		s.sides, s.rings = 8, 2
	case "tripleoctagon":
		s.sides, s.rings = 8, 3
	case "box", "rect", "rectangle", "polygon", "note", "tab", "folder", "box3d", "component", "underline",
		"promoter", "cds", "terminator", "utr", "primersite", "restrictionsite", "fivepoverhang",
		"threepoverhang", "noverhang", "assembly", "signature", "insulator", "ribosite", "rnastab",
		"proteasesite", "proteinstab", "rpromoter", "rarrow", "larrow", "lpromoter", "custom", "epsf":
	default:
		return s, false
	}
	return s, true
}

func (f form) isBox() bool {
	return f.sides == 4 && int(math.Round(f.orientation))%90 == 0 && f.distortion == 0 && f.skew == 0
}

// An outline is a form, worked out.
type outline struct {
	scene.Shape
	swell geom.Size // the drawn size over the stated one: skewed polygons exceed theirs
	inner float64   // the share of the surrounding ellipse that the polygon is sure to hold
}

var (
	boxOutline      = outline{swell: geom.Size{W: 1, H: 1}, inner: 1}
	ellipseOutline  = outline{scene.Shape{Ellipse: true}, boxOutline.swell, 1}
	cylinderOutline = outline{scene.Shape{Polygon: []geom.Point{
		{X: 1, Y: 0.818}, {X: 0.966, Y: 0.865}, {X: 0.866, Y: 0.909}, {X: 0.55, Y: 0.97}, {Y: 1},
		{X: -0.55, Y: 0.97}, {X: -0.866, Y: 0.909}, {X: -0.966, Y: 0.865}, {X: -1, Y: 0.818},
		{X: -1, Y: -0.818}, {X: -0.966, Y: -0.865}, {X: -0.866, Y: -0.909}, {X: -0.55, Y: -0.97}, {Y: -1},
		{X: 0.55, Y: -0.97}, {X: 0.866, Y: -0.909}, {X: 0.966, Y: -0.865}, {X: 1, Y: -0.818},
	}}, boxOutline.swell, 1}
	starOutline = outline{scene.Shape{Polygon: []geom.Point{
		{X: 1, Y: 0.236}, {X: 0.236, Y: 0.236}, {Y: 1}, {X: -0.236, Y: 0.236}, {X: -1, Y: 0.236},
		{X: -0.382, Y: -0.236}, {X: -0.618, Y: -1}, {Y: -0.528}, {X: 0.618, Y: -1}, {X: 0.382, Y: -0.236},
	}}, boxOutline.swell, 1}
)

// coarse rounds away the digits in which processors' sines differ.
func coarse(x float64) float64 { return math.Round(x*1e6) / 1e6 }

func direction(angle float64) geom.Point {
	sin, cos := math.Sincos(angle)
	return geom.Pt(coarse(cos), coarse(sin))
}

func (r *Ruler) outline(s shape) *outline {
	switch {
	case s.kind == cylinder:
		return &cylinderOutline
	case s.kind == star:
		return &starOutline
	case s.isBox():
		return &boxOutline
	case s.sides < 3 && s.distortion == 0 && s.skew == 0:
		return &ellipseOutline
	}
	if r.polygons == nil {
		r.polygons = map[form]*outline{}
	}
	if r.polygons[s.form] == nil {
		r.polygons[s.form] = s.form.polygon()
	}
	return r.polygons[s.form]
}

// polygon takes a regular polygon with a level base, distorts, skews and turns
// it, and stretches it to fill its box.
func (f form) polygon() *outline {
	const round = 60 // sides that pass for a curve
	if f.sides < 3 || f.sides > round {
		f.sides = round
	}
	half := math.Pi / float64(f.sides)
	o := &outline{inner: direction(half).X}
	widen := geom.Pt(math.Abs(f.distortion)+math.Abs(f.skew), 1).Len()
	taper := f.distortion * math.Sqrt2 / o.inner
	turn := direction(f.orientation * math.Pi / 180)
	var reach geom.Size
	for i := range f.sides {
		p := direction(float64(float64(2*i+1)*half) - math.Pi/2).Mul(0.5)
		p.X = geom.Pt(p.X, p.Y).Dot(geom.Pt(widen+float64(p.Y*taper), f.skew/2))
		p = turn.Mul(p.X).Add(turn.Perp().Mul(p.Y))
		o.Polygon = append(o.Polygon, p)
		reach = larger(reach, geom.Size{W: math.Abs(p.X), H: math.Abs(p.Y)})
	}
	for i, p := range o.Polygon {
		o.Polygon[i] = geom.Pt(p.X/reach.W, p.Y/reach.H)
	}
	o.swell = larger(grown(geom.Size{}, reach), boxOutline.swell)
	return o
}

// RingGap is the space between two peripheries.
const RingGap = 4

// ringed returns the size of an outline whose innermost periphery has the given size.
func (o *outline) ringed(size geom.Size, rings int) geom.Size {
	gap := float64(RingGap * max(rings-1, 0))
	outer := grown(size, geom.Size{W: gap, H: gap})
	if gap == 0 {
		return outer
	}
	corner := func(i int) geom.Point {
		p := o.Polygon[i%len(o.Polygon)]
		return geom.Pt(p.X*size.W, p.Y*size.H).Mul(0.5)
	}
	for i := range o.Polygon {
		// Each side moves outwards by the gap, so a sharp corner moves further.
		p := corner(i + 1)
		a, b := corner(i).Sub(p).Unit().Perp(), p.Sub(corner(i+2)).Unit().Perp()
		p = p.Add(a.Add(b).Mul(gap / max(1+a.Dot(b), 0.01)))
		outer = larger(outer, geom.Size{W: 2 * math.Abs(p.X), H: 2 * math.Abs(p.Y)})
	}
	return outer
}

// shrunk returns the outline of a shape of the given size in the middle of a larger box.
func (o *outline) shrunk(size, box geom.Size) *scene.Shape {
	corners := o.Polygon
	if o.Ellipse {
		corners = form{}.polygon().Polygon
	} else if corners == nil {
		corners = rectangle.polygon().Polygon
	}
	var s scene.Shape
	for _, p := range corners {
		s.Polygon = append(s.Polygon, geom.Pt(p.X*size.W/box.W, p.Y*size.H/box.H))
	}
	return &s
}
