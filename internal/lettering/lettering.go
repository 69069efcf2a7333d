// Package lettering fits names to the rooms of a finished plan, as a cartographer
// letters a map. It knows neither DOT nor fonts.
//
// A large room gets large text. Any other takes the first of these that works:
//
//  1. its name at a legible size, wrapped if that helps;
//  2. its short name, likewise;
//  3. its name outside the plan, with a leader;
//  4. whichever of its names can be set larger inside, however small.
//
// Sizes in this package's constants are points of the printed page.
package lettering

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Sizes of text.
const (
	Legible = 7.25 // the least that is comfortable in print
	Faint   = 5.5  // the least that can still be made out
	largest = 40
	step    = 0.25 // between the sizes that are tried
)

const (
	// leastText is the smallest text that is written at all, in the drawing's own
	// points, and the least that Graphviz sets. It can be read in a vector picture that is enlarged.
	leastText = 1
	// The text of a room grows with the side of a square of its area. On a map it
	// shows the room's weight; in a building it grows less, as architects have it.
	mapBase, mapSlope           = 6, 0.11
	buildingBase, buildingSlope = 8.5, 0.04
	// A margin is kept between text and wall: the least one for legible text, and
	// beyond that a share of the size.
	marginShare, leastMargin = 0.2, 0.75
	// gain is the factor by which text must grow to be worth another line or another box.
	gain = 1.15
)

// A Plan is what is to be lettered.
type Plan struct {
	Rooms []Room
	// Obstacles are what no text should cover, such as doors, corridors and other text.
	Obstacles []geom.Rect
	Frames    []geom.Rect // lines that no name outside covers, but that leaders may cross
	Page      geom.Size   // the space for plan and names, in points of the page; empty for no limit
	Unit      float64     // points of the drawing to a point of the page
	Pen       float64     // a factor on the width of every wall
	Building  bool        // it has doors
}

// A Room is a room with its names.
type Room struct {
	Boxes []geom.Rect // do not overlap; text goes in the middle of one
	Wall  float64     // how far its outline reaches into it
	// Name and Short list the ways to set each name, by their number of lines. A
	// room that has neither keeps what it shows.
	Name, Short []string
	Measure     func(label string, size float64) geom.Size
	Emphasis    float64 // a factor on the size that suits its area
	Most        float64 // if not 0, the largest size of its text, which then stays inside
	Sealed      bool    // a leader cannot be shown on it
}

// A Label is how a room is lettered.
type Label struct {
	Text  string  // one of the room's names; empty if none fits anywhere
	Size  float64 // of its font
	Whole bool    // it is the full name
	// Boxes are the room's, cut so that the first holds the text if that is inside.
	Boxes  []geom.Rect
	Extent geom.Rect // of the text
	// Leader runs from within the room to a text outside. It is nil for one inside.
	Leader  []geom.Point
	Crossed []int32 // the rooms under the leader, its own among them
}

// Fit returns a label for each room. For rooms and obstacles that are spread evenly
// it takes linear time, apart from one sort.
func (p *Plan) Fit() []Label {
	obstacles := newBoxes(p.Unit)
	for _, o := range p.Obstacles {
		obstacles.add(o)
	}
	labels := make([]Label, len(p.Rooms))
	var small []int32
	for i := range p.Rooms {
		r := &p.Rooms[i]
		labels[i] = p.inside(r, obstacles)
		if labels[i].Size < p.size(Legible) && len(r.Name) > 0 && r.Most == 0 && !r.Sealed {
			small = append(small, int32(i))
		}
	}
	slices.SortStableFunc(small, func(a, b int32) int { return cmp.Compare(p.Rooms[b].area(), p.Rooms[a].area()) })
	p.lead(small, labels, obstacles)
	for i, label := range labels {
		if label.Size < p.size(Faint) && len(p.Obstacles) > 0 { // text across a door is better than none
			labels[i] = p.inside(&p.Rooms[i], nil)
		}
	}
	return labels
}

// size returns the font size in the drawing, in tenths, for one on the page.
func (p *Plan) size(points float64) float64 { return math.Ceil(points*p.Unit*10) / 10 }

func (r *Room) area() (sum float64) {
	for _, b := range r.Boxes {
		sum += float64(b.W() * b.H())
	}
	return sum
}

// suited returns the size on the page that suits a room, if its text has the space.
func (p *Plan) suited(r *Room) float64 {
	base, slope := float64(mapBase), mapSlope
	if p.Building {
		base, slope = buildingBase, buildingSlope
	}
	size := min(base+float64(slope*math.Sqrt(r.area())/p.Unit), largest) * cmp.Or(r.Emphasis, 1)
	if size = max(size, Legible); r.Most > 0 {
		return min(size, r.Most/p.Unit)
	}
	return size
}

// inside returns the best label within a room that keeps clear of the obstacles, which may be nil.
func (p *Plan) inside(r *Room, obstacles *boxes) Label {
	best := Label{Boxes: r.Boxes}
	for i, forms := range [][]string{r.Name, r.Short} {
		if best.Size >= p.size(Legible) {
			break
		}
		if label := p.largestOf(r, forms, obstacles); label.Size > best.Size {
			best, best.Whole = label, i == 0
		}
	}
	return best
}

