// Package engine runs the Graphviz that go-graphviz embeds. That serves one
// graph at a time, so runs take turns.
package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing/fstest"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/gvmodule"
)

// A Job is one layout and the formats to write it in.
type Job struct {
	DOT     []byte // exactly one graph
	Layout  string
	Formats []string
	Files   map[string][]byte // all that Graphviz may read
	InvertY bool              // as dot's -y
	// Unfreeable tells that Graphviz must not try to free the layout. The memory
	// comes back when the instance is given up.
	Unfreeable bool
	// Spoils tells that Graphviz would not be as new after this job.
	Spoils bool
	// Check, if not nil, is given the bounds of the layout, and may refuse it.
	Check func(bounds geom.Rect) error
}

var (
	turn    = make(chan struct{}, 1)
	current *instance // belongs to whoever has the turn; nil if a new one is needed
)

// Run returns the job's graph in each of its formats. Graphviz cannot be
// interrupted: if ctx ends first, it finishes the present step in the background.
func Run(ctx context.Context, job Job) ([][]byte, error) {
	if err := Usable(); err != nil {
		return nil, err
	}
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var outputs [][]byte
	done := make(chan error, 1)
	go func() {
		var err error
		outputs, err = job.attempt(ctx, job.Layout != "nop2")
		if _, failed := errors.AsType[failure](err); failed && gvmodule.IsAbridged() {
			outputs, err = job.attempt(ctx, true) // it may have needed what is left out
		}
		<-turn
		done <- err
	}()
	select {
	case err := <-done:
		return outputs, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// A failure is a fault within Graphviz.
type failure struct{ layout, cause string }

func (f failure) Error() string {
	return "the embedded Graphviz failed in " + f.layout + ": " + f.cause
}

// attempt runs the job in the current instance, and gives that up if it has
// failed or has grown large. With whole set, an abridged one will not do.
func (job Job) attempt(ctx context.Context, whole bool) (outputs [][]byte, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			if current = nil; outputs == nil { // else only freeing has failed
				cause, _, _ := strings.Cut(strings.TrimSpace(fmt.Sprint(fault)), "\n") // a stack trace follows
				err = failure{job.Layout, cause}
			}
		}
	}()
	if current == nil || whole && current.abridged {
		current = newInstance(whole)
	}
	defer current.enter()()
	defer current.useFiles(job.fileSystem())()
	in := current
	g := in.layOut(job)
	defer in.invertY(job.InvertY)()
	if job.Check != nil {
		err = job.Check(in.bounds(g))
	}
	var made [][]byte
	for _, format := range job.Formats {
		if err = cmp.Or(err, ctx.Err()); err == nil {
			made = append(made, in.render(g, format))
		}
	}
	outputs = made
	if job.Spoils || in.Memory().Size() > largestMemory {
		current = nil
	} else if !job.Unfreeable {
		in.call("gvFreeLayout", in.context, g)
		in.call("agclose", g)
	}
	return outputs, err
}

// largestMemory is the size beyond which an instance is not used again. Its
// memory never shrinks, and Graphviz loses some with every graph. At this size,
// loading a new one adds about a hundredth to the time of a series of graphs.
const largestMemory = 8 << 20

// layOut reads the job's graph and gives it its layout. Like render it uses
// Graphviz's own functions, since go-graphviz's wrappers of them never free the
// input or the output, drop the error codes, and fill in empty labels.
func (in *instance) layOut(job Job) (g address) {
	// Memory is copied whenever it grows, so it gets at once what most graphs need.
	const least, perByte, most = 192 << 10, 12, 1 << 30
	in.call("free", in.call("malloc", address(min(least+perByte*len(job.DOT), most))))
	source, layout := in.newString(job.DOT), in.newString([]byte(job.Layout))
	if g = in.call("agmemread", source); g == 0 {
		panic("it cannot read the graph")
	}
	in.call("free", source)
	if in.call("gvLayout", in.context, g, layout) != 0 {
		panic("it cannot lay the graph out")
	}
	in.call("free", layout)
	return g
}

// invertY sets the variable behind dot's -y, until restore is called.
func (in *instance) invertY(on bool) (restore func()) {
	at := address(in.ExportedGlobal("Y_invert").Get())
	if on {
		in.bytes(at, 1)[0] = 1
	}
	return func() { in.bytes(at, 1)[0] = 0 }
}

// bounds returns the box round a graph that has its layout.
func (in *instance) bounds(g address) geom.Rect {
	const graphInfo, infoBounds = 16, 16 // the places of fields in Agraph_t and Agraphinfo_t
	at := in.word(g+graphInfo) + infoBounds
	return geom.Rect{Min: geom.Pt(in.float(at), in.float(at+8)), Max: geom.Pt(in.float(at+16), in.float(at+24))}
}

// render returns a graph that has its layout in a format, or nothing.
func (in *instance) render(g address, format string) []byte {
	if format == "fig" {
		defer in.escapeFig()()
	}
	name, result := in.newString([]byte(format)), in.newWords(0, 0)
	in.call("gvRenderData", in.context, g, name, result, result+wordSize)
	data := in.word(result)
	out := append([]byte(nil), in.bytes(data, in.word(result+wordSize))...)
	for _, p := range []address{data, name, result} {
		in.call("free", p)
	}
	return out
}

func (job Job) fileSystem() fs.FS {
	files := fstest.MapFS{}
	for name, data := range job.Files {
		files[name] = &fstest.MapFile{Data: data, Mode: 0o444}
	}
	return files
}
