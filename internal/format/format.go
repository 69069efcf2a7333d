// Package format lists the output formats and their limits. It stands apart from
// the renderer so that the command can check those without starting Graphviz.
package format

import (
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/internal/suggest"
)

// Kind tells how a format is produced.
type Kind int

// The kinds of format.
const (
	Canon   Kind = iota // DOT without a layout
	DOT                 // DOT with a layout
	Data                // written by Graphviz; holds the layout's coordinates
	Markup              // a picture or an image map written by Graphviz
	Gzipped             // Markup, compressed
	Painted             // painted from Graphviz's draw operations
	Source              // the graph without a layout, written by Graphviz
)

// Format is an output format.
type Format struct {
	Name string
	Kind Kind
	Base string // the name that its producer knows it by
}

var table = []Format{
	{"dot", DOT, "dot"},
	{"gv", DOT, "dot"},
	{"canon", Canon, "canon"},
	{"xdot", Data, "xdot"},
	{"xdot1.2", Data, "xdot1.2"},
	{"xdot1.4", Data, "xdot1.4"},
	{"json", Data, "json"},
	{"json0", Data, "json0"},
	{"dot_json", Source, "dot_json"},
	{"xdot_json", Source, "xdot_json"},
	{"plain", Data, "plain"},
	{"plain-ext", Data, "plain-ext"},
	{"svg", Markup, "svg"},
	{"svg_inline", Markup, "svg"},
	{"svgz", Gzipped, "svg"},
	{"html", Markup, "html"},
	{"png", Painted, "png"},
	{"jpg", Painted, "jpg"},
	{"jpeg", Painted, "jpg"},
	{"jpe", Painted, "jpg"},
	{"gif", Painted, "gif"},
	{"webp", Painted, "webp"},
	{"bmp", Painted, "bmp"},
	{"tif", Painted, "tiff"},
	{"tiff", Painted, "tiff"},
	{"pdf", Painted, "pdf"},
	{"ps", Markup, "ps"},
	{"ps2", Markup, "ps2"},
	{"eps", Markup, "eps"},
	{"fig", Markup, "fig"},
	{"pic", Painted, "pic"},
	{"cmapx", Markup, "cmapx"},
	{"cmapx_np", Markup, "cmapx_np"},
	{"cmap", Markup, "cmap"},
	{"imap", Markup, "imap"},
	{"imap_np", Markup, "imap_np"},
}

// Names lists the formats.
func Names() []string {
	names := make([]string, len(table))
	for i, f := range table {
		names[i] = f.Name
	}
	return names
}

// Parse returns the format of that name. As in "png:cairo:gd", the name may go
// on to choose among Graphviz's plugins, which makes no difference here.
func Parse(name string) (Format, error) {
	name, _, _ = strings.Cut(name, ":")
	for _, f := range table {
		if strings.EqualFold(f.Name, name) {
			return f, nil
		}
	}
	// Programs find out dot's formats from the words "Use one of:".
	return Format{}, fmt.Errorf("format %q not recognized; %sUse one of: %s",
		name, suggest.Hint(name, Names()), strings.Join(Names(), " "))
}

// IsLaidOutDOT reports whether the format is one that an installed Graphviz can draw.
func (f Format) IsLaidOutDOT() bool {
	return f.Kind == DOT || f.Kind == Data && strings.HasPrefix(f.Base, "xdot")
}

// HasCoordinates reports whether the format gives positions for programs to read.
func (f Format) HasCoordinates() bool { return f.Kind == DOT || f.Kind == Data }
