package colour

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-graphviz"
)

// The embedded Graphviz draws black what it does not know, so it can judge
// every colour that is not black itself.
func TestAgreesWithGraphviz(t *testing.T) {
	cases := [][2]string{}
	for _, name := range names() {
		if name != "black" && name != "gray0" && name != "grey0" {
			cases = append(cases, [2]string{name})
		}
	}
	for key := range table() {
		scheme, isScheme := strings.CutPrefix(key, "/")
		if !isScheme {
			continue
		}
		size := len(schemeDigits(scheme))
		for i := range size {
			cases = append(cases, [2]string{fmt.Sprint(i + 1), scheme})
		}
		cases = slices.DeleteFunc(cases, func(c [2]string) bool { return c == [2]string{"9", "greys9"} }) // which is black
		cases = append(cases, [2]string{fmt.Sprint("/", scheme, "/", size-1)}, [2]string{fmt.Sprint(size + 1), scheme})
	}
	for _, name := range []string{"RED", " red", "red ", "light blue", "red5", "gray101", "#f0f", "#f0f8", "#ff00ff", "#ff 00 ff", "#ff00ff80",
		"#gg0000", "ff0000", "0.1 0.2 0.3", ".5,1,1", "0.1,0.5", "3", "/red", "//red", "/x11/red", "/svg/aqua", "/blues/1", "rgb(1,2,3)"} {
		cases = append(cases, [2]string{name}, [2]string{name, "Blues9"})
	}
	text := "graph {"
	for i, c := range cases {
		text += fmt.Sprintf("%d [pos=\"1,1\" color=%q colorscheme=%q]\n", i, c[0], c[1])
	}
	gv, err := graphviz.NewWithPlugins(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	g, err := graphviz.ParseBytes([]byte(text + "}"))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := gv.SetLayout("nop2").Render(t.Context(), g, "xdot", &out); err != nil {
		t.Fatal(err)
	}
	drawn := strings.Split(out.String(), "\t[_draw_=")[1:]
	if len(drawn) != len(cases) {
		t.Fatalf("%d nodes are drawn of %d", len(drawn), len(cases))
	}
	for i, c := range cases {
		if fault := Fault(c[0], c[1]); (fault != "") != strings.HasPrefix(drawn[i], `"c 7 -#000000`) {
			t.Errorf("%q in scheme %q: fault %q, drawn as %.16s", c[0], c[1], fault, drawn[i])
		}
		if value, ok := Value(c[0], c[1]); ok && value.A == 1 && !strings.HasPrefix(drawn[i][3:], "7 -"+value.String()) {
			t.Errorf("%q in scheme %q: the value is %s, but it is drawn as %.16s", c[0], c[1], value, drawn[i])
		}
	}
}

func TestContrast(t *testing.T) {
	for pair, want := range map[[2]string]float64{{"black", "white"}: 21, {"white", "#767676"}: 4.54, {"#00000080", "white"}: 4, {"red", "red"}: 1} {
		a, _ := Value(pair[0], "")
		b, _ := Value(pair[1], "")
		if got := a.Over(b).Contrast(b); got < want-0.01 || got > want+0.01 {
			t.Errorf("%q: %.2f, want %v", pair, got, want)
		}
	}
}

func TestAdvice(t *testing.T) {
	for c, want := range map[[2]string]string{
		{"rde"}: `"red"`, {"Light Blue"}: `"lightblue"`, {"red;0.3:bleu"}: `"bleu"; did you mean "blue"`, {"ff0000"}: `"#ff0000"`,
		{"3"}: "colorscheme", {"red", "blues9"}: "/x11/red", {"12", "blues9"}: "1 to 9", {"1", "blue"}: "no colour scheme",
	} {
		if got := Fault(c[0], c[1]); !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %s", c, got, want)
		}
	}
}
