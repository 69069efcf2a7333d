package stale

import (
	"bufio"
	"bytes"
	"fmt"
	"hash/fnv"
	"reflect"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

// sourceTitle starts the comment that holds the hash of a picture's source.
const sourceTitle = "dot-canon drew this from source "

// Source returns the text of a comment that identifies a graph and the options
// of its layout. When a picture is stale, it tells a new version of the program
// from an edit. So it must not change between versions: it has nothing of how
// the file is spelt, nor any option that is unset.
func Source(g *dotio.Graph, options pipeline.Options) string {
	sum := fnv.New64a()
	w := bufio.NewWriter(sum)
	list := func(attrs *dotio.Attrs) {
		for a := range attrs.All() {
			if a.Name != "imagepath" && a.Name != "canon_filepath" { // these may differ from machine to machine
				fmt.Fprintf(w, " %q=%q,%t", a.Name, strings.ReplaceAll(a.Value, "\r", ""), a.HTML)
			}
		}
		w.WriteByte('\n')
	}
	fmt.Fprintf(w, "%q %t", g.Name, g.Directed)
	list(g.Attrs)
	for _, n := range g.Nodes {
		fmt.Fprintf(w, "%q", strings.ReplaceAll(n.Name, "\r", ""))
		list(n.Attrs)
	}
	for _, e := range g.Edges {
		fmt.Fprint(w, e.Tail, e.Head)
		list(e.Attrs)
	}
	for _, s := range g.Subgraphs {
		fmt.Fprintf(w, "%q %d %v", s.Name, s.Parent, s.Nodes)
		list(s.Attrs)
	}
	options.Like, options.Connectivity = nil, false // neither is a matter of the source
	if options.Layout == "dot" {
		options.Layout = ""
	}
	for field, value := range reflect.ValueOf(options).Fields() {
		if !value.IsZero() {
			fmt.Fprintln(w, field.Name, reflect.Indirect(value))
		}
	}
	w.Flush()
	return fmt.Sprintf("%s%016x", sourceTitle, sum.Sum64())
}

// sourcesIn returns the hashes of the pictures in a file.
func sourcesIn(file []byte) (hashes []string) {
	for _, text := range bytes.Split(file, []byte(sourceTitle))[1:] {
		hash, _, _ := bytes.Cut(text, []byte(" "))
		hashes = append(hashes, string(hash))
	}
	return hashes
}
