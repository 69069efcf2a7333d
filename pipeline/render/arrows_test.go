package render_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
)

// inkAlong returns a letter for each pixel on the middle line of a picture: r for
// red, b for blue, a space for white and ? for a blend.
func inkAlong(picture image.Image) string {
	var line []byte
	for x := range picture.Bounds().Dx() {
		switch c := pixel(picture, x, picture.Bounds().Dy()/2); {
		case c.R > 200 && c.B < 60:
			line = append(line, 'r')
		case c.B > 200 && c.R < 60:
			line = append(line, 'b')
		case c.G > 200:
			line = append(line, ' ')
		default:
			line = append(line, '?')
		}
	}
	return string(line)
}

// edgeInk draws a red edge between blue boxes at four pixels to the point, and
// returns the ink from the tail's outline on.
func edgeInk(t *testing.T, node, edge string) string {
	source := fmt.Sprintf(`digraph { dpi=288; rankdir=LR; ranksep=1; node [shape=box, label="", color=blue, %s]; a -> b [color=red, %s] }`, node, edge)
	line := inkAlong(decoded(t, rendered(t, source, "png")))
	return strings.ReplaceAll(line[strings.Index(line, "r")-3:], "?", "")
}

func TestEveryArrowheadMeetsItsLineAndItsNode(t *testing.T) {
	for _, shape := range []string{"normal", "inv", "vee", "crow", "box", "diamond", "dot", "tee", "normalnormal"} {
		for _, pen := range []float64{1, 3, 7} {
			ink := edgeInk(t, "penwidth=1", fmt.Sprintf("arrowhead=%s, penwidth=%g", shape, pen))
			if edge := ink[strings.Index(ink, "r"):strings.LastIndex(ink, "r")]; strings.Contains(edge, "  ") {
				t.Errorf("%s with a pen of %g has a gap: %q", shape, pen, edge)
			}
			// A vee covers the near side of its node, so the blue that follows may be the far side.
			after := ink[strings.LastIndex(ink, "r")+1:]
			if len(strings.Fields(after)) > 1 && strings.Index(after, "b") > 4+int(pen) {
				t.Errorf("%s with a pen of %g stops short of its node: %q", shape, pen, after)
			}
		}
	}
}

func TestHollowArrowheadsStayHollow(t *testing.T) {
	for _, shape := range []string{"empty", "odiamond", "odot", "obox"} {
		for _, pen := range []float64{1, 2, 3} {
			hollow := func(ink string) int { return strings.Count(ink[:strings.LastIndex(ink, "r")], " ") }
			got := hollow(edgeInk(t, "penwidth=1", fmt.Sprintf("arrowhead=%s, penwidth=%g", shape, pen)))
			// The pen takes half its width from the base, and up to 1.5 widths from a point.
			inner := map[string]float64{"empty": 10 - 2.02*pen, "odiamond": 12 - 1.81*pen, "odot": 8 - pen, "obox": 8 - pen}[shape]
			if float64(got) < 4*inner-5 {
				t.Errorf("%s with a pen of %g is hollow for %d pixels, want %.0f", shape, pen, got, 4*inner)
			}
		}
	}
}

func TestEdgesStopOutsideAThickOutline(t *testing.T) {
	for _, node := range []string{"penwidth=10", "penwidth=10, shape=ellipse", "penwidth=10, style=rounded", "penwidth=10, shape=octagon"} {
		ink := edgeInk(t, node, "arrowhead=none")
		after := ink[strings.LastIndex(ink, "r")+1:]
		if outline := len(after) - len(strings.TrimLeft(after, "b")); outline < 36 {
			t.Errorf("with %s, %d of the outline's 40 pixels follow the edge: %q", node, outline, after)
		}
	}
}
