package pipeline

import (
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// splinesOf reads the splines attribute as Graphviz does.
func splinesOf(attrs *dotio.Attrs, w *warnings) scene.Splines {
	attr, given := attrs.Lookup("splines")
	if !given {
		return scene.SplinesSmooth
	}
	switch strings.ToLower(attr.Value) {
	case "ortho":
		return scene.SplinesOrtho
	case "line":
		return scene.SplinesLine
	case "polyline":
		return scene.SplinesPolyline
	case "curved":
		return scene.SplinesCurved
	case "none", "":
		return scene.SplinesNone
	case "spline", "compound":
		return scene.SplinesSmooth
	}
	if !measure.Bool(attr.Value, true) {
		return scene.SplinesLine
	}
	if !measure.Bool(attr.Value, false) {
		w.add(attr.Pos, "splines=%.40q is ignored; use true, ortho, polyline, line, curved or none", attr.Value)
	}
	return scene.SplinesSmooth
}

// Graphviz's defaults for the place of an end label.
const (
	labelDistanceUnit = 10  // points
	defaultLabelAngle = -25 // degrees
)

// endsAndLength reads how an edge ends, where its labels go, and its length.
func (m *measurer) endsAndLength(attrs *dotio.Attrs, look *scene.EdgeLook) {
	get := attrs.Get
	look.SameTail, look.SameHead = m.sameTag("tail", get("sametail")), m.sameTag("head", get("samehead"))
	look.TailUnclipped, look.HeadUnclipped = !measure.Bool(get("tailclip"), true), !measure.Bool(get("headclip"), true)
	look.LabelFloat = measure.Bool(get("labelfloat"), false)
	look.Len = 72 * measure.Number(get("len"), 0, 0, 1e4)
	if get("labeldistance") != "" || get("labelangle") != "" {
		look.LabelDistance = labelDistanceUnit * measure.Number(get("labeldistance"), 1, 0.01, 1e3)
		look.LabelAngle = measure.Number(get("labelangle"), defaultLabelAngle, -180, 1e4)
	}
}

// sameTag numbers the values of samehead and sametail from 1. As in dot, heads
// and tails do not meet even if they have the same one.
func (m *measurer) sameTag(end, tag string) int32 {
	if tag == "" {
		return 0
	}
	if m.sameTags == nil {
		m.sameTags = map[string]int32{}
	}
	if m.sameTags[end+tag] == 0 {
		m.sameTags[end+tag] = int32(len(m.sameTags) + 1)
	}
	return m.sameTags[end+tag]
}
