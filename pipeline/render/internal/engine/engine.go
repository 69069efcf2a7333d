// Package engine runs the Graphviz that go-graphviz embeds. That is one
// WebAssembly instance for the whole process, so runs take turns.
package engine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing/fstest"

	"github.com/goccy/go-graphviz"
	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"
)

// A Job is one layout and the formats to write it in.
type Job struct {
	DOT     []byte // exactly one graph
	Layout  string
	Formats []string
	Blank   []int             // the nodes whose label is empty, by ascending index
	Files   map[string][]byte // all that Graphviz may read
}

var turn = make(chan struct{}, 1)

// Run returns the job's graph in each of its formats. Graphviz cannot be
// interrupted: if ctx ends first, it finishes the present step in the background.
func Run(ctx context.Context, job Job) ([][]byte, error) {
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var outputs [][]byte
	done := make(chan error, 1)
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Errorf("%v", fault)
			}
			<-turn
		}()
		var err error
		outputs, err = job.run(ctx)
		done <- err
	}()
	select {
	case err := <-done:
		if err != nil && ctx.Err() == nil {
			cause, _, _ := strings.Cut(strings.TrimSpace(err.Error()), "\n") // a stack trace follows
			return nil, fmt.Errorf("the embedded Graphviz failed in %s: %s", job.Layout, cause)
		}
		if err == nil {
			return outputs, nil
		}
	case <-ctx.Done():
	}
	return nil, ctx.Err()
}

// shared is made once: closing a context frees state that all of them use.
var shared *gvc.Context

func (job Job) run(caller context.Context) (outputs [][]byte, err error) {
	ctx := context.Background()
	if shared == nil {
		if shared, err = gvc.NewWithPlugins(ctx); err != nil {
			return nil, err
		}
	}
	graphviz.SetFileSystem(job.fileSystem())
	defer graphviz.SetFileSystem(nil)

	g, err := cgraph.ParseBytes(job.DOT)
	if err != nil || g == nil {
		return nil, errors.Join(err, errors.New("it cannot read the graph"))
	}
	defer g.Close()
	if err := blankLabels(g, job.Blank); err != nil {
		return nil, err
	}
	defer shared.FreeLayout(ctx, g)
	if err := shared.Layout(ctx, g, job.Layout); err != nil {
		return nil, err
	}
	for _, format := range job.Formats {
		if err := caller.Err(); err != nil {
			return nil, err
		}
		var out bytes.Buffer
		if err := shared.RenderData(ctx, g, format, &out); err != nil {
			return nil, err
		}
		outputs = append(outputs, out.Bytes())
	}
	return outputs, nil
}

func (job Job) fileSystem() fs.FS {
	files := fstest.MapFS{}
	for name, data := range job.Files {
		files[name] = &fstest.MapFile{Data: data, Mode: 0o444}
	}
	return files
}

// blankLabels undoes go-graphviz's turning every empty label into the node's name.
func blankLabels(g *cgraph.Graph, blank []int) error {
	if len(blank) == 0 {
		return nil
	}
	n, err := g.FirstNode()
	for i := 0; n != nil && err == nil && len(blank) > 0; i++ {
		if i == blank[0] {
			if blank, err = blank[1:], n.SafeSet("label", "", ""); err != nil {
				break
			}
		}
		n, err = g.NextNode(n)
	}
	return err
}
