package cli

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/dot-canon/dot-canon/pipeline"
)

// graphvizVersion is the release of Graphviz that go-graphviz embeds.
const graphvizVersion = "12.1.2"

// version is set by the linker in a release.
var version string

// versionLine starts in the form that programs which call dot -V can parse.
func versionLine() string {
	v := version
	if info, ok := debug.ReadBuildInfo(); ok && v == "" {
		v = info.Main.Version
	}
	if v = strings.Trim(v, "()"); v == "" {
		v = "devel"
	}
	// PlantUML 1.2020 looks for a version 1.xx or 2.xx, anywhere in the text.
	return fmt.Sprintf("dot - graphviz version %s (dot-canon %s)\nIts DOT suits Graphviz 2.43 and later.\n", graphvizVersion, v)
}

// usage fits a terminal of 80 columns and 24 lines.
func usage() string {
	var layouts []string
	for _, l := range pipeline.Layouts() {
		layouts = append(layouts, l.Name)
	}
	return fmt.Sprintf(`Usage: dot-canon [flags] [files]   Lay out DOT graphs with few crossings
  dot-canon -Tsvg -o a.svg a.gv        dot-canon -Krectdual -Tpng -O *.gv
-K LAYOUT      %s
               %s, or neato fdp sfdp circo twopi osage patchwork
-T FORMAT      dot (default) svg html png jpg gif pdf ps eps xdot json plain
               svg_inline cmapx canon ...; -T and -o may be repeated in pairs
-o FILE, -O    write to FILE, or to INPUT.FORMAT; --watch does so on each save
-G -N -E a=b   set a graph, node or edge attribute
-n, -n2, -y    keep the nodes' positions, or all; write y pointing down
-q, -v, -V     no warnings; figures for each graph; the version
--steady       keep the arrangement of the existing output, or of --like FILE
--check        write nothing; fail if an -o or -O file is missing or stale
--diff OLD.gv  show what has changed       --markdown draw a page's dot blocks
--strict       refuse a graph that needs a crossing, a bend or a corridor
--uncross      put crossings before ranks  --wrap    fold a long drawing
--method NAME  the construction to use     --grid    the theorem's integer grid
--gap PT       space between rooms         --fill    leave no empty space
--rectilinear  L- and T-shaped rooms       --seed N  another good drawing
--report FILE  facts and figures as JSON   --sorted  ignore statements' order
--theme NAME   %s   --embed  images and fonts in SVG
--show WHAT    %s
--derive WHAT  write another graph instead: %s
Exit status: 0 done, 1 bad input, 2 file error, 3 refused, 4 stale
`, strings.Join(layouts[:len(layouts)-2], " "), strings.Join(layouts[len(layouts)-2:], " "), strings.Join(pipeline.Themes(), " "),
		strings.Join(pipeline.Overlays(), " "), strings.Join(pipeline.Derivations(), " "))
}
