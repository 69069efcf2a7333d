package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/dot-canon/dot-canon/dotio"
)

const shires = "testdata/shires.json"

func geo2gv(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, messages strings.Builder
	code = run(args, strings.NewReader(stdin), &out, &messages)
	return code, out.String(), messages.String()
}

// summary returns "name:value ..." for an attribute of the nodes in some DOT.
func summary(t *testing.T, dot, attr string) string {
	t.Helper()
	graphs, err := dotio.Read("out", []byte(dot))
	if err != nil || len(graphs) != 1 {
		t.Fatalf("%d graphs, %v, in %s", len(graphs), err, dot)
	}
	var items []string
	for _, n := range graphs[0].Nodes {
		items = append(items, string([]rune(n.Name)[:1])+":"+n.Attrs.Get(attr))
	}
	return strings.Join(items, " ")
}

func TestWholeOutput(t *testing.T) {
	const want = `graph {
	graph [canon_layout=rectdual, canon_theme=map, canon_area_label=people, colorscheme=rdbu6, canon_value_label=growth];
	Nordmark [canon_short=01, area=1250300, canon_value=1.5, pos="222.2,444.6"];
	"Côte d'Ouest" [canon_short=02, area=48200, canon_value=-0.25, pos="0,0"];
	"East, Lower" [canon_short=03, area=907000, canon_value=12, pos="444.4,0"];
	"The Isles" [canon_short=04, area=3100, canon_value=0.125, pos="1000,111.1"];
	Nordmark -- "Côte d'Ouest";
	Nordmark -- "East, Lower";
	"Côte d'Ouest" -- "East, Lower";
}
`
	file := filepath.Join(t.TempDir(), "map.gv")
	code, _, messages := geo2gv("", "--area", "People", shires, "testdata/people.csv", "--value=growth", "--short", "id", "--strict", "-o", file)
	if got, _ := os.ReadFile(file); code != 0 || messages != "" || string(got) != want {
		t.Errorf("exit %d, %q, and\n%s", code, messages, got)
	}
}

