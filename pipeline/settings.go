package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/suggest"
)

const (
	auto       = "auto"
	largestGap = 10_000
)

func layoutNames() []string {
	var names []string
	for _, l := range Layouts() {
		names = append(names, l.Name)
	}
	return names
}

func isEngine(name string) bool { return slices.Contains(Engines(), name) }

// oneOf checks that value is empty or one of the choices.
func oneOf(option, what, value string, choices []string) *OptionError {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	hint := suggest.Hint(value, choices) + "use one of " + strings.Join(choices, ", ")
	if len(choices) == 0 {
		hint = "it has none"
	}
	return &OptionError{option, fmt.Sprintf("%.40q is no %s; %s", value, what, hint)}
}

func (o Options) check() *OptionError {
	var all []string
	methods := map[string][]string{}
	for _, l := range Layouts() {
		all, methods[l.Name] = append(all, l.Methods...), l.Methods
	}
	slices.Sort(all)
	method := oneOf("method", "method", o.Method, slices.Compact(all))
	if own, ok := methods[o.Layout]; ok {
		method = oneOf("method", "method of the layout "+o.Layout, o.Method, own)
	}
	var gap *OptionError
	if o.Gap != nil && !(*o.Gap >= 0 && *o.Gap <= largestGap) {
		gap = &OptionError{"gap", fmt.Sprintf("the gap must be a number of points from 0 to %d", largestGap)}
	}
	return cmp.Or(
		oneOf("layout", "layout", o.Layout, slices.Concat(layoutNames(), []string{"dot"}, Engines())),
		method, gap,
		oneOf("theme", "theme", o.Theme, Themes()),
		oneOf("show", "structure to show", o.Show, Overlays()),
		oneOf("derive", "derived graph", o.Derive, Derivations()),
	)
}

// settle completes the options from g's attributes and checks them. The layout
// of the result is one of Layouts or Engines.
func (o Options) settle(g *dotio.Graph) (Options, error) {
	source := map[string]dotio.Attr{} // of each option that the graph sets
	read := func(option string) string {
		if !o.Off.has(option) {
			source[option], _ = g.Attrs.Lookup("canon_" + option)
		}
		return source[option].Value
	}
	if o.Layout == "dot" {
		o.Layout = ""
	}
	if own, _ := g.Attrs.Lookup("layout"); o.Layout == "" || isEngine(o.Layout) {
		switch {
		case o.Keep == KeepAll, o.Keep == KeepFitted, own.Value == "nop2" && o.Derive == "":
			o.Layout = "nop2"
		case o.Keep == KeepNodes:
			o.Layout = "nop"
		case o.Layout != "":
		case read("layout") != "":
			o.Layout = source["layout"].Value
		default:
			o.Layout, source["layout"] = own.Value, own
		}
	}
	if o.Layout == "" || o.Layout == "dot" {
		o.Layout = auto
	}
	if !isEngine(o.Layout) {
		// A file's method belongs to the file's layout, which a flag may have replaced.
		own := cmp.Or(g.Attrs.Get("canon_layout"), g.Attrs.Get("layout"))
		if o.Method == "" && (own == o.Layout || !slices.Contains(layoutNames(), own)) {
			o.Method = read("method")
		}
		for option, field := range map[string]*string{"theme": &o.Theme, "show": &o.Show, "derive": &o.Derive} {
			if *field == "" {
				*field = read(option)
			}
		}
		for i, field := range []*bool{&o.Strict, &o.Grid, &o.Fill, &o.Sorted, &o.Rectilinear, &o.Uncross, &o.Wrap} {
			option := [...]string{"strict", "grid", "fill", "sorted", "rectilinear", "uncross", "wrap"}[i]
			text := read(option)
			if text != "" && measure.Bool(text, false) != measure.Bool(text, true) {
				return o, &OptionError{option, placed(g, source[option].Pos, "canon_%s must be true or false, not %.40q", option, text)}
			}
			*field = *field || measure.Bool(text, false)
		}
		if o.Seed == 0 && read("seed") != "" {
			attr := source["seed"]
			seed, err := strconv.ParseUint(attr.Value, 10, 64)
			if err != nil {
				return o, &OptionError{"seed", placed(g, attr.Pos, "canon_seed must be a whole number, 0 or more, not %.40q", attr.Value)}
			}
			o.Seed = seed
		}
		if o.Gap == nil && read("gap") != "" {
			gap, err := strconv.ParseFloat(source["gap"].Value, 64)
			if err != nil {
				gap = -1
			}
			o.Gap = &gap
		}
	}
	if err := o.check(); err != nil {
		if attr := source[err.Option]; attr.Value != "" {
			err.Msg = placed(g, attr.Pos, "%s: %s", attr.Name, err.Msg)
		}
		return o, err
	}
	return o, nil
}

// placed formats a message about a place in g's file, or about g as a whole.
func placed(g *dotio.Graph, at dotio.Pos, format string, args ...any) string {
	return fault(g, at, format, args...).Error()
}

func fault(g *dotio.Graph, at dotio.Pos, format string, args ...any) *dotio.Error {
	return &dotio.Error{File: g.File, Pos: cmp.Or(at, g.Pos), Msg: fmt.Sprintf(format, args...)}
}
