package dotio

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestLineLengthFoldsStringsAndKeepsTheirValues(t *testing.T) {
	write := func(source string) (*Graph, string) {
		graphs, err := Read("a.gv", []byte(source))
		if err != nil {
			t.Fatalf("%v in\n%s", err, source)
		}
		var out strings.Builder
		graphs[0].WriteTo(&out)
		return graphs[0], out.String()
	}
	words := strings.Repeat("abcd ", 30)
	for length, want := range map[string]int{"60": 2, "100": 1, "0": 0, "59": 0, "wide": 0} {
		_, out := write(`digraph{linelength=` + length + ` a[label="` + words + `" xlabel=<"` + words + `>] a->b}`)
		if got := strings.Count(out, "\\\n"); got != want {
			t.Errorf("linelength=%s makes %d breaks, want %d:\n%s", length, got, want, out)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{" ", " ", ",", "word", "é", `\"`, `\\`, `\ `, `\l`, "<", ">", "->", "\n"}
	for range 200 {
		var text strings.Builder
		for range 150 {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		value := strings.Replace(text.String(), "\n", "", 10)
		before, out := write(fmt.Sprintf(`digraph{linelength=60 "%s"[label="%[1]s"] "%[1]s"->b}`, value))
		after, _ := write(out)
		if a, b := before.Nodes[0], after.Nodes[0]; len(after.Nodes) != 2 || a.Name != b.Name || a.Attrs.Get("label") != b.Attrs.Get("label") {
			t.Fatalf("%q has become %q", a.Name, b.Name)
		}
	}
}
