package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dot-canon/dot-canon/algo/planarity"
)

// networkx reads the edges of a generated file and draws them on a grid.
const networkx = `import sys, networkx
edges = (line.rstrip(";\n").split(" -- ") for line in open(sys.argv[1]) if "--" in line)
networkx.planar_layout(networkx.Graph(list(edges)))`

// large compares the layouts with other programs on one large graph.
func (b *bench) large(nodes int) {
	file := b.file("mesh", nodes)
	table("A mesh of "+count(nodes)+" nodes", "Program", "Time", "Share of `nop`", "Peak memory")
	base := b.time("nop", file)
	line := func(name string, t timing) { row(name, t, t.over(base), t.memory()) }
	for _, layout := range b.layouts {
		line("`dot-canon -K"+layout+"`", b.time(b.product(), "-K"+layout, file))
	}
	line("Graphviz `nop` (only reads and writes)", base)
	line("Graphviz `sfdp`", b.once(sfdp, file))
	line("Graphviz `dot`", b.once(dot, file))
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if b.once(python, "-c", "import networkx, numpy").failure == "" {
			line("networkx `planar_layout`", b.once(python, "-c", networkx, file))
			break
		}
	}
}

// huge shows what ten times the nodes cost.
func (b *bench) huge(nodes int) {
	table("A mesh of "+count(10*nodes)+" nodes", "Layout", "Time", "Times that of "+count(nodes), "Peak memory")
	for _, layout := range b.layouts {
		base := b.time(b.product(), "-K"+layout, b.file("mesh", nodes))
		t := b.once(b.product(), "-K"+layout, b.file("mesh", 10*nodes))
		row("`"+layout+"`", t, t.over(base), t.memory())
	}
}

// growth looks for a kind of graph on which a layout is not linear.
func (b *bench) growth(nodes int) {
	columns := []any{"Graph"}
	for _, layout := range b.layouts {
		columns = append(columns, "`"+layout+"`")
	}
	table(fmt.Sprintf("Time at %s nodes, and growth from %s", count(nodes), count(nodes/10)), columns...)
	for _, f := range families {
		cells := []any{f.name}
		for _, layout := range b.layouts {
			base := b.time(b.product(), "-K"+layout, b.file(f.name, nodes/10))
			t := b.time(b.product(), "-K"+layout, b.file(f.name, nodes))
			cells = append(cells, fmt.Sprintf("%v, ×%s", t, t.over(base)))
		}
		row(cells...)
	}
}

// small times one process per file.
func (b *bench) small(folder string) {
	files, err := filepath.Glob(filepath.Join(folder, "*.gv"))
	if err != nil || len(files) == 0 {
		check(fmt.Errorf("%s holds no .gv files; run from the project's root, or name a folder with -files", folder))
	}
	table(fmt.Sprintf("%d small files, one process each", len(files)), "Format", "Median", "Slowest", "Median of `dot`", "Median ratio")
	for _, format := range []string{"dot", "svg", "png"} {
		var pairs [][2]timing
		for _, file := range files {
			pairs = append(pairs, [2]timing{b.time(b.product(), "-T"+format, file), b.time(dot, "-T"+format, file)})
		}
		sortedBy := func(key func([2]timing) float64) [][2]timing {
			return slices.SortedFunc(slices.Values(pairs), func(p, q [2]timing) int { return cmp.Compare(key(p), key(q)) })
		}
		ours := sortedBy(func(p [2]timing) float64 { return p[0].seconds })
		dots := sortedBy(func(p [2]timing) float64 { return p[1].seconds })
		ratios := sortedBy(func(p [2]timing) float64 { return p[0].seconds / p[1].seconds })
		if ours[0][0].failure != "" {
			check(fmt.Errorf("a file of %s fails as %s: %v", folder, format, ours[0][0]))
		}
		middle := len(pairs) / 2
		row("`-T"+format+"`", ours[middle][0], ours[len(ours)-1][0], dots[middle][1], ratios[middle][0].over(ratios[middle][1]))
	}
}

// embedding times the planarity test alone, beside Boyer's C program.
func (b *bench) embedding(nodes int) {
	table("Embedding a mesh of "+count(nodes)+" nodes, without reading or writing", "Implementation", "Time", "Ratio")
	n, edges := side(nodes)*side(nodes), mesh(nodes)
	path := filepath.Join(b.dir, "adjacency.txt")
	file, err := os.Create(path)
	check(err)
	check(errors.Join(writeAdjacency(file, n, edges), file.Close()))
	peer := b.median(func() timing {
		out, err := exec.Command("planarity", "-s", "-p", path, filepath.Join(b.dir, "embedding.txt")).CombinedOutput()
		if errors.Is(err, exec.ErrNotFound) {
			return timing{failure: "not installed"}
		}
		var t timing
		_, rest, _ := strings.Cut(string(out), "executed in ")
		if _, err := fmt.Sscan(rest, &t.seconds); err != nil {
			t.failure = "gave no time"
		}
		return t
	})
	ours := b.median(func() timing {
		start := time.Now()
		if _, planar := planarity.Embed(n, edges); !planar {
			return timing{failure: "wrong answer"}
		}
		return timing{seconds: time.Since(start).Seconds()}
	})
	row("`algo/planarity`", ours, ours.over(peer))
	row("Boyer's `planarity`, by its own clock", peer, peer.over(peer))
}
