package engine

import (
	"reflect"
	"testing"

	"github.com/dot-canon/dot-canon/internal/gvmodule"
)

const drawing = `digraph { layout=nop2; notranslate=true; bb="0,0,300,300"; label=title; lp="150,10"; bgcolor="white:pink"
	_background="c 3 -red p 3 0 0 9 9 0 9"
	subgraph cluster { bb="5,25,120,120"; style=rounded; a [pos="60,60", shape=Mrecord, label="<p>x|y", URL=u] }
	b [pos="200,200", style=wedged, fillcolor="red:blue", label=<<table><tr><td href="v">&alpha;</td></tr></table>>, xlabel=x, xlp="250,250"]
	c [pos="60,200", shape=cylinder, image="a.svg"]
	a:p -> b [pos="e,180,180 60,78 90,100 120,130 170,170", label=go, lp="120,120", style=tapered, arrowhead=odot, tooltip=t]`

func TestAbridgedModuleDrawsTheSameAndHandsOverTheRest(t *testing.T) {
	files := map[string][]byte{"a.svg": []byte("<?xml version=\"1.0\"?>\n<svg width=\"9pt\" height=\"9pt\">\n")}
	formats := []string{"svg", "cmapx", "imap", "ps", "plain", "dot", "xdot", "json"}
	abridged := gvmodule.Abridge()
	prepare := gvmodule.Prepare
	defer func() { gvmodule.Use(nil); gvmodule.Prepare, current = prepare, nil }()
	gvmodule.Prepare = func(whole bool) func() {
		if whole {
			gvmodule.Use(nil)
		}
		return func() {}
	}
	for _, c := range []struct {
		layout, source string
		suffices       bool
	}{
		{"nop2", drawing + "}", true},
		{"nop2", drawing + "c -> a }", false}, // an edge is left to route
		{"circo", "graph { a -- b -- c -- a }", false},
	} {
		job := Job{DOT: []byte(c.source), Layout: c.layout, Formats: formats, Files: files}
		gvmodule.Use(nil)
		current, adopted = nil, true
		want, err := Run(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		gvmodule.Use(abridged)
		current = nil
		got, err := Run(t.Context(), job)
		if err != nil || !reflect.DeepEqual(got, want) || gvmodule.IsAbridged() != c.suffices {
			t.Errorf("%s: error %v, abridged %v, for\n%s", c.layout, err, gvmodule.IsAbridged(), c.source)
		}
	}
}
