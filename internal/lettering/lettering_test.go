package lettering

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func letters(text string) float64 { return float64(utf8.RuneCountInString(text)) }

// typewriter measures a label whose letters are half as wide as they are high.
func typewriter(label string, size float64) (extent geom.Size) {
	for line := range strings.SplitSeq(label, `\n`) {
		extent = geom.Size{W: max(extent.W, letters(line)*size/2), H: extent.H + size}
	}
	return extent
}

func box(x, y, w, h float64) geom.Rect { return geom.Rect{Min: geom.Pt(x, y), Max: geom.Pt(x+w, y+h)} }

func room(name string, boxes ...geom.Rect) Room {
	return Room{Boxes: boxes, Name: Wraps(name, letters), Measure: typewriter}
}

func TestWraps(t *testing.T) {
	for label, want := range map[string]string{
		"":                       "",
		"Ohio":                   "Ohio",
		"Bosnia and Herzegovina": `Bosnia and Herzegovina|Bosnia and\nHerzegovina`,
		"a bb ccc dd":            `a bb ccc dd|a bb\nccc dd|a bb\nccc\ndd|a\nbb\nccc\ndd`,
		"Guinea-Bissau -3":       `Guinea-Bissau -3|Guinea-\nBissau -3|Guinea-\nBissau\n-3`,
		`one two\lsix\l`:         `one two\lsix\l|one\ltwo\lsix\l`,
		`a\\n b\ c`:              `a\\n b\ c|a\\n\nb\ c`,
		"New\u00a0York":          "New\u00a0York",
		"北海道。":                   `北海道。|北海\n道。`,
	} {
		if got := strings.Join(Wraps(label, letters), "|"); got != want {
			t.Errorf("%q: got %s, want %s", label, got, want)
		}
	}
}

func FuzzWrapsKeepTheText(f *testing.F) {
	f.Add(`one two-three\lfour \\ 北海道` + "\n x")
	bare := strings.NewReplacer(`\\`, `\\`, `\n`, "", `\l`, "", `\r`, "", "\n", "", `\ `, `\ `, "\\\n", "\\\n", " ", "")
	f.Fuzz(func(t *testing.T, label string) {
		for _, form := range Wraps(label, letters) {
			if bare.Replace(form) != bare.Replace(label) {
				t.Fatalf("%q became %q", label, form)
			}
		}
	})
}

func TestEachStepOfTheLadder(t *testing.T) {
	short := room("Massachusetts", box(0, 0, 20, 20))
	short.Short = []string{"MA"}
	sealed := room("Delaware", box(0, 0, 20, 20))
	sealed.Sealed = true
	for name, c := range map[string]struct {
		room      Room
		door      []geom.Rect
		text      string
		low, high float64
		outside   bool
	}{
		"large":     {room("Texas", box(0, 0, 200, 200)), nil, "Texas", 24, 32, false},
		"by a door": {room("Texas", box(0, 0, 200, 200)), []geom.Rect{box(0, 90, 80, 20)}, "Texas", 15, 16, false},
		"wrapped":   {room("North Carolina", box(0, 0, 50, 80)), nil, `North\nCarolina`, 10, 12, false},
		"shrunk":    {room("Alabama", box(0, 0, 30, 300)), nil, "Alabama", Legible, 8.5, false},
		"short":     {short, nil, "MA", Legible, 9, false},
		"outside":   {room("Delaware", box(0, 0, 20, 20)), nil, "Delaware", Legible, 11, true},
		"tiny":      {sealed, nil, "Delaware", 3, 5, false},
		"in a T":    {room("Tennessee", box(30, 0, 20, 60), box(0, 40, 30, 20)), nil, "Tennessee", 9, 11, false},
	} {
		label := (&Plan{Rooms: []Room{c.room}, Obstacles: c.door, Unit: 1}).Fit()[0]
		if label.Text != c.text || label.Size < c.low || label.Size > c.high || (label.Leader != nil) != c.outside {
			t.Errorf("%s: %+v", name, label)
		}
	}
}

