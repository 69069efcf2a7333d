package pipeline

import (
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// outlineStroke tells how the outline of a node or a cluster is drawn.
func outlineStroke(attrs *dotio.Attrs) (s scene.Stroke) {
	if pen := measure.Pen(attrs.Get("penwidth"), attrs.Get("style")); pen > 1 {
		s.Rim = pen / 2
	}
	s.Rounded = measure.HasStyle(attrs.Get("style"), "rounded")
	return s
}

// nodeStroke is outlineStroke for a node, whose shape has a say too.
func nodeStroke(attrs *dotio.Attrs) scene.Stroke {
	s := outlineStroke(attrs)
	kind, rings := measure.ShapeOf(attrs)
	if rings == 0 || measure.Invisible(attrs.Get("style")) {
		s.Rim = 0
	}
	shape := attrs.Get("shape")
	s.Rounded = shape == "Mrecord" || s.Rounded && (kind == measure.Polygon || kind == measure.Record)
	return s
}
