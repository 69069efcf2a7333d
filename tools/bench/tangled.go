package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

//go:embed peer.js
var peerScript string

// A rival is a program that draws a digraph in ranks, and writes DOT.
type rival struct {
	name string
	argv []string // the file comes last
}

// rivals returns dot-canon, and then those of its peers that are installed.
func (b *bench) rivals() []rival {
	list := []rival{{"dot-canon", []string{b.product()}}}
	if _, err := exec.LookPath(dot); err == nil {
		list = append(list, rival{"`dot`", []string{dot}})
	}
	script := b.write("peer.js", peerScript)
	for _, peer := range []string{"elkjs", "dagre"} {
		r := rival{peer, []string{"node", script, peer}}
		if b.once(append(r.argv, b.file("dependencies", 5))...).failure == "" {
			list = append(list, r)
		} else {
			fmt.Fprintf(os.Stderr, "bench: %s is left out; docs/performance.md tells how to install it\n", peer)
		}
	}
	return list
}

// draw times a rival on a file, and counts the crossings of its drawing if asked to.
func (b *bench) draw(r rival, file string, counted bool) (t timing, crossings int) {
	const slow = 3 // seconds, beyond which one run is exact enough
	drawing := filepath.Join(b.dir, "drawing.gv")
	argv := append(slices.Clone(r.argv), file)
	if t = b.onceInto(drawing, argv...); t.failure != "" {
		return t, 0
	}
	if t.seconds < slow {
		t = b.time(argv...)
	}
	if counted { // by another process, to keep this one small
		self, err := os.Executable()
		check(err)
		out, err := exec.Command(self, "-crossings", drawing).Output()
		check(err)
		crossings, err = strconv.Atoi(strings.TrimSpace(string(out)))
		check(err)
	}
	return t, crossings
}

// dependencies compares the programs on tangled graphs of growing size.
func (b *bench) dependencies(largest int) {
	const mostCounted = 3000 // nodes; counting takes time in step with the crossings
	rivals := b.rivals()
	columns := []any{"Nodes"}
	for _, r := range rivals {
		columns = append(columns, r.name)
	}
	table("Dependency graphs: time and crossings", append(columns, "Memory of dot-canon")...)
	failed := make([]bool, len(rivals))
	for _, nodes := range []int{100, 300, 1000, 3000, 10_000, 30_000} {
		if nodes > largest {
			break
		}
		cells, memory := []any{count(nodes)}, "–"
		for i, r := range rivals {
			if failed[i] {
				cells = append(cells, "–")
				continue
			}
			t, crossings := b.draw(r, b.file("dependencies", nodes), nodes <= mostCounted)
			cell := t.String()
			if failed[i] = t.failure != ""; !failed[i] && nodes <= mostCounted {
				cell += ", " + count(crossings)
			}
			if cells = append(cells, cell); i == 0 {
				memory = t.memory()
			}
		}
		row(append(cells, memory)...)
	}
}

// tangled compares the programs on small graphs that need crossings.
func (b *bench) tangled() {
	var files []string
	for _, family := range []string{"dependencies", "states", "stages"} {
		for _, nodes := range []int{12, 16, 20, 25, 30, 40, 50, 60} {
			files = append(files, b.file(family, nodes))
		}
	}
	table(fmt.Sprintf("%d small tangled files, one process each", len(files)), "Program", "Median", "Slowest", "Crossings in all")
	for _, r := range b.rivals() {
		var timings []timing
		total := 0
		for _, file := range files {
			t, crossings := b.draw(r, file, true)
			timings, total = append(timings, t), total+crossings
		}
		slices.SortFunc(timings, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
		if timings[0].failure != "" {
			row(r.name, timings[0], "–", "–")
		} else {
			row(r.name, timings[len(timings)/2], timings[len(timings)-1], count(total))
		}
	}
}
