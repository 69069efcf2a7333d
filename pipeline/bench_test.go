package pipeline

import (
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// BenchmarkAroundTheLayout times what every layout pays for a large graph.
func BenchmarkAroundTheLayout(b *testing.B) {
	var statements []string
	for _, e := range gen.Triangulation(100_000, 1).EdgeList() {
		statements = append(statements, fmt.Sprintf("n%d -- n%d;", e.U, e.V))
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(statements), func(i, j int) { statements[i], statements[j] = statements[j], statements[i] })
	text := join("graph {", statements)
	data, g, r := []byte(text), parse(b, text), layOut(b, text, Options{Layout: "visibility"})
	stage := func(name string, run func() error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	stage("read", func() error { _, err := dotio.Read("", data); return err })
	stage("measure", func() error { _, err := newModel(b.Context(), g, Options{}, nil); return err })
	stage("write", func() error { _, err := r.WriteTo(io.Discard); return err })
}
