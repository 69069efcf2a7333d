package pipeline

import (
	"fmt"
	"strings"
	"testing"
)

func TestJoinedEndsNeverCross(t *testing.T) {
	for _, count := range []int{2, 9, 40, 100, 250} {
		for _, setting := range []string{"", "rankdir=LR", "rankdir=BT node[shape=box]", "splines=polyline", "node[shape=diamond]"} {
			var text strings.Builder
			fmt.Fprintf(&text, "digraph { %s edge[samehead=a sametail=b]\n", setting)
			for i := range count {
				fmt.Fprintf(&text, "in%d -> hub -> out%d\n", i, i)
			}
			r := layOut(t, text.String()+"}", Options{Layout: "layered", Uncross: true})
			if found := faults(r, false); len(found) > 0 || r.Report.Crossings > 0 {
				t.Errorf("%d edges with %q: %d crossings, and %.300s", count, setting, r.Report.Crossings, strings.Join(found, "; "))
			}
			d := r.page.drawing
			for e := int32(1); e < int32(2*count); e += 2 {
				if d.Route(e).Points[0].Dist(d.Route(1).Points[0]) > 0.01 {
					t.Fatalf("%d edges with %q: the tail of edge %d is apart", count, setting, e)
				}
			}
		}
	}
}
