package lint

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
)

func read(t testing.TB, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Read("in.gv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return graphs[0]
}

func TestBadValues(t *testing.T) {
	for setting, want := range map[string]string{
		`shape=elipse`: `"ellipse"`, `shape=mrecord`: `"Mrecord"`, `color=rde`: `"red"`, `style=Filled`: `"filled"`, `style="bold,doted"`: `"dotted"`, `style="filled rounded"`: `"filled,rounded"`,
		`style=wavy`: `use one of solid`, `arrowhead=None`: `"none"`, `arrowtail=dimond`: `"diamond"`, `arrowhead=o`: `arrow shape`,
		`arrowhead=dotx`: `"dot"`, `rankdir=lr`: `"LR"`, `rankdir=TD`: `"TB"`, `rankdir=up`: `TB, LR`, `rank=Same`: `"same"`,
		`dir=backward`: `unknown value`, `labelloc=T`: `"top"`, `constraint=flase`: `"false"`, `width="2,5"`: `"2.5"`,
		`ranksep="1,5 equally"`: `"1.5 equally"`, `ratio="0,7"`: `"0.7"`, `fontsize=large`: `not a number`, `fixedsize=Shape`: `unknown`,
	} {
		for _, statement := range []string{"graph", "a"} {
			name, _, _ := strings.Cut(setting, "=")
			got := Check(read(t, fmt.Sprintf("graph {\n%5s [%s] }", statement, setting)))
			if len(got) != 1 || !strings.HasPrefix(got[0], fmt.Sprintf("in.gv:2:%d: %s: ", len(name)+9, name)) || !strings.Contains(got[0], want) {
				t.Errorf("%s [%s]: got %q, want %s", statement, setting, got, want)
			}
		}
	}
}

func TestGoodValues(t *testing.T) {
	const text = `digraph { rankdir=BT ranksep=equally ratio=fill size="7,5" margin="0.1,0.2" labelloc=top labeljust=r compound=1 own=rde
		a [style="filled, rounded,setlinewidth(2)" fillcolor="Red;0.3:#0000ff80" fixedsize=shape fontsize="12pt" color="" width=".5"]
		b [colorscheme=set312 color=12 fontcolor=black] { rank=same a b }
		a -> b [arrowhead=lteeoldiamond arrowtail=invempty constraint=No] a -> b [arrowhead=halfopen arrowtail=ediamond] }`
	if got := Check(read(t, text)); len(got) > 0 {
		t.Error(strings.Join(got, "\n"))
	}
}

func TestEachValueIsReportedOnceAndInOrder(t *testing.T) {
	got := Check(read(t, "graph { a -- b [dir=x]\nnode [color=3] c [colorscheme=blues9] d e [style=bold] f\nrank=x {} }"))
	for i := range got {
		got[i], _, _ = strings.Cut(got[i], ": unknown")
	}
	if want := []string{"in.gv:1:21: dir", "in.gv:2:13: color", "in.gv:3:6: rank"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkMillionEdges(b *testing.B) {
	var text strings.Builder
	for i := range 1_000_000 {
		fmt.Fprintf(&text, "%d->%d[weight=%d color=\"#%06x\"]\n", i/3, i/3+i%3+1, i%97, i)
	}
	g := read(b, "digraph { edge [style=bold]"+text.String()+"}")
	for b.Loop() {
		Check(g)
	}
}

func TestUnknownOwnAttributes(t *testing.T) {
	for name, want := range map[string]string{
		"canon_layuot": `mean "canon_layout"`, "Canon_Gap": `mean "canon_gap"`, "canon_minwidth": `mean "canon_min_width"`,
		"canon_quality": "use one of", "canon_": "use one of",
	} {
		got := Check(read(t, fmt.Sprintf("graph {\na [%s=1] b [%[1]s=2] }", name)))
		if len(got) != 1 || !strings.HasPrefix(got[0], "in.gv:2:") || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %s", name, got, want)
		}
	}
	for _, name := range slices.Concat(ownNames, writtenNames, []string{"canon", "canonical"}) {
		if got := Check(read(t, fmt.Sprintf("graph { %s=1 }", name))); len(got) > 0 {
			t.Errorf("%s: %q", name, got)
		}
	}
}
