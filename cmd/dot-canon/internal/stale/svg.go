package stale

import (
	"bytes"
	"encoding/xml"
	"io"
	"maps"
	"slices"
	"strings"
)

// objects holds what an SVG shows of each node, edge and cluster, and of the
// graph itself, apart from its geometry. The key is the object's title.
// Parallel edges share one, and so have a look each.
type objects map[string][]*look

type look struct {
	words   []string
	colours map[string]bool
}

// objectsOf reads the groups of an SVG as Graphviz writes it. It returns nil if
// the text is anything else.
func objectsOf(text []byte) objects {
	d := xml.NewDecoder(bytes.NewReader(text))
	d.Strict, d.Entity = false, xml.HTMLEntity
	type element struct {
		name, class string
		of          *look // the object that it is part of
	}
	var found objects
	open := []element{{of: &look{colours: map[string]bool{}}}}
	for {
		token, err := d.Token()
		if err == io.EOF {
			return found
		} else if err != nil {
			return nil
		}
		top := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			e := element{name: token.Name.Local, of: top.of}
			for _, a := range token.Attr {
				switch class, _, _ := strings.Cut(a.Value, " "); {
				case a.Name.Local == "class" && slices.Contains([]string{"graph", "node", "edge", "cluster"}, class):
					e.class, e.of = class, &look{colours: map[string]bool{}}
				case (a.Name.Local == "fill" || a.Name.Local == "stroke") && a.Value != "none" && !strings.HasPrefix(a.Value, "url("):
					e.of.colours[a.Value] = true
				}
			}
			if e.class == "graph" {
				if found == nil {
					found = objects{}
				}
				found["graph"] = append(found["graph"], e.of)
			}
			open = append(open, e)
		case xml.EndElement:
			open = open[:max(len(open)-1, 1)]
		case xml.CharData:
			switch {
			case top.name == "text" || top.name == "tspan" || top.name == "textPath":
				top.of.words = append(top.of.words, strings.Fields(string(token))...)
			case top.name == "title" && found != nil:
				if class := open[len(open)-2].class; class != "" && class != "graph" {
					title := class + " " + strings.Join(strings.Fields(string(token)), " ")
					found[title] = append(found[title], top.of)
				}
			}
		}
	}
}

// changesTo lists the differences, in the notation of package diff.
func (was objects) changesTo(is objects) (changes []string) {
	spelt := func(looks []*look, spell func(*look) string) (list []string) {
		for _, l := range looks {
			list = append(list, spell(l))
		}
		slices.Sort(list)
		return list
	}
	text := func(l *look) string { return strings.Join(l.words, "") } // lines may break elsewhere
	colours := func(l *look) string { return strings.Join(slices.Sorted(maps.Keys(l.colours)), " ") }
	titles := slices.Concat(slices.Collect(maps.Keys(was)), slices.Collect(maps.Keys(is)))
	slices.Sort(titles)
	slices.Reverse(titles) // nodes, then the graph, edges and clusters
	for _, title := range slices.Compact(titles) {
		switch old, new := was[title], is[title]; {
		case len(new) > len(old):
			changes = append(changes, "+ "+title)
		case len(new) < len(old):
			changes = append(changes, "- "+title)
		case !slices.Equal(spelt(old, text), spelt(new, text)):
			changes = append(changes, "~ "+title+" (text)")
		case !slices.Equal(spelt(old, colours), spelt(new, colours)):
			changes = append(changes, "~ "+title+" (colour)")
		}
	}
	return changes
}
