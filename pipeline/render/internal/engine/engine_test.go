package engine

import (
	"bytes"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/goccy/go-graphviz/cgraph"
)

var sound = Job{DOT: []byte(`digraph { a -> b [label=go] }`), Layout: "neato", Formats: []string{"svg"}}

func TestBadGraphDoesNotFailTheNext(t *testing.T) {
	want, err := Run(t.Context(), sound)
	if err != nil {
		t.Fatal(err)
	}
	current = nil // so that the faults spare the instance which the other test shares
	for name, source := range map[string]string{
		"unreadable":    `digraph { a -> `,
		"out of memory": `digraph { a [shape=polygon, sides=2000000000] }`,
		"in no layout":  `digraph { layout=unheard; a -> b }`,
	} {
		if _, err := Run(t.Context(), Job{DOT: []byte(source), Layout: "neato", Formats: []string{"svg"}}); err == nil || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: error %v", name, err)
		}
		if got, err := Run(t.Context(), sound); err != nil || !bytes.Equal(got[0], want[0]) {
			t.Errorf("after a graph that is %s: %v", name, err)
		}
	}
}

func TestProgramsOwnGraphsOutliveAnInstance(t *testing.T) {
	g, err := cgraph.ParseBytes([]byte("digraph { mine }"))
	if err != nil {
		t.Fatal(err)
	}
	spoiling := sound
	spoiling.Spoils = true
	for _, job := range []Job{spoiling, sound} {
		if _, err := Run(t.Context(), job); err != nil {
			t.Fatal(err)
		}
	}
	if n, err := g.NodeByName("mine"); n == nil || err != nil {
		t.Errorf("the node is gone: %v", err)
	}
}

func TestAnotherGoGraphvizIsNamed(t *testing.T) {
	for _, c := range []struct {
		module     debug.Module
		looksRight bool
		want       string
	}{
		{debug.Module{Version: libraryVersion}, true, "<nil>"},
		{debug.Module{Version: "v0.3.0", Replace: &debug.Module{Version: libraryVersion}}, true, "<nil>"},
		{debug.Module{Version: libraryVersion, Replace: &debug.Module{Version: "(devel)"}}, true, "<nil>"},
		{debug.Module{Version: "v0.3.0"}, true, "built with v0.3.0"},
		{debug.Module{Version: libraryVersion, Replace: &debug.Module{Version: "v0.2.9"}}, true, "built with v0.2.9"},
		{debug.Module{Version: libraryVersion, Replace: &debug.Module{}}, false, "built with a changed copy"},
	} {
		c.module.Path = library
		if got := fmt.Sprint(checkLibrary([]*debug.Module{{Path: "other", Version: "v1.0.0"}, &c.module}, c.looksRight)); !strings.Contains(got, c.want) {
			t.Errorf("%v: got %s, want %s", c.module, got, c.want)
		}
	}
}
