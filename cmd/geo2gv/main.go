// Geo2gv turns a map in GeoJSON or TopoJSON, and a table of figures in CSV, into
// a DOT file that dot-canon draws as a cartogram.
//
//	geo2gv states.json people.csv --area population | dot-canon -Tsvg -o map.svg
//
// See docs/maps.md, or run geo2gv -h.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/region"
	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/table"
)

const usage = `Usage: geo2gv [flags] MAP [TABLE]

Writes the regions of MAP (GeoJSON or TopoJSON) as DOT for dot-canon, with figures
from TABLE (CSV). Either may be - for standard input. A FIELD is a column of the
table or a property of the regions.

--area FIELD         sizes the rooms; by default the table's first column of numbers
                     or, with --value or without a table, the regions' surface
--value FIELD        colours the rooms
--name FIELD         names them; by default the property "name"
--short FIELD        the names for rooms that are too small
--key COLUMN[=PROP]  joins rows to regions; by default the pair that matches most
--only FIELD=GLOB    keeps the regions or rows that match, as in id=06* or year=2020
--omit FIELD=GLOB    leaves them out; both may be repeated
--object NAME        the object of a TopoJSON file; by default that with most regions
--decimal MARK       point or comma, where the table leaves a doubt
--axes KIND          degrees, y-up or y-down; by default told from the coordinates
--snap DISTANCE      outlines this near, in the map's units, are a border
--all-borders        keeps the borders of exclaves and of parts overseas
--strict             fails if a row or a region finds no partner
-o FILE              writes there instead of to standard output
-q                   no warnings
`

// The exit codes, which are those of dot-canon.
const (
	exitFault   = 1
	exitUsage   = 2
	exitRefused = 3
)

// options are what the command line asks for.
type options struct {
	mapFile, tableFile, output string
	area, value, name, short   string
	key, object                string
	filters                    []filter
	decimal                    table.Decimal
	axes                       region.Axes
	snap                       float64
	allBorders, strict, quiet  bool
}

// A filter keeps or omits what has a field that matches a pattern.
type filter struct {
	flag           string // only or omit
	field, pattern string
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	opts, err := parse(args)
	if errors.Is(err, flag.ErrHelp) {
		io.WriteString(stdout, usage)
		return 0
	} else if err != nil {
		fmt.Fprintf(stderr, "geo2gv: %v; see geo2gv -h\n", err)
		return exitUsage
	}
	c := converter{options: opts, stdin: stdin, stderr: stderr}
	var dot bytes.Buffer
	if err = c.convert(&dot); err == nil && opts.strict && c.lonely > 0 {
		fmt.Fprintf(stderr, "geo2gv: --strict: %d of the rows and regions found no partner\n", c.lonely)
		return exitRefused
	}
	if err == nil && opts.output != "" && opts.output != "-" {
		err = writeFile(opts.output, dot.Bytes())
	} else if err == nil {
		_, err = dot.WriteTo(stdout)
	}
	if err != nil {
		fmt.Fprintf(stderr, "geo2gv: %v\n", err)
		return exitFault
	}
	return 0
}

func parse(args []string) (o options, err error) {
	flags := flag.NewFlagSet("geo2gv", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for name, field := range map[string]*string{
		"o": &o.output, "area": &o.area, "value": &o.value, "name": &o.name, "short": &o.short, "key": &o.key, "object": &o.object,
	} {
		flags.StringVar(field, name, "", "")
	}
	for name, field := range map[string]*bool{"all-borders": &o.allBorders, "strict": &o.strict, "q": &o.quiet} {
		flags.BoolVar(field, name, false, "")
	}
	for _, name := range []string{"only", "omit"} {
		flags.Func(name, "", func(text string) error {
			field, pattern, ok := strings.Cut(text, "=")
			if _, err := path.Match(pattern, ""); err != nil || !ok {
				return errors.New("write FIELD=GLOB, as in id=06*")
			}
			o.filters = append(o.filters, filter{name, field, pattern})
			return nil
		})
	}
	flags.Func("decimal", "", oneOf(&o.decimal, table.Point, table.Comma))
	flags.Func("axes", "", oneOf(&o.axes, region.Degrees, region.YUp, region.YDown))
	flags.Float64Var(&o.snap, "snap", 0, "")

	var files []string
	for len(args) > 0 { // flags may follow files
		if args[0] == "-?" {
			return o, flag.ErrHelp
		}
		if err := flags.Parse(args); err != nil {
			return o, err
		}
		if args = flags.Args(); len(args) > 0 {
			files, args = append(files, args[0]), args[1:]
		}
	}
	switch {
	case !(o.snap >= 0) || math.IsInf(o.snap, 0):
		return o, errors.New("--snap must be a distance, 0 or more")
	case len(files) > 2:
		return o, fmt.Errorf("%d files are given, but it takes a map and at most one table", len(files))
	case len(files) == 2 && files[0] == "-" && files[1] == "-":
		return o, errors.New("only one file can be standard input")
	case len(files) == 0:
		files = []string{"-"}
	}
	if o.mapFile = files[0]; len(files) == 2 {
		o.tableFile = files[1]
	} else if o.key != "" {
		return o, errors.New("--key needs a table")
	}
	return o, nil
}

// oneOf returns the setter of a flag that takes one of the choices.
func oneOf[T ~string](field *T, choices ...T) func(string) error {
	return func(text string) error {
		if *field = T(text); !slices.Contains(choices, *field) {
			return fmt.Errorf("use one of %q", choices)
		}
		return nil
	}
}
