// Package contrast keeps the lines and the text of a picture readable on whatever
// they are painted over. Contrast is the ratio of WCAG 2, from 1 to 21.
//
// An ink that is too faint is made lighter or darker, and keeps its hue and its
// saturation. Areas keep their colours, since authors give those a meaning, unless they
// are as good as lines: arrowheads, and nodes without text.
package contrast

import (
	"image/color"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// Role is what a mark is.
type Role uint8

// The roles.
const (
	Area Role = iota
	Line
	Outline // the line round the area just before it
	Text
)

// Kind is what an object is.
type Kind uint8

// The kinds.
const (
	Backdrop Kind = iota // the page or a cluster, on which other objects lie
	Node
	Edge
)

// A Mark is one thing that is painted.
type Mark struct {
	Role   Role
	Points []geom.Point // a polygon or a polyline; for a text, a line through its letters
	Colour color.NRGBA  // of a gradient, the mean
}

// An Object is a part of the graph, with its marks from the bottom up.
type Object struct {
	Kind  Kind
	Marks []Mark
}

// A Standard gives the least contrast that is left alone.
type Standard struct{ Line, Text float64 }

var (
	// Dark is WCAG's level AA, for colours that were chosen for another page.
	Dark = Standard{Line: 3, Text: 4.5}
	// Light is for the page that the author had in mind, where a faint line is meant so.
	Light = Standard{Text: 3}
)

// faintestArea is the contrast at which an area can still be told from its ground.
const faintestArea = 1.2

// An area is a fill on which later marks lie.
type area struct {
	bounds geom.Rect
	*Mark
}

type adapter struct {
	Standard
	page      color.NRGBA
	backdrops []area
	index     *geom.Index
	own       []area // of the present object
}

// Adapt changes the colours of the marks that would be hard to see on a page of
// that colour. The objects are in the order in which they are painted.
func Adapt(objects []Object, page color.NRGBA, standard Standard) {
	const cell = 200 // points: about a small cluster
	a := adapter{Standard: standard, page: page, index: geom.NewIndex(cell)}
	for _, o := range objects {
		a.own = a.own[:0]
		if o.Kind == Edge {
			a.adaptStroke(o.Marks)
		}
		a.adaptMarks(o)
		if o.Kind == Backdrop {
			for _, own := range a.own {
				a.backdrops = append(a.backdrops, own)
				a.index.Add(own.bounds)
			}
		}
	}
}

// isSolid reports whether the i-th mark is an area in the colour of its outline, as an arrowhead is.
func isSolid(marks []Mark, i int) bool {
	return marks[i].Role == Area && i+1 < len(marks) && marks[i+1].Role == Outline && marks[i+1].Colour == marks[i].Colour
}

// strokeLength returns how many of an edge's marks are its line and arrowheads.
// Its labels follow them.
func strokeLength(marks []Mark) int {
	for i, m := range marks {
		if m.Role == Text || m.Role == Area && i > 0 && !isSolid(marks, i) { // a tapered line is an area too
			return i
		}
	}
	return len(marks)
}

// adaptStroke gives a line and its arrowheads one colour that shows on all that they pass.
func (a *adapter) adaptStroke(marks []Mark) {
	marks = marks[:strokeLength(marks)]
	var grounds []color.NRGBA
	for _, m := range marks {
		grounds = a.addGrounds(grounds, m.Points)
	}
	for i, m := range marks {
		marks[i].Colour = readable(m.Colour, grounds, a.Line, Line)
	}
}

func (a *adapter) adaptMarks(o Object) {
	marks := o.Marks
	if o.Kind == Edge {
		marks = marks[strokeLength(marks):]
	}
	isSymbol := o.Kind == Node && !slices.ContainsFunc(marks, func(m Mark) bool { return m.Role == Text })
	var grounds []color.NRGBA
	var fill color.NRGBA // of the last area, as it was
	for i := range marks {
		m := &marks[i]
		if m.Role != Outline { // which is seen against what lies round its area
			grounds = a.addGrounds(grounds[:0], m.Points)
		}
		switch m.Role {
		case Area:
			// A dot is held to the standard of a line. A fill in a frame need only not vanish.
			fill = m.Colour
			if isSymbol && len(a.own) == 0 && fill.A == 255 && isDark(grounds[0]) && (isSolid(marks, i) || least(fill, grounds) < a.Line/2) {
				m.Colour = readable(fill, grounds, a.Line, Line)
			}
			bounds := geom.Nothing()
			for _, p := range m.Points {
				bounds = bounds.With(p)
			}
			a.own = append(a.own, area{bounds, m})
		case Outline:
			shown := least(marks[i-1].Colour, grounds)
			if m.Colour == fill && shown >= faintestArea {
				m.Colour = marks[i-1].Colour
			} else if shown < a.Line {
				m.Colour = readable(m.Colour, grounds, a.Line, Line)
			}
		case Line:
			m.Colour = readable(m.Colour, grounds, a.Line, Line)
		case Text:
			// Text in the colour of a fill is hidden on purpose, but the page was not the author's choice.
			if m.Colour == a.page || !slices.Equal(grounds, []color.NRGBA{m.Colour}) {
				m.Colour = readable(m.Colour, grounds, a.Text, Text)
			}
		}
	}
}

// addGrounds adds to a set the colours that lie under a polyline.
func (a *adapter) addGrounds(grounds []color.NRGBA, line []geom.Point) []color.NRGBA {
	const step, mostSteps = 12, 32 // points between samples, and samples on one segment
	for i, p := range line {
		from := line[max(i-1, 0)]
		steps := 1 + int(min(from.Dist(p)/step, mostSteps))
		for k := range steps {
			if ground := a.groundAt(p.Lerp(from, float64(k)/float64(steps))); !slices.Contains(grounds, ground) {
				grounds = append(grounds, ground)
			}
		}
	}
	if len(grounds) == 0 {
		return append(grounds, a.page)
	}
	return grounds
}

func (a *adapter) groundAt(p geom.Point) color.NRGBA {
	ground := a.page
	paint := func(under area) {
		if under.bounds.Has(p) && encloses(under.Points, p) {
			ground = over(under.Colour, ground)
		}
	}
	for _, i := range slices.Sorted(a.index.Near(geom.Rect{Min: p, Max: p})) {
		paint(a.backdrops[i])
	}
	for _, own := range a.own {
		paint(own)
	}
	return ground
}

// encloses reports whether p is inside a polygon, by the even-odd rule.
func encloses(polygon []geom.Point, p geom.Point) (inside bool) {
	for i, b := range polygon {
		a := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}

// Flatten returns a polyline along a chain of cubic Bézier curves.
func Flatten(controls []geom.Point) []geom.Point {
	const pieces = 4 // enough to tell what a curve lies on
	line := slices.Clone(controls[:min(len(controls), 1)])
	for i := 0; i+3 < len(controls); i += 3 {
		for k := range pieces {
			line = append(line, geom.Cubic(controls[i:]).At(float64(k+1)/pieces))
		}
	}
	return line
}

// readable returns ink if it has that contrast on all the grounds. Else it returns
// it in the nearest lightness that is comfortable to read, or failing that in the best.
func readable(ink color.NRGBA, grounds []color.NRGBA, needed float64, role Role) color.NRGBA {
	if ink.A == 0 || least(ink, grounds) >= needed {
		return ink
	}
	// A colour moves little, to keep its hue. Black or grey stood for "plain ink",
	// and becomes the plain ink of the new ground.
	const greyness = 40 // the most that the channels of a grey differ
	goals := [2]float64{4.5, 7}
	if role == Text {
		goals = [2]float64{6, 12}
	}
	goal := goals[0]
	if max(ink.R, ink.G, ink.B)-min(ink.R, ink.G, ink.B) <= greyness {
		goal = goals[1]
	}
	const step = 4 // of the 510 levels of lightness
	best, bestContrast := ink, least(ink, grounds)
	for by := step; by <= 510 && bestContrast < goal; by += step {
		for _, other := range []color.NRGBA{lightened(ink, by), lightened(ink, -by)} {
			if c := least(other, grounds); c > bestContrast {
				best, bestContrast = other, c
			}
		}
	}
	return best
}

// lightened changes the L of a colour in HSL, which is counted here from 0 to 510.
func lightened(c color.NRGBA, by int) color.NRGBA {
	from := int(max(c.R, c.G, c.B)) + int(min(c.R, c.G, c.B))
	to := min(max(from+by, 0), 510)
	room := func(lightness int) int { return min(lightness, 510-lightness) } // for chroma
	channel := func(v uint8) uint8 { return uint8((to + (2*int(v)-from)*room(to)/max(room(from), 1)) / 2) }
	return color.NRGBA{channel(c.R), channel(c.G), channel(c.B), c.A}
}

// least returns the lowest contrast of an ink on any of the grounds.
func least(ink color.NRGBA, grounds []color.NRGBA) float64 {
	lowest := math.Inf(1)
	for _, ground := range grounds {
		lowest = min(lowest, colour.Contrast(over(ink, ground), ground))
	}
	return lowest
}

func isDark(c color.NRGBA) bool {
	const middle = 0.18 // the luminance on which black and white have the same contrast
	return colour.Luminance(c) < middle
}

// over returns the colour of ink on an opaque ground.
func over(ink, ground color.NRGBA) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8((int(a)*int(ink.A) + int(b)*int(255-ink.A) + 127) / 255) }
	return color.NRGBA{mix(ink.R, ground.R), mix(ink.G, ground.G), mix(ink.B, ground.B), 255}
}

// Mean returns the colour half way between two.
func Mean(a, b color.NRGBA) color.NRGBA {
	mean := func(u, v uint8) uint8 { return uint8((int(u) + int(v)) / 2) }
	return color.NRGBA{mean(a.R, b.R), mean(a.G, b.G), mean(a.B, b.B), mean(a.A, b.A)}
}
