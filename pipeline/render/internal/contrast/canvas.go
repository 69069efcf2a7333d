package contrast

import (
	"image/color"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A Recorder is a [paint.Canvas] that holds back what is painted on it, until
// Finish passes it on to another canvas in readable colours.
type Recorder struct {
	to      paint.Canvas
	objects []Object
	steps   []func()
	filled  *geom.Point // the first point of the path that was filled last
}

// NewRecorder returns a recorder for that canvas.
func NewRecorder(to paint.Canvas) *Recorder { return &Recorder{to: to, objects: []Object{{}}} }

// Begin starts the next object.
func (r *Recorder) Begin(kind Kind) { r.objects = append(r.objects, Object{Kind: kind}) }

// Later has Finish call step at this point of the painting.
func (r *Recorder) Later(step func()) { r.steps = append(r.steps, step) }

// Finish paints everything, for a page of that colour.
func (r *Recorder) Finish(page color.NRGBA, standard Standard) {
	Adapt(r.objects, page, standard)
	for _, step := range r.steps {
		step()
	}
}

func (r *Recorder) add(m Mark, paint func(color.NRGBA)) {
	object := len(r.objects) - 1
	mark := len(r.objects[object].Marks)
	r.objects[object].Marks, r.filled = append(r.objects[object].Marks, m), nil
	r.Later(func() { paint(r.objects[object].Marks[mark].Colour) })
}

// polyline follows a path of Graphviz's, which has one contour.
func polyline(path paint.Path) []geom.Point {
	if path[0].Curved {
		return Flatten(path[0].Points)
	}
	return path[0].Points
}

// Fill implements [paint.Canvas].
func (r *Recorder) Fill(path paint.Path, ink paint.Ink) {
	m := Mark{Area, polyline(path), ink.Color}
	if g := ink.Gradient; g != nil {
		m.Colour = Mean(g.Stops[0].Color, g.Stops[1].Color)
	}
	r.add(m, func(c color.NRGBA) {
		ink.Color = c
		r.to.Fill(path, ink)
	})
	r.filled = &path[0].Points[0]
}

// Stroke implements [paint.Canvas].
func (r *Recorder) Stroke(path paint.Path, pen paint.Pen) {
	m := Mark{Line, polyline(path), pen.Color}
	if r.filled == &path[0].Points[0] {
		m.Role = Outline
	}
	r.add(m, func(c color.NRGBA) {
		pen.Color = c
		r.to.Stroke(path, pen)
	})
}

// Text implements [paint.Canvas].
func (r *Recorder) Text(run paint.Run) {
	const middle = 0.3 // of a small letter, in ems from its origin
	m := Mark{Role: Text, Colour: run.Color}
	if n := len(run.Glyphs); n > 0 {
		for _, g := range []paint.PlacedGlyph{run.Glyphs[0], run.Glyphs[n-1]} {
			m.Points = append(m.Points, run.Matrix.Apply(g.At.Add(geom.Pt(g.Advance/2, middle))))
		}
	}
	r.add(m, func(c color.NRGBA) {
		run.Color = c
		r.to.Text(run)
	})
}

// Image implements [paint.Canvas].
func (r *Recorder) Image(box geom.Rect, picture *paint.Picture) {
	r.Later(func() { r.to.Image(box, picture) })
}

// Clip implements [paint.Canvas].
func (r *Recorder) Clip(box geom.Rect, paint func()) {
	outer := r.steps
	r.steps = nil
	paint()
	inner := r.steps
	r.steps = outer
	r.Later(func() {
		r.to.Clip(box, func() {
			for _, step := range inner {
				step()
			}
		})
	})
}
