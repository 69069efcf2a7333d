package pipeline

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// The lengths of a programme lie between these, as their squares are areas.
const shortestLength, longestLength = 1e-7, 1e7

// parseSides reads canon_side: "any", or one side, or two that meet in a corner.
func parseSides(text string) (wall, corner scene.Side, daylight, ok bool) {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r == ',' || r == ' ' })
	if slices.Equal(words, []string{"any"}) {
		return scene.NoSide, scene.NoSide, true, true
	}
	var sides [2]scene.Side
	for i, word := range words {
		side := slices.Index([]string{scene.North: "north", scene.West: "west", scene.South: "south", scene.East: "east"}, word)
		if side < 0 || i == len(sides) || i == 1 && (side-int(sides[0]))%2 == 0 {
			return scene.NoSide, scene.NoSide, false, false
		}
		sides[i] = scene.Side(side)
	}
	return sides[0], sides[1], false, true
}

func parseLength(text string) (float64, bool) {
	length, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return length, err == nil && length >= shortestLength && length <= longestLength
}

// readProgramme tells the scene what a building's plot and rooms ask for.
func (m *model) readProgramme(opts Options, w *warnings) {
	// lookup returns an attribute that is set and can be obeyed.
	lookup := func(attrs *dotio.Attrs, name string) (dotio.Attr, bool) {
		attr, _ := attrs.Lookup(name)
		if attr.Value != "" && !opts.Fill {
			w.add(attr.Pos, "%s=%.40q needs --fill, which makes the plan one building", name, attr.Value)
		}
		return attr, attr.Value != "" && opts.Fill
	}
	if attr, ok := lookup(m.graph.Attrs, "canon_plot"); ok {
		m.readPlot(attr, w)
	}
	measured := slices.ContainsFunc(m.scene.Nodes, func(n scene.Node) bool { return n.Area > 0 })
	needs := func(index int) *scene.Needs {
		node := &m.scene.Nodes[m.nodeAt.of(index)]
		node.NodeLook = new(*node.NodeLook)
		return &node.Needs
	}
	var named map[string]int
	separations := int32(0)
	for index, n := range m.graph.Nodes {
		if _, corner, daylight, _ := parseSides(n.Attrs.Get("canon_side")); corner != scene.NoSide || daylight {
			if _, ok := lookup(n.Attrs, "canon_side"); ok {
				own := needs(index)
				own.Corner, own.Daylight = corner, daylight
			}
		}
		if attr, ok := lookup(n.Attrs, "canon_entrance"); ok {
			if measure.Bool(attr.Value, false) != measure.Bool(attr.Value, true) {
				w.add(attr.Pos, "canon_entrance=%.40q is ignored; use true or false", attr.Value)
			}
			needs(index).Entrance = measure.Bool(attr.Value, false)
		}
		if attr, ok := lookup(n.Attrs, "canon_min_width"); ok && attr.Value != "0" {
			switch width, ok := parseLength(attr.Value); {
			case !ok:
				w.add(attr.Pos, "canon_min_width=%.40q is ignored; use a positive length, such as 2.4 where area is in square metres", attr.Value)
			case !measured:
				w.add(attr.Pos, "canon_min_width is ignored, since no area or canon_plot gives it a unit")
			default:
				needs(index).MinWidth = width
			}
		}
		attr, _ := n.Attrs.Lookup("canon_apart")
		if attr.Value != "" && named == nil {
			named = map[string]int{}
			for i, n := range m.graph.Nodes {
				named[n.Name] = i
			}
		}
		for _, name := range splitNames(attr.Value, named) {
			if other, found := named[name]; !found {
				w.add(attr.Pos, "canon_apart: there is no node %s", quote(name))
			} else if other != index { // a default may name the nodes that it applies to
				for _, own := range [2]*scene.Needs{needs(index), needs(other)} {
					own.Apart = append(slices.Clip(own.Apart), separations)
				}
				separations++
			}
		}
	}
}

// splitNames returns the names in a list with commas, unless the whole is a name.
func splitNames(list string, named map[string]int) (names []string) {
	if _, found := named[list]; found && list != "" {
		return []string{list}
	}
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// readPlot sets the plot, and shares what the stated areas leave of it among the rooms
// that have none.
func (m *model) readPlot(attr dotio.Attr, w *warnings) {
	first, second, _ := strings.Cut(attr.Value, ",")
	width, wide := parseLength(first)
	depth, deep := parseLength(second)
	if !wide || !deep {
		w.add(attr.Pos, `canon_plot=%.40q is ignored; use a width and a depth, such as "14,9"`, attr.Value)
		return
	}
	if ratio, _ := m.graph.Attrs.Lookup("ratio"); m.scene.Page.Fit == scene.FitRatio && math.Abs(m.scene.Ratio*width/depth-1) > 0.01 {
		w.add(ratio.Pos, "ratio=%.40q is ignored, since canon_plot gives one of %.3g", ratio.Value, depth/width)
	}
	m.scene.Page.Plot, m.scene.Ratio = geom.Size{W: width, H: depth}, depth/width
	left, unstated := width*depth, 0.0
	for _, n := range m.scene.Nodes {
		left -= n.Area
		if n.Area == 0 {
			unstated++
		}
	}
	for i := range m.scene.Nodes {
		if n := &m.scene.Nodes[i]; n.Area == 0 && left > 0 {
			n.NodeLook = new(*n.NodeLook)
			n.Area, n.Needs.Yields = left/unstated, true
		}
	}
}

// zoneTints tell the zones of a building apart. They are faint enough for any page and text.
var zoneTints = [...]string{"#7fbf7b50", "#7db3e050", "#ee8a7c50", "#b99ad650", "#6fcfc350", "#f2c14e70"}

// zoneFill returns the colour of a room in a zone, or nothing. It is the zone's own fill
// where the zone's frame does not reach the room.
func (p *page) zoneFill(node int32) string {
	zone := p.scene.Nodes[node].Cluster
	if !p.drawing.Zoned || zone == scene.Root {
		return ""
	}
	for c := zone; c != scene.Root; c = p.scene.Clusters[c].Parent {
		attrs := p.graph.Subgraphs[slices.Index(p.clusterAt, c)].Attrs
		switch {
		case !isFilled(attrs) && attrs.Get("bgcolor") == "":
		case p.drawing.Clusters[c].Has(p.drawing.Nodes[node].Center()):
			return noColour
		case isFilled(attrs):
			return firstColour(fillOf(attrs), attrs)
		default:
			return firstColour(attrs.Get("bgcolor"), attrs)
		}
	}
	return zoneTints[int(zone)%len(zoneTints)]
}
