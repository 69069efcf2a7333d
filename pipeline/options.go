package pipeline

import (
	"slices"

	"github.com/dot-canon/dot-canon/styles"
)

// Options choose a layout and shape the picture. The zero value leaves every
// choice to the graph's own canon_* attributes; a field that is set beats the
// attribute.
type Options struct {
	// Layout is a name from [Layouts] or [Engines]. Empty and "dot" state no
	// preference.
	Layout string
	Method string   // one of the layout's methods; empty for the best that applies
	Strict bool     // refuse a graph that needs a crossing, a bend or a corridor
	Grid   bool     // draw the theorem's integer drawing and write canon_grid
	Gap    *float64 // rectdual: points between rooms; nil for the default
	Fill   bool     // rectdual: leave no empty space
	Theme  string   // a name from [Themes]
	Show   string   // a name from [Overlays]: the structure to draw over the picture
	Derive string   // a name from [Derivations]: lay out that graph instead
	Sorted bool     // make the layout independent of the order of statements

	// Uncross has layered draw a planar graph without a crossing, even if that
	// breaks rank sets or turns arrows round. Strict implies it.
	Uncross bool
	// Wrap has layered fold a long drawing into rows or columns that suit the
	// graph's ratio or size.
	Wrap bool
	// Rectilinear lets the rooms of rectdual have up to eight corners, where
	// rectangles would miss a wall or an area.
	Rectilinear bool
	// Seed picks another good drawing in a layout that searches. The same seed
	// gives the same bytes.
	Seed uint64

	// Like is an earlier picture whose arrangement is to be kept, from
	// [Result.Geometry] or [ReadGeometry]. Nodes are matched by name, and the
	// graph's own pos attributes then count for nothing.
	Like *Geometry
	// Off names the canon_* attributes to disregard. A field above that is false
	// or empty leaves the choice to the graph, so this is what overrules it.
	Off Switches

	// Keep leaves the graph's own positions alone, unless Layout names one of
	// [Layouts].
	Keep Keep
	// OwnFonts promises that package render draws the result, and no installed
	// Graphviz. Labels in Helvetica and its like then get no room for the wider
	// font that such a Graphviz may put in their place.
	OwnFonts bool
	// InvertY writes coordinates with y pointing down, like dot's -y.
	InvertY bool
	// Connectivity asks for Report.Connectivity, which takes extra time.
	Connectivity bool
}

// Switches has a field for each option that a graph can set by an attribute.
type Switches struct {
	Strict, Uncross, Grid, Fill, Rectilinear, Sorted bool
	Method, Gap, Seed, Theme, Show, Derive           bool
	Wrap                                             bool
}

// has reports whether the option of that name, in lower case, is among s.
func (s Switches) has(option string) bool {
	return map[string]bool{
		"strict": s.Strict, "uncross": s.Uncross, "grid": s.Grid, "fill": s.Fill, "rectilinear": s.Rectilinear, "sorted": s.Sorted,
		"method": s.Method, "gap": s.Gap, "seed": s.Seed, "theme": s.Theme, "show": s.Show, "derive": s.Derive, "wrap": s.Wrap,
	}[option]
}

// Keep says which of a graph's own positions stay as they are.
type Keep int

// The values of Keep.
const (
	KeepNothing Keep = iota
	KeepNodes        // like neato -n: edges are straight, or go round the nodes if splines asks for that
	KeepAll          // like neato -n2
	KeepFitted       // like neato -n3: KeepAll, with each edge cut off at its nodes and given its arrowheads
)

// LayoutInfo describes a layout.
type LayoutInfo struct {
	Name    string
	Summary string   // one line
	Methods []string // the values of Options.Method
}

// Layouts describes the values of Options.Layout that this package draws itself.
func Layouts() []LayoutInfo {
	list := []LayoutInfo{{Name: auto, Summary: "layered for a digraph or a hierarchy, otherwise planar"}}
	for _, s := range styles.All() {
		list = append(list, LayoutInfo{s.Name, s.Summary, slices.Clone(s.Methods)})
	}
	return list
}

// Engines lists the values of Options.Layout that are left to Graphviz.
func Engines() []string {
	return []string{"neato", "fdp", "sfdp", "circo", "twopi", "osage", "patchwork", "nop", "nop1", "nop2"}
}

// Themes lists the values of Options.Theme.
func Themes() []string {
	var names []string
	for _, t := range themes {
		names = append(names, t.name)
	}
	return names
}

// Overlays lists the values of Options.Show.
func Overlays() []string {
	return []string{"order", "labeling", "realizer", "spanning-tree", "rectangles", showDimensions}
}

// Derivations lists the values of Options.Derive.
func Derivations() []string { return []string{"obstacle", "dual", "augmented"} }

// Check returns an [*OptionError] if an option has a value that no graph could
// use. [Layout] checks too; Check lets a program fail before it reads input.
func (o Options) Check() error {
	if err := o.check(); err != nil {
		return err
	}
	return nil
}
