package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A bench runs programs on generated files in a scratch folder.
type bench struct {
	dir     string
	runs    int
	limit   time.Duration
	layouts []string
}

func (b *bench) product() string { return filepath.Join(b.dir, "dot-canon.exe") }

// A timing is the cost of a whole process, or the reason why there is none.
type timing struct {
	seconds   float64
	megabytes int64 // 0 where the system does not tell
	failure   string
}

func (t timing) String() string {
	switch {
	case t.failure != "":
		return t.failure
	case t.seconds < 0.1:
		return fmt.Sprintf("%.1f ms", 1000*t.seconds)
	}
	return fmt.Sprintf("%.2f s", t.seconds)
}

func (t timing) memory() string {
	if t.megabytes == 0 {
		return "–"
	}
	return fmt.Sprintf("%d MB", t.megabytes)
}

// over returns the ratio of two times.
func (t timing) over(base timing) string {
	if t.failure != "" || base.failure != "" {
		return "–"
	}
	return fmt.Sprintf("%.2f", t.seconds/base.seconds)
}

// once times one run of a program, whose output is discarded.
func (b *bench) once(argv ...string) timing { return b.onceInto(os.DevNull, argv...) }

// onceInto times one run of a program, whose output goes to a file.
func (b *bench) onceInto(path string, argv ...string) timing {
	out, err := os.Create(path)
	check(err)
	defer out.Close()
	ctx, cancel := context.WithTimeout(context.Background(), b.limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Stdout = out
	start := time.Now()
	switch err := cmd.Run(); {
	case errors.Is(err, exec.ErrNotFound):
		return timing{failure: "not installed"}
	case ctx.Err() != nil:
		return timing{failure: fmt.Sprintf("over %.0f s", b.limit.Seconds())}
	case err != nil:
		return timing{failure: err.Error()}
	}
	return timing{seconds: time.Since(start).Seconds(), megabytes: peakMegabytes(cmd.ProcessState)}
}

// median returns the median of several timings, or the first failure.
func (b *bench) median(run func() timing) timing {
	var timings []timing
	for range b.runs {
		t := run()
		if t.failure != "" {
			return t
		}
		timings = append(timings, t)
	}
	slices.SortFunc(timings, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
	return timings[len(timings)/2]
}

func (b *bench) time(argv ...string) timing {
	return b.median(func() timing { return b.once(argv...) })
}

// write puts a text in a file of the scratch folder, and returns its path.
func (b *bench) write(name, text string) string {
	path := filepath.Join(b.dir, name)
	check(os.WriteFile(path, []byte(text), 0o666))
	return path
}

// file returns a DOT file of a graph of the family. Another process generates
// it, because a child's peak memory starts at its parent's.
func (b *bench) file(family string, nodes int) string {
	path := filepath.Join(b.dir, fmt.Sprintf("%s-%d.gv", family, nodes))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	self, err := os.Executable()
	check(err)
	file, err := os.Create(path)
	check(err)
	cmd := exec.Command(self, "-emit", family, "-nodes", strconv.Itoa(nodes))
	cmd.Stdout, cmd.Stderr = file, os.Stderr
	check(errors.Join(cmd.Run(), file.Close()))
	return path
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}

func table(title string, columns ...any) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(columns)-1))
}

// count formats a number with commas.
func count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}
