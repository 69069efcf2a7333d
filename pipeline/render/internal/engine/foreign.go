package engine

import (
	"reflect"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/tetratelabs/wazero/api"
)

// Inside answers what go-graphviz has no call for about a graph that the program
// has built with it. Its methods panic if Graphviz fails.
type Inside struct {
	in    *instance
	graph address
}

// Inspect calls look with the inside of g, while no job runs.
func Inspect(g *cgraph.Graph, look func(Inside)) {
	turn <- struct{}{}
	defer func() { <-turn }()
	in := &instance{module: active, functions: map[string]api.Function{}}
	look(Inside{in, address(reflect.ValueOf(g).Elem().Field(0).Elem().Field(0).Uint())})
}

// Directed reports whether the graph is a digraph.
func (i Inside) Directed() bool { return i.in.call("agisdirected", i.graph) != 0 }

// Strict reports whether the graph is strict.
func (i Inside) Strict() bool { return i.in.call("agisstrict", i.graph) != 0 }

// IsHTML reports whether a value that occurs in the graph is HTML.
func (i Inside) IsHTML(value string) bool {
	text := i.in.newString([]byte(value))
	defer i.in.call("free", text)
	return i.in.call("aghtmlstr", i.in.call("agstrbind", i.graph, text)) != 0
}
