package cli

import (
	"strconv"
	"strings"
	"testing"
)

func TestGraphThatCannotBeRenderedIsNotLaidOut(t *testing.T) {
	// The layout would refuse this graph, with another status.
	const source = "graph { a [sides=5000]; { a b c } -- { x y z } }"
	if got := command(source, "-Kplanar --strict -Tsvg"); got.code != exitBadInput || !strings.Contains(got.stderr, "<stdin>:1:1: sides=5000 is over the limit") {
		t.Errorf("%+v", got)
	}
	if got := command(source, "-Kplanar --strict -Tdot"); got.code != exitRefused {
		t.Errorf("as DOT: %+v", got)
	}
}

func TestPageBeyondTheLimitIsRefused(t *testing.T) {
	var source strings.Builder
	source.WriteString("digraph { node [height=10000]; n")
	for i := range 3000 {
		source.WriteString(" -> n" + strconv.Itoa(i))
	}
	if got := command(source.String()+"}", "-Tsvg"); got.code != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, "limit") {
		t.Errorf("%+v", got)
	}
}

func TestJSONOfTheInputGetsNoLayout(t *testing.T) {
	if got := command("digraph g { a }", "-Tdot_json -Tjson"); got != (ending{stdout: "dot_json of g by \njson of g by nop2\n"}) {
		t.Errorf("%+v", got)
	}
}