// largestOf returns the form of a name, and the box for it, that allow the largest text.
func (p *Plan) largestOf(r *Room, forms []string, obstacles *boxes) (best Label) {
	legible, suited := p.size(Legible), p.suited(r)
	for _, cut := range cuts(r.Boxes) {
		for _, form := range forms {
			if best.Size*gain > p.size(suited) && best.Size >= legible {
				return best
			}
			size, extent := p.largestIn(cut[0], r, form, suited, obstacles)
			if size > best.Size*gain || size >= legible && best.Size < legible {
				best = Label{Text: form, Size: size, Boxes: cut, Extent: extent}
			}
		}
	}
	return best
}

// largestIn returns the largest size, up to most on the page, at which a label fits in the
// middle of a box, and its extent. The size is 0 if there is none.
func (p *Plan) largestIn(box geom.Rect, r *Room, label string, most float64, obstacles *boxes) (size float64, extent geom.Rect) {
	wall := float64(r.Wall * p.Pen)
	if len(r.Boxes) > 1 { // the box that holds the text is then drawn within the wall, in whole points
		box, wall = box.Grow(-math.Ceil(wall)), 0
	}
	for low, high := int(math.Ceil(leastText/p.Unit/step)), int(most/step); low <= high; {
		middle := (low + high) / 2
		tried := p.size(float64(middle) * step)
		text, air := geom.Around(box.Center(), r.Measure(label, tried)), min(marginShare*tried, max(tried-p.size(Legible), 0))
		// A line has space above and below its letters, and so needs a margin only at its ends.
		margin := wall + float64(leastMargin*min(tried/Legible, p.Unit)) + air
		if text.W()+2*margin <= box.W() && text.H()+wall+air <= box.H() && (obstacles == nil || !obstacles.hit(text)) {
			size, extent, low = tried, text, middle+1
		} else {
			high = middle - 1
		}
	}
	return size, extent
}

// cuts returns ways to cut a room into boxes, each with another first box: its own
// boxes, and the strips that run through two of them. The largest comes first.
func cuts(parts []geom.Rect) (list [][]geom.Rect) {
	firsts := slices.Clone(parts)
	for i, a := range parts {
		for _, b := range parts[:i] {
			both := a.Union(b)
			common := geom.Rect{Min: geom.Pt(max(a.Min.X, b.Min.X), max(a.Min.Y, b.Min.Y)), Max: geom.Pt(min(a.Max.X, b.Max.X), min(a.Max.Y, b.Max.Y))}
			if common.W() == 0 && common.H() > 0 {
				firsts = append(firsts, geom.Rect{Min: geom.Pt(both.Min.X, common.Min.Y), Max: geom.Pt(both.Max.X, common.Max.Y)})
			} else if common.H() == 0 && common.W() > 0 {
				firsts = append(firsts, geom.Rect{Min: geom.Pt(common.Min.X, both.Min.Y), Max: geom.Pt(common.Max.X, both.Max.Y)})
			}
		}
	}
	slices.SortStableFunc(firsts, func(a, b geom.Rect) int { return cmp.Compare(b.W()*b.H(), a.W()*a.H()) })
	for _, first := range firsts {
		cut := []geom.Rect{first}
		for _, part := range parts {
			cut = append(cut, without(part, first)...)
		}
		list = append(list, cut)
	}
	return list
}

// without returns the boxes that are left of a when b is taken away.
func without(a, b geom.Rect) []geom.Rect {
	if !a.Overlaps(b) {
		return []geom.Rect{a}
	}
	low, high := a.Clamp(b.Min), a.Clamp(b.Max)
	return slices.DeleteFunc([]geom.Rect{
		{Min: a.Min, Max: geom.Pt(low.X, a.Max.Y)},
		{Min: geom.Pt(high.X, a.Min.Y), Max: a.Max},
		{Min: geom.Pt(low.X, a.Min.Y), Max: geom.Pt(high.X, low.Y)},
		{Min: geom.Pt(low.X, high.Y), Max: geom.Pt(high.X, a.Max.Y)},
	}, func(r geom.Rect) bool { return r.W() <= 0 || r.H() <= 0 })
}

// boxes is a set of rectangles that can be searched by place.
type boxes struct {
	list  []geom.Rect
	index *geom.Index
}

func newBoxes(unit float64) *boxes {
	const usualQuery = 40
	return &boxes{index: geom.NewIndex(usualQuery * unit)}
}

func (b *boxes) add(r geom.Rect) {
	b.list = append(b.list, r)
	b.index.Add(r)
}

// hit reports whether r overlaps one of the boxes.
func (b *boxes) hit(r geom.Rect) bool {
	for i := range b.index.Near(r) {
		if b.list[i].Overlaps(r) {
			return true
		}
	}
	return false
}

// along returns the boxes that the segment from p to q enters, or passes within a margin.
func (b *boxes) along(p, q geom.Point, margin float64) (met []int32) {
	for i := range b.index.Near(geom.Span(p, q).Grow(margin)) {
		if b.list[i].Grow(margin).Meets(p, q) {
			met = append(met, i)
		}
	}
	return met
}
