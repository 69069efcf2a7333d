package pipeline

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// concentrate draws two opposite edges as one with two arrowheads, if g, a
// shallow copy, asks for that. The other edge stays, invisible.
func concentrate(g *dotio.Graph) {
	if !g.Directed || !measure.Bool(g.Attrs.Get("concentrate"), false) {
		return
	}
	type end struct {
		node int32
		port string
	}
	g.Edges = slices.Clone(g.Edges)
	single := map[[2]end]*dotio.Edge{}
	for i := range g.Edges {
		e := &g.Edges[i]
		get := e.Attrs.Get
		if e.Tail == e.Head || measure.Invisible(get("style")) ||
			cmp.Or(get("dir"), get("arrowtail"), get("label"), get("xlabel"), get("headlabel"), get("taillabel")) != "" {
			continue
		}
		tail, head := end{e.Tail, get("tailport")}, end{e.Head, get("headport")}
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
