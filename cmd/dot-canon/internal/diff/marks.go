package diff

import (
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// An ink is the colours of one status. Fills are translucent, so that the doors
// of a floor plan show through. Those for a light page are strong colours laid on
// thinly, and so they suit a picture that turns dark with its reader's page too.
type ink struct{ line, text, fill string }

type inks [changed + 1]ink

var (
	onLight = inks{
		unchanged: {"#b3bac2", "#6b747e", "#7f93b512"},
		added:     {"#1b8039", "#0f5725", "#28cf4d33"},
		removed:   {"#cc2430", "#9c1420", "#ff787033"},
		changed:   {"#b57500", "#6e4700", "#ffc60048"},
	}
	onDark = inks{
		unchanged: {"#768291", "#a6b0bc", "#39414d60"},
		added:     {"#5ad66c", "#b2f2ba", "#1f7a3660"},
		removed:   {"#ff7d75", "#ffc4bf", "#a3262660"},
		changed:   {"#e8b63f", "#fae3a0", "#8f680060"},
	}
	// The widths of the lines, in points, set the marked objects off in print too.
	pens = [...]string{unchanged: "1", added: "2.5", removed: "1.75", changed: "2.5"}
)

// A mark dresses one object for its status.
type mark struct {
	ink
	pair
	was  *dotio.Attrs // the object's old attributes; nil if it was added
	note string
}

func (k *inks) mark(p pair, was, is *dotio.Attrs) mark {
	return mark{k[p.status()], p, was, note(p.differ, was, is)}
}

func (m mark) node(a *dotio.Attrs) *dotio.Attrs {
	kind, rings := measure.ShapeOf(a)
	label, labelled := a.Lookup("label")
	if !labelled {
		label = dotio.Attr{Name: "label", Value: `\N`}
	}
	bare := kind == measure.Bare || kind == measure.Plain || rings == 0
	switch {
	case kind == measure.Point:
		a = set(m.dress(a, true), "fillcolor", m.line)
	case bare && m.status() != unchanged: // needs an outline to carry the mark
		a = set(m.dress(a.Without("peripheries"), true), "shape", "box")
		if label.HTML {
			a = set(a, "margin", "0.04", "width", "0", "height", "0")
		}
	default:
		a = m.dress(a, !bare)
	}
	if kind == measure.Point || kind == measure.Record || label.HTML || label.Value == "" || a.Get("fixedsize") != "" && a.Get("fixedsize") != "false" {
		return m.annotate(a, "xlabel")
	}
	if m.status() == unchanged {
		return a
	}
	return m.annotate(a.With(label), "label")
}

// edge dresses an edge. implied tells that it came or went with one of its
// nodes, whose sign then speaks for it.
func (m mark) edge(a *dotio.Attrs, implied bool) *dotio.Attrs {
	a = m.dress(a, false)
	if label, _ := a.Lookup("label"); label.Value != "" && !label.HTML {
		return m.annotate(a, "label")
	} else if implied {
		return a
	}
	return m.annotate(a, "xlabel") // which, unlike a label, moves no rank
}

func (m mark) cluster(a *dotio.Attrs) *dotio.Attrs {
	return m.annotate(m.dress(a, false), "label")
}

// dress replaces the author's colours and pen by those of the mark.
func (m mark) dress(a *dotio.Attrs, filled bool) *dotio.Attrs {
	s := m.status()
	var styles []string
	for _, style := range []string{"rounded", "diagonals", "dashed", "dotted"} {
		if measure.HasStyle(a.Get("style"), style) && (s != removed || style == "rounded" || style == "diagonals") {
			styles = append(styles, style)
		}
	}
	if s == removed {
		styles = append(styles, "dashed")
	}
	if measure.Invisible(a.Get("style")) && (m.was == nil || measure.Invisible(m.was.Get("style"))) {
		styles = append(styles, "invis")
	}
	a = a.Without("fillcolor", "bgcolor", "pencolor", "labelfontcolor", "colorscheme")
	if filled {
		styles, a = append(styles, "filled"), set(a, "fillcolor", m.fill)
	}
	a = set(a, "style", strings.Join(styles, ","), "color", m.line, "fontcolor", m.text, "penwidth", pens[s])
	for attr := range a.All() {
		if attr.HTML {
			a = a.With(m.recoloured(attr))
		}
	}
	if s != unchanged {
		a = set(a, "class", strings.TrimSpace(a.Get("class")+" canon-"+verbs[s]))
	}
	return a
}

// recoloured takes the author's colours out of an HTML label.
func (k ink) recoloured(label dotio.Attr) dotio.Attr {
	label.Value = measure.EditMarkup(label.Value, func(tag, name, value string) string {
		switch {
		case strings.EqualFold(name, "bgcolor"):
			return k.fill
		case !strings.EqualFold(name, "color"):
			return value
		case tag == "FONT":
			return k.text
		}
		return k.line
	})
	return label
}

// annotate puts the sign of the status before the text in the attribute of that
// name, and below it a note on what has changed.
func (m mark) annotate(a *dotio.Attrs, name string) *dotio.Attrs {
	text, _ := a.Lookup(name)
	if m.status() == unchanged || text.HTML || measure.Invisible(a.Get("style")) {
		return a
	}
	note := m.note
	switch {
	case text.Value == "":
		text.Value = strings.TrimSpace(signs[m.status()] + " " + note)
	case note == "" || endsLine(text.Value):
		text.Value = signs[m.status()] + " " + text.Value + note
	default:
		text.Value = signs[m.status()] + " " + text.Value + `\n` + note
	}
	text.Name = name
	return a.With(text)
}

func endsLine(text string) bool {
	return slices.ContainsFunc([]string{`\n`, `\l`, `\r`, "\n"}, func(end string) bool { return strings.HasSuffix(text, end) })
}

// set gives attributes, as names and values in turn. An empty value removes one.
func set(a *dotio.Attrs, pairs ...string) *dotio.Attrs {
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] == "" {
			a = a.Without(pair[0])
		} else {
			a = a.With(dotio.Attr{Name: pair[0], Value: pair[1]})
		}
	}
	return a
}
