// Gallery draws graphs in every layout, beside Graphviz's dot if that is
// installed, and writes one HTML page of the pictures. It prefers the Graphviz 14
// that .ci/graphviz-14 installs.
//
//	go run ./tools/gallery [-out gallery] [files]
//
// Without files it draws examples/*.gv.
package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"html/template"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/graphviz14"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

//go:embed page.html
var page string

// A section shows one file.
type section struct {
	Name, Source string
	Figures      []figure
}

// A figure is one drawing, or the reason why there is none.
type figure struct {
	Title, Note string
	svg         []byte
	File        string
}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "gallery", "the `directory` to write to")
	flag.Parse()
	files := flag.Args()
	if len(files) == 0 {
		files, _ = filepath.Glob("examples/*.gv")
	}
	if err := writeGallery(context.Background(), files, *out); err != nil {
		log.Fatal(err)
	}
	fmt.Println(filepath.Join(*out, "index.html"))
}

func writeGallery(ctx context.Context, files []string, out string) error {
	if len(files) == 0 {
		return errors.New("no graphs: name some files, or run this in the project's root")
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sections []section
	for i, file := range files {
		s, err := drawFile(ctx, file)
		if err != nil {
			return err
		}
		for k := range s.Figures {
			if f := &s.Figures[k]; f.svg != nil {
				f.File = fmt.Sprintf("%d-%s-%d.svg", i+1, s.Name, k+1)
				if err := os.WriteFile(filepath.Join(out, f.File), f.svg, 0o666); err != nil {
					return err
				}
			}
		}
		sections = append(sections, s)
	}
	var html bytes.Buffer
	if err := template.Must(template.New("").Parse(page)).Execute(&html, sections); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, "index.html"), html.Bytes(), 0o666)
}

// drawFile draws the first graph of a file in every way.
func drawFile(ctx context.Context, file string) (section, error) {
	source, err := os.ReadFile(file)
	if err != nil {
		return section{}, err
	}
	graphs, err := dotio.Read(file, source)
	if err != nil {
		return section{}, err
	}
	if len(graphs) == 0 {
		return section{}, fmt.Errorf("%s holds no graph", file)
	}
	s := section{Name: strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), Source: strings.ToValidUTF8(string(source), "?")}
	s.Figures = append(s.Figures, drawWithDot(ctx, graphs[0]))
	for _, l := range pipeline.Layouts() {
		if l.Name != "auto" { // is one of the others
			s.Figures = append(s.Figures, draw(ctx, graphs[0], l.Name))
		}
	}
	return s, nil
}

func draw(ctx context.Context, g *dotio.Graph, layout string) figure {
	var svg bytes.Buffer
	result, err := pipeline.Layout(ctx, g, pipeline.Options{Layout: layout})
	if err == nil {
		_, err = render.Write(ctx, result, render.Target{Format: "svg", To: &svg})
	}
	if err != nil {
		return figure{Title: layout, Note: err.Error()}
	}
	return figure{Title: layout, Note: fmt.Sprint("crossings: ", result.Report.Crossings), svg: svg.Bytes()}
}

func drawWithDot(ctx context.Context, g *dotio.Graph) figure {
	const title = "Graphviz dot"
	dot := graphviz14.Program("dot")
	version, err := exec.CommandContext(ctx, dot, "-V").CombinedOutput()
	if err != nil || bytes.Contains(version, []byte("dot-canon")) {
		return figure{Title: title, Note: "not installed"}
	}
	var text bytes.Buffer
	g.WriteTo(&text)
	cmd := exec.CommandContext(ctx, dot, "-Glayout=dot", "-Tsvg")
	cmd.Stdin = &text
	svg, err := cmd.Output()
	if err != nil {
		return figure{Title: title, Note: err.Error()}
	}
	return figure{Title: title, Note: strings.TrimPrefix(strings.TrimSpace(string(version)), "dot - graphviz "), svg: svg}
}
