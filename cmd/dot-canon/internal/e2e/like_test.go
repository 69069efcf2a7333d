//go:build unix

package e2e

import (
	"strings"
	"testing"
)

const workshop = `digraph {
	subgraph cluster_shop { saw; plane; drill; lathe }
	timber -> {saw lathe drill}; saw -> plane [label=boards]; saw -> drill
	lathe -> legs [style=invis]; lathe -> legs; drill -> glue; plane -> glue; legs -> table; glue -> table
	timber -> table; saw -> dust; dust [shape=plaintext]; table -> timber [label=repair]
`

func TestLikeRepeatsAnUnchangedPicture(t *testing.T) {
	for i, layout := range []string{"-Klayered", "-Gsplines=ortho", "-Kplanar", "-Kvisibility", "-Krectdual", "-Kri"} {
		s, format := newShell(t, ""), []string{"-Tdot", "-Tsvg"}[i%2]
		var like []string
		for _, edit := range []string{"", "glue -> clamp -> table", "glue -> clamp -> table; saw -> offcuts"} {
			s.stdin = workshop + edit + "}"
			picture := s.run(append([]string{program, layout, format}, like...)...)
			s.write("old", picture)
			like = []string{"--like", "old"}
			if s.run(program, layout, format, "--like", "old") != picture {
				t.Errorf("%s %s: the picture with %q does not repeat", layout, format, edit)
			}
		}
	}
}

func TestLikeObeysChangedInstructions(t *testing.T) {
	s := newShell(t, "")
	s.stdin = workshop + "}"
	s.write("old", s.run(program))
	before := s.run(program, "-Tplain")
	for _, edit := range []string{"rankdir=LR", "splines=ortho", "nodesep=1", "{rank=same; dust; table}", "legs [fontsize=40]", "canon_layout=visibility"} {
		if s.stdin = workshop + edit + "}"; s.run(program, "-Tplain", "--like", "old") == before {
			t.Errorf("%s changes nothing", edit)
		}
	}
}

// The second rank is one frame, which the edge of a leaf on that rank would have to go round.
func TestLikeFindsANewLeafAPlaceWithoutACrossing(t *testing.T) {
	const rails = "digraph { subgraph cluster_from {a b c} subgraph cluster_to {x y z} a -> x; b -> y; c -> z;"
	s := newShell(t, "")
	s.stdin = rails + "}"
	s.write("old", s.run(program))
	s.stdin = rails + "b -> leaf }"
	s.run(program, "--like", "old", "--report", "report.json")
	if report := strings.ReplaceAll(s.read("report.json"), " ", ""); !strings.Contains(report, `"crossings":0`) {
		t.Errorf("the report is %s", report)
	}
}