// randomPlan cuts a page into rooms, and leaves some out as sea.
func randomPlan(random *rand.Rand) *Plan {
	p := &Plan{Unit: float64(1 + random.IntN(3))}
	tiles := []geom.Rect{box(0, 0, 400*p.Unit, 300*p.Unit)}
	for range 60 {
		tile := &tiles[random.IntN(len(tiles))]
		other, share := *tile, 0.2+0.6*random.Float64()
		if tile.W() > tile.H() {
			tile.Max.X = math.Ceil(tile.Min.X + share*tile.W())
			other.Min.X = tile.Max.X
		} else {
			tile.Max.Y = math.Ceil(tile.Min.Y + share*tile.H())
			other.Min.Y = tile.Max.Y
		}
		tiles = append(tiles, other)
	}
	for _, tile := range tiles {
		if random.IntN(5) > 0 && min(tile.W(), tile.H()) > 0 {
			r := room("Upper Middle Shire"[:3+random.IntN(15)], tile)
			r.Sealed = random.IntN(10) == 0
			p.Rooms = append(p.Rooms, r)
		}
	}
	return p
}

func TestLabelsCoverNothing(t *testing.T) {
	leaders := 0
	for seed := range uint64(8) {
		p := randomPlan(rand.New(rand.NewPCG(seed, 1)))
		labels := p.Fit()
		for i, l := range labels {
			own := p.Rooms[i].Boxes[0]
			if l.Size > 0 && math.Abs(l.Extent.W()-typewriter(l.Text, l.Size).W) > 1e-6 {
				t.Fatalf("seed %d: the extent is not that of the text: %+v", seed, l)
			}
			if l.Leader == nil {
				if l.Size > 0 && own.Union(l.Extent) != own {
					t.Errorf("seed %d: %+v leaves its room", seed, l)
				}
				continue
			}
			leaders++
			from, to := l.Leader[0], l.Leader[1]
			if !own.Has(from) || l.Extent.Clamp(to).Dist(to) > 2*p.Unit || l.Size < Legible*p.Unit {
				t.Errorf("seed %d: %+v does not join its room to a legible name", seed, l)
			}
			for k, other := range labels {
				under := p.Rooms[k].Boxes[0]
				covers := l.Extent.Overlaps(under) || k != i && other.Size > 0 && l.Extent.Overlaps(other.Extent)
				strikes := k != i && other.Size >= Faint*p.Unit && other.Extent.Meets(from, to)
				crosses := k != i && other.Leader != nil && geom.Crosses(from, to, other.Leader[0], other.Leader[1])
				hidden := under.Meets(from, to) && (p.Rooms[k].Sealed || !slices.Contains(l.Crossed, int32(k)))
				if covers || strikes || crosses || hidden {
					t.Errorf("seed %d: label %d and room %d: covers %t, strikes %t, crosses %t, hidden %t", seed, i, k, covers, strikes, crosses, hidden)
				}
			}
		}
	}
	if leaders < 20 {
		t.Errorf("only %d leaders were tested", leaders)
	}
}

func TestCutsKeepTheRoom(t *testing.T) {
	parts := []geom.Rect{box(2, 0, 2, 6), box(0, 3, 2, 2), box(4, 1, 3, 1)}
	count := func(boxes []geom.Rect, at geom.Point) (n int) {
		for _, b := range boxes {
			if b.Has(at) {
				n++
			}
		}
		return n
	}
	all := cuts(parts)
	for _, cut := range all {
		for k := range 64 {
			if at := geom.Pt(float64(k%8)+0.5, float64(k/8)+0.5); count(cut, at) != count(parts, at) {
				t.Fatalf("%v differs from the room at %v", cut, at)
			}
		}
	}
	if len(all) != 5 {
		t.Errorf("%d cuts, want one for each box and each pair that touches", len(all))
	}
}
