package cli

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A Watcher tells which inputs to draw again; package watch has the one in use.
type Watcher interface {
	// Add ties a file, which is about to be read, to the input that needs it.
	Add(path, input string) error
	// Wrote keeps a file that the command has written from counting as saved.
	Wrote(path string)
	// Wait returns the inputs whose files are saved next.
	Wait() (inputs []string, err error)
}

// watch draws the inputs, and draws them again after each save until it is interrupted.
func watch(cfg *config, env Env) int {
	watcher, err := env.Late().NewWatcher()
	for round := *cfg; err == nil; {
		start := time.Now()
		r := run{config: &round, env: env, watcher: watcher}
		status := "drawn"
		if r.once() != exitDone {
			status = "failed; the last good picture stays"
		}
		if !cfg.quiet {
			fmt.Fprintf(env.Stderr, "%s %s: %s (%.2f s); watching for changes\n",
				time.Now().Format(time.TimeOnly), listed(round.files), status, time.Since(start).Seconds())
		}
		var saved []string
		// A file of -o holds the pictures of all the inputs, so it needs them all.
		if saved, err = watcher.Wait(); cfg.autoName {
			round.files = slices.DeleteFunc(slices.Clone(cfg.files), func(file string) bool { return !slices.Contains(saved, file) })
		}
		round.warnings = nil
	}
	fmt.Fprintln(env.Stderr, "dot-canon: cannot watch the files:", err)
	return exitFile
}

func listed(files []string) string {
	if len(files) > 3 {
		return fmt.Sprint(len(files), " files")
	}
	return strings.Join(files, ", ")
}

// needs notes, under --watch, that an input is drawn from the file at path.
func (r *run) needs(input, path string) error {
	if r.watcher == nil {
		return nil
	}
	if err := r.watcher.Add(path, input); err != nil {
		return &fileError{"watch", path, err}
	}
	return nil
}

// needsImages is needs for each image that g names, and for each place where
// one would be found first.
func (r *run) needsImages(g *dotio.Graph, o *outcome) {
	if r.watcher == nil {
		return
	}
	path, seen := measure.ImagePathOf(g.Attrs), map[string]bool{"": true}
	need := func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		for _, file := range path.Candidates(name) {
			if err := r.needs(o.file, file); err != nil {
				o.warn([]string{err.Error()})
			}
		}
	}
	scan := func(attrs *dotio.Attrs) {
		for a := range attrs.All() {
			if a.Name == "image" || a.Name == "shapefile" {
				need(a.Value)
			} else if a.HTML {
				measure.EditMarkup(a.Value, func(tag, name, value string) string {
					if tag == "IMG" && strings.EqualFold(name, "src") {
						need(value)
					}
					return value
				})
			}
		}
	}
	scan(g.Attrs)
	for _, n := range g.Nodes {
		scan(n.Attrs)
	}
	for _, e := range g.Edges {
		scan(e.Attrs)
	}
	for _, s := range g.Subgraphs {
		scan(s.Attrs)
	}
}
