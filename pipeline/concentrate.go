package pipeline

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// concentrate draws parallel edges that look alike as one, and two opposite edges
// as one with two arrowheads, if g, a shallow copy, asks for that. The other
// edges stay, invisible.
func concentrate(g *dotio.Graph) {
	if !measure.Bool(g.Attrs.Get("concentrate"), false) {
		return
	}
	g.Edges = slices.Clone(g.Edges)
	hideRepeats(g)
	if g.Directed {
		joinOpposites(g)
	}
}

// end is where an edge ends.
type end struct {
	node int32
	port string
}

func endsOf(e *dotio.Edge) (tail, head end) {
	return end{e.Tail, e.Attrs.Get("tailport")}, end{e.Head, e.Attrs.Get("headport")}
}

func hasText(attrs *dotio.Attrs) bool {
	return cmp.Or(attrs.Get("label"), attrs.Get("xlabel"), attrs.Get("headlabel"), attrs.Get("taillabel")) != ""
}

// stroke is all that shows of an edge without text, or that a reader can click.
type stroke [12]string

func strokeOf(attrs *dotio.Attrs) (s stroke) {
	for i, name := range (stroke{"color", "style", "penwidth", "dir", "arrowhead", "arrowtail", "arrowsize", "lhead", "ltail", "URL", "href", "tooltip"}) {
		s[i] = attrs.Get(name)
	}
	return s
}

// strokeOf numbers the strokes.
func (m *measurer) strokeOf(attrs *dotio.Attrs) int32 {
	s := strokeOf(attrs)
	if m.strokes[s] == 0 {
		m.strokes[s] = int32(len(m.strokes) + 1)
	}
	return m.strokes[s]
}

func hideRepeats(g *dotio.Graph) {
	type line struct {
		tail, head end
		stroke
	}
	seen := map[line]bool{}
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.Tail == e.Head || hasText(e.Attrs) || e.Attrs.Get("style") != "" {
			continue
		}
		tail, head := endsOf(e)
		if !g.Directed && e.Attrs.Get("dir") == "" && tail.node > head.node {
			tail, head = head, tail
		}
		own := line{tail, head, strokeOf(e.Attrs)}
		if seen[own] {
			e.Attrs = withUnset(e.Attrs, "style", "invis")
		}
		seen[own] = true
	}
}

func joinOpposites(g *dotio.Graph) {
	single := map[[2]end]*dotio.Edge{}
	for i := range g.Edges {
		e := &g.Edges[i]
		get := e.Attrs.Get
		if e.Tail == e.Head || measure.Invisible(get("style")) || hasText(e.Attrs) || cmp.Or(get("dir"), get("arrowtail")) != "" {
			continue
		}
		tail, head := endsOf(e)
		shown, hidden := single[[2]end{head, tail}], e
		if shown == nil {
			single[[2]end{tail, head}] = e
			continue
		}
		if get("style") != "" {
			shown, hidden = hidden, shown
		}
		if hidden.Attrs.Get("style") == "" {
			shown.Attrs = withUnset(shown.Attrs, "dir", "both", "arrowtail", hidden.Attrs.Get("arrowhead"))
			hidden.Attrs = withUnset(hidden.Attrs, "style", "invis")
			delete(single, [2]end{head, tail})
		}
	}
}
