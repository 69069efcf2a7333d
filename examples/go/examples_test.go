// Package examples tests that the programs beside it run as their comments say.
package examples

import (
	"os"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func TestBuilder(t *testing.T) {
	svg, log := testenv.Pipe(t, "", "go", "run", "./builder")
	if !strings.Contains(svg, ">kitchen</text>") || !strings.Contains(log, "the hall is at ") || !strings.Contains(log, ",") {
		t.Errorf("wrote %q and\n%s", log, svg)
	}
}

func TestGenerate(t *testing.T) {
	const picture = "generate/door.svg"
	t.Cleanup(func() { os.Remove(picture) })
	testenv.Pipe(t, "", "go", "generate", "./generate")
	if svg, err := os.ReadFile(picture); err != nil || !strings.Contains(string(svg), ">unlock</text>") {
		t.Errorf("%v: wrote %s", err, svg)
	}
}

func TestDraw(t *testing.T) {
	if svg, log := testenv.Pipe(t, "", "go", "run", "./draw", "../flat.gv"); !strings.Contains(svg, ">Kitchen</text>") || log != "" {
		t.Errorf("wrote %q and\n%s", log, svg)
	}
	source, _ := os.ReadFile("draw/main.go")
	page, _ := os.ReadFile("../../docs/library.md")
	if _, program, _ := strings.Cut(string(source), "package main"); program == "" || !strings.Contains(string(page), program) {
		t.Error("docs/library.md does not show this program as it is")
	}
}
