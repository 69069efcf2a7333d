// Package lint finds the values of attributes that Graphviz ignores or misreads,
// and misspelt names of dot-canon's own attributes.
package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/colour"
)

// enough is the number of warnings after which a graph is looked at no further.
const enough = 20

// Check returns a warning, with its place, for the first use of each bad value
// or name in g. They come in the order of the file.
func Check(g *dotio.Graph) []string {
	c := checker{rules: map[string]*rule{}, reported: map[[2]string]bool{}}
	for _, r := range rules {
		for name := range strings.FieldsSeq(r.names) {
			c.rules[name] = &rule{fault: r.fault}
		}
	}
	c.list(g.Attrs)
	for i := range g.Subgraphs {
		c.list(g.Subgraphs[i].Attrs)
	}
	for i := range g.Nodes {
		c.list(g.Nodes[i].Attrs)
	}
	for i := range g.Edges {
		c.list(g.Edges[i].Attrs)
	}
	slices.SortStableFunc(c.found, func(a, b dotio.Error) int {
		return slices.Compare([]int32{a.Pos.Line, a.Pos.Column}, []int32{b.Pos.Line, b.Pos.Column})
	})
	warnings := make([]string, len(c.found))
	for i, w := range c.found {
		if w.File = g.File; w.Pos.Line == 0 { // the value is from a flag or a program
			w.Pos = g.Pos
		}
		warnings[i] = w.Error()
	}
	return warnings
}

type checker struct {
	rules    map[string]*rule // by the attribute's name
	last     *dotio.Attrs     // objects in a row mostly share their list
	reported map[[2]string]bool
	found    []dotio.Error
}

// A rule judges the values of one attribute.
type rule struct {
	// fault says what is wrong with a value, or returns "". It is nil for a colour.
	fault        func(value string) string
	last, scheme string // the value judged last, and the colour scheme that it had
}

func (c *checker) list(attrs *dotio.Attrs) {
	if attrs == c.last || len(c.found) >= enough {
		return
	}
	c.last = attrs
	for a := range attrs.All() {
		r := c.rules[a.Name]
		if key := [2]string{a.Name}; r == nil && !c.reported[key] {
			if fault := nameFault(a.Name); fault != "" {
				c.reported[key] = true
				c.found = append(c.found, dotio.Error{Pos: a.Pos, Msg: fault})
			}
		}
		if r == nil || a.Value == "" {
			continue
		}
		scheme := ""
		if r.fault == nil {
			scheme = attrs.Get("colorscheme")
		}
		if a.Value == r.last && scheme == r.scheme {
			continue
		}
		r.last, r.scheme = a.Value, scheme
		var fault string
		if r.fault == nil {
			fault = colour.Fault(a.Value, scheme)
		} else {
			fault = r.fault(a.Value)
		}
		if key := [2]string{a.Name, a.Value}; fault != "" && !c.reported[key] {
			c.reported[key] = true
			c.found = append(c.found, dotio.Error{Pos: a.Pos, Msg: fmt.Sprintf("%s: %s", a.Name, fault)})
		}
	}
}