func wide(text string) string {
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestTablesAsTheyAreSaved(t *testing.T) {
	for name, csv := range map[string]string{
		"mark and CRLF":   "\ufeffshire,n\r\nNordmark,1200.5\r\nCôte d'Ouest,7\r\n",
		"German":          "shire;n\nNordmark;1.200,5\nCôte d'Ouest;7\n",
		"French":          "shire;n\nNordmark;1\u202f200,50 €\nCôte d’Ouest;7,00 €\n",
		"Unicode text":    wide("shire\tn\r\nNordmark\t\"1,200.5\"\r\nCôte d'Ouest\t7\r\n"),
		"Windows-1252":    "shire,n\nNordmark,1200.5\nC\xf4te d\x92Ouest,7\n",
		"named separator": "sep=|\nshire|n\nNordmark|1200.5\nCôte d'Ouest|7\n",
		"titles":          "People, by shire\nExported,today\n,\n,shire,n\n,All,1207.5\n,Nordmark,1200.5\n,,\n,Côte d'Ouest,7\nSource: a guess\n",
		"years on top":    "shire,2020\nNordmark,1200.5\nCôte d'Ouest,7\n",
		"no header":       "Nordmark,1200.5\rCôte d'Ouest,7",
		"typed":           "shire, n\n NORDMARK , 1200.5\ncote d ouest, \"7\"\n",
		"codes":           "n,code\n1200.5,1\n7,=\"02\"\n",
		"codes and names": "code,shire,n\n1,Nordmark,1200.5\n2,Côte d'Ouest,7\n",
	} {
		code, dot, messages := geo2gv(csv, shires, "-")
		if code != 0 {
			t.Errorf("%s: %s", name, messages)
		} else if got := summary(t, dot, "area"); got != "N:1200.5 C:7" {
			t.Errorf("%s: the areas are %s", name, got)
		}
	}
}

func TestFieldsAndFilters(t *testing.T) {
	const years = "shire,year,n\nNordmark,1990,1\nNordmark,2020,2\nThe Isles,2020,3\nThe Isles,1990,4\n"
	for _, c := range []struct{ csv, flags, attr, want string }{
		{"", "--area coast", "area", "N:120 C:310.5 T:95"},
		{"", "--only id=0[12] --only id=04 --omit name=nord*", "area", "C:49558 T:24771"},
		{years, "- --only year=1990 --area n", "area", "N:1 T:4"},
		{years, "- --omit year=1990 --value n", "canon_value", "N:2 C: E: T:3"},
		{"a,b,n\n1,4,10\n2,3,20\n3,9,30\n", "- --key b=id --area n", "area", "E:20 T:10"},
		{"rank,shire,n\n1,The Isles,9\n2,Mars,8\n3,Venus,7\n4,Nordmark,6\n", "- --key shire", "area", "N:6 T:9"},
		{"shire;n\nNordmark;1.234\n", "- --decimal comma", "area", "N:1234"},
		{"id,x,n\n1,a\\b &lt;,1\n2,a\\b &lt;,1\n", "- --name x", "label", `a:a\\b &amp;lt; a:a\\b &amp;lt;`},
	} {
		code, dot, messages := geo2gv(c.csv, append([]string{shires}, strings.Fields(c.flags)...)...)
		if code != 0 {
			t.Errorf("%s: %s", c.flags, messages)
		} else if got := summary(t, dot, c.attr); got != c.want {
			t.Errorf("%s: got %s, want %s", c.flags, got, c.want)
		}
	}
}

func TestMessages(t *testing.T) {
	const stray = "shire,n\nNordmarc,1\nThe Isles,2\nCôte d'Ouest,0\n"
	for _, c := range []struct {
		stdin, args string
		code        int
		want        string
	}{
		{stray, shires + " -", 0, `<stdin>:2: no region has the name "Nordmarc"; did you mean "Nordmark"?`},
		{stray, shires + " -", 0, `shires.json: feature 3: "East, Lower" (id "03") has no row in <stdin>, and is left out`},
		{stray, shires + " -", 0, `<stdin>:4: "Côte d'Ouest" (id "02") is left out, since its n is 0`},
		{"shire,n\nNordmark,7\nLower Eastern Shire,5\n", shires + " -", 0, `did you mean "East, Lower"?`},
		{stray, shires + " - --strict", 3, "3 of the rows and regions found no partner"},
		{stray, shires + " - --area m", 1, `--area: nothing is called "m"; `},
		{stray, shires + " - --key county", 1, `--key: no column is called "county"`},
		{"shire;n\nNordmark;1.234\n", shires + " -", 1, `<stdin>:2: n: "1.234" may be 1.234 or 1234`},
		{"shire,n\nNordmark,12 ha\n", shires + " - --area n", 1, `<stdin>:2: n: "12 ha" is not a number`},
		{"shire,n\nThe Isles,4\nNordmark,1,234\n", shires + " -", 1, `<stdin>:3: 3 cells, but the header has 2`},
		{"shire,n\nNordmark,1\n\"The Isles,2\nx,3\n", shires + " -", 1, `<stdin>:3: a quotation mark is not closed`},
		{"shire,n\nNordmark,1\nNordmark,2\n", shires + " -", 1, `<stdin>:3: "Nordmark" has a row already, on line 2`},
		{"shire,n\nMars,7\n", shires + " -", 1, "no row names a region"},
		{"PK\x03\x04", shires + " -", 1, "save the sheet as CSV"},
		{"{\n\"type\": x", "", 1, "<stdin>:2:9: not GeoJSON or TopoJSON"},
		{`{"type": "Point", "coordinates": [1, 2]}`, "", 1, "no feature is a polygon"},
		{`{"type": "Polygon", "coordinates": [[[1]]]}`, "", 1, "feature 1: the position [1] lacks a coordinate"},
		{`{"type": "Topology", "arcs": [], "objects": {"a": {"type": "Polygon", "arcs": [[-3]]}}}`, "", 1, "feature 1: it uses arc 2"},
		{"", shires + " --only id=9", 1, "leave no region"},
		{"", shires + " -o testdata/none/x", 1, "cannot write testdata/none/x"},
		{"", "--axes round", 2, "use one of"},
		{"", "a b c", 2, "at most one table"},
	} {
		code, dot, messages := geo2gv(c.stdin, strings.Fields(c.args)...)
		if code != c.code || !strings.Contains(messages, c.want) || (dot == "") != (code != 0) {
			t.Errorf("%s: exit %d and %q, want %d and %q", c.args, code, messages, c.code, c.want)
		}
	}
}

// wantSound checks that a run either fails with a message or writes DOT that can be read.
func wantSound(t *testing.T, stdin string, args ...string) {
	code, dot, messages := geo2gv(stdin, args...)
	if code != 0 && (messages == "" || dot != "") {
		t.Fatalf("exit %d, %q, %q", code, dot, messages)
	}
	if code == 0 {
		if all := summary(t, dot, "pos") + summary(t, dot, "area") + " "; strings.Contains(all, "Inf") || strings.Contains(all, ":,") {
			t.Fatal(dot)
		}
	}
}

func FuzzMap(f *testing.F) {
	text, _ := os.ReadFile(shires)
	f.Add(string(text))
	f.Add(`{"type":"Topology","transform":{"scale":[90,9],"translate":[0,0]},"arcs":[[[0,0],[0,1]],[[0,1],[1,0],[-1,-1]]],
		"objects":{"a":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[0,1]]},{"type":"MultiPolygon","arcs":[[[-2,-1]]]}]}}}`)
	f.Fuzz(func(t *testing.T, text string) { wantSound(t, text) })
}

func FuzzTable(f *testing.F) {
	text, _ := os.ReadFile("testdata/people.csv")
	f.Add(string(text))
	f.Add("sep=;\ntitle\n;id;n\n;=\"01\";(1.000,5 %)\n;2;\"3\n\"\n")
	f.Fuzz(func(t *testing.T, text string) { wantSound(t, text, shires, "-") })
}
