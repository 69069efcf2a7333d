// Bench builds dot-canon, times it beside whichever peers are installed, and
// prints the Markdown tables of docs/performance.md. Run it from the project's
// root:
//
//	go run ./tools/bench [flags] [table...]
//
// The tables are large, huge, growth, dependencies, tangled, labels, small, plans,
// kept, whiteboards and embedding. With none named, it prints them all.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/dot-canon/dot-canon/internal/graphviz14"
	"github.com/dot-canon/dot-canon/pipeline"
)

var tables = []string{"large", "huge", "growth", "dependencies", "tangled", "labels", "small", "plans", "kept", "whiteboards", "embedding"}

// The programs of Graphviz, from version 14 if that is installed.
var dot, sfdp = graphviz14.Program("dot"), graphviz14.Program("sfdp")

// failure carries an error out of run, past the removal of the scratch folder.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func main() {
	defer func() {
		if r := recover(); r != nil {
			if _, ok := r.(failure); !ok {
				panic(r)
			}
			fmt.Fprintln(os.Stderr, "bench:", r)
			os.Exit(1)
		}
	}()
	run()
}

func run() {
	var b bench
	nodes := flag.Int("nodes", 100_000, "nodes in the large graphs; the huge one has ten times as many, and no dependency graph has more")
	layouts := flag.String("layouts", "rectdual,ri,visibility,layered,auto", "layouts to time")
	files := flag.String("files", "examples", "`folder` of small .gv files")
	emit := flag.String("emit", "", "only write a graph of this `family`, such as mesh, star or dependencies, as DOT")
	drawing := flag.String("crossings", "", "only count the crossings in this `file` of laid-out DOT")
	flag.IntVar(&b.runs, "runs", 3, "runs of which the median counts")
	flag.DurationVar(&b.limit, "limit", time.Minute, "time after which a run is stopped")
	flag.Parse()
	if *drawing != "" {
		printCrossings(*drawing)
		return
	}
	if i := slices.IndexFunc(digraphs, func(f family) bool { return f.name == *emit }); i >= 0 && *nodes > 0 {
		check(writeDOT(os.Stdout, digraphs[i].edges(*nodes), true))
		return
	}
	if *nodes < 100 || b.runs < 1 {
		check(fmt.Errorf("-nodes must be at least 100, and -runs at least 1"))
	}
	if *emit != "" {
		i := slices.IndexFunc(families, func(f family) bool { return f.name == *emit })
		if i < 0 {
			check(fmt.Errorf("no family is called %q", *emit))
		}
		check(writeDOT(os.Stdout, families[i].edges(*nodes), false))
		return
	}
	for _, name := range flag.Args() {
		if !slices.Contains(tables, name) {
			check(fmt.Errorf("no table is called %q; there are %s", name, strings.Join(tables, ", ")))
		}
	}

	var err error
	b.layouts = strings.Split(*layouts, ",")
	b.dir, err = os.MkdirTemp("", "dot-canon-bench")
	check(err)
	defer os.RemoveAll(b.dir)
	build := exec.Command("go", "build", "-o", b.product(), "./cmd/dot-canon")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as it is installed and released
	build.Stderr = os.Stderr
	check(build.Run())

	fmt.Println(machine())
	wanted := func(table string) bool { return flag.NArg() == 0 || slices.Contains(flag.Args(), table) }
	if wanted("large") {
		b.large(*nodes)
	}
	if wanted("huge") {
		b.huge(*nodes)
	}
	if wanted("growth") {
		b.growth(*nodes)
	}
	if wanted("dependencies") {
		b.dependencies(*nodes)
	}
	if wanted("tangled") {
		b.tangled()
	}
	if wanted("labels") {
		b.labels()
	}
	if wanted("small") {
		b.small(*files)
	}
	if wanted("plans") {
		b.plans()
	}
	if wanted("whiteboards") {
		b.whiteboards()
	}
	if wanted("kept") {
		b.kept()
	}
	if wanted("embedding") { // last, because it makes this process large
		b.embedding(*nodes)
	}
}

func printCrossings(path string) {
	data, err := os.ReadFile(path)
	check(err)
	pictures, err := pipeline.ReadGeometry(path, data)
	check(err)
	for _, p := range pictures {
		fmt.Println(crossings(p))
	}
}

// machine describes the hardware and the versions.
func machine() string {
	text := fmt.Sprintf("Measured on %d cores", runtime.NumCPU())
	info, _ := os.ReadFile("/proc/cpuinfo") // Linux only
	for line := range strings.Lines(string(info)) {
		if key, model, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			text += " (" + strings.TrimSpace(model) + ")"
			break
		}
	}
	text += fmt.Sprintf(", %s/%s, with %s", runtime.GOOS, runtime.GOARCH, runtime.Version())
	out, _ := exec.Command(dot, "-V").CombinedOutput()
	if _, version, ok := strings.Cut(string(out), "version "); ok {
		text += " and Graphviz " + strings.Fields(version)[0]
	}
	return text + "."
}
