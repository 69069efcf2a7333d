package contrast

import (
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// ratio is WCAG's definition, for opaque colours.
func ratio(a, b color.NRGBA) float64 {
	light := func(c color.NRGBA) (sum float64) {
		for i, v := range []float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255} {
			if v <= 0.04045 {
				sum += []float64{0.2126, 0.7152, 0.0722}[i] * v / 12.92
			} else {
				sum += []float64{0.2126, 0.7152, 0.0722}[i] * math.Pow((v+0.055)/1.055, 2.4)
			}
		}
		return sum + 0.05
	}
	return max(light(a)/light(b), light(b)/light(a))
}

func square(x, side float64, c color.NRGBA) Mark {
	return Mark{Area, []geom.Point{{X: x}, {X: x + side}, {X: x + side, Y: side}, {X: x, Y: side}}, c}
}

func across(role Role, from, to float64, c color.NRGBA) Mark {
	return Mark{role, []geom.Point{{X: from, Y: 5}, {X: to, Y: 5}}, c}
}

var slate, paper = color.NRGBA{27, 30, 36, 255}, color.NRGBA{250, 250, 250, 255}

func TestAnyInkOnAnyFillIsReadable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	pick := func() color.NRGBA { return color.NRGBA{uint8(r.Uint32()), uint8(r.Uint32()), uint8(r.Uint32()), 255} }
	for range 2000 {
		fill, ink := pick(), pick()
		objects := []Object{
			{Backdrop, []Mark{square(0, 100, paper)}},
			{Node, []Mark{square(0, 20, fill), across(Text, 5, 15, ink), across(Text, 150, 160, ink)}},
			{Edge, []Mark{across(Line, 50, 300, ink), square(300, 10, ink), {Outline, square(300, 10, ink).Points, ink}}},
		}
		Adapt(objects, slate, Dark)
		node, edge := objects[1].Marks, objects[2].Marks
		if ratio(node[1].Colour, fill) < 4.49 || ratio(node[2].Colour, slate) < 4.49 || node[0].Colour != fill {
			t.Fatalf("%v on %v became %v", ink, fill, node)
		}
		if ratio(ink, fill) > 4.51 && node[1].Colour != ink {
			t.Fatalf("%v was readable on %v, and became %v", ink, fill, node[1].Colour)
		}
		if line := edge[0].Colour; min(ratio(line, paper), ratio(line, slate)) < 2.99 || edge[1].Colour != line || edge[2].Colour != line {
			t.Fatalf("an edge in %v that leaves a light cluster became %v", ink, edge)
		}
	}
}

func TestWhatIsMeantToBeUnseenStays(t *testing.T) {
	clear := color.NRGBA{}
	objects := []Object{{Node, []Mark{square(0, 20, paper), {Outline, square(0, 20, paper).Points, paper}, across(Text, 5, 15, paper), across(Line, 5, 15, clear)}}}
	Adapt(objects, slate, Dark)
	for i, want := range []color.NRGBA{paper, paper, paper, clear} {
		if got := objects[0].Marks[i].Colour; got != want {
			t.Errorf("mark %d became %v", i, got)
		}
	}
}
