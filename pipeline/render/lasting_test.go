package render_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/pipeline/render"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryStaysLevel(t *testing.T) {
	const renders, allowed = 5000, 24 << 20
	var start, most int64
	for i := range renders {
		// Each has new text, and a tooltip whose copies alone would come to 100 MB.
		result := layout(t, placed(fmt.Sprintf(`n%d [pos="0,0", color="#%06[1]d", fontname=f%[1]d, tooltip="%s", label=<<b>%[1]d</b>>]`, i, strings.Repeat("tip ", 1500))))
		format := []string{"svg", "json", "cmapx", "xdot"}[i%4]
		if i%250 == 0 {
			format = "png"
		}
		if _, err := render.Write(t.Context(), result, render.Target{Format: format, To: io.Discard}); err != nil {
			t.Fatal(err)
		}
		if i == 0 {
			start = liveBytes()
		} else if i%250 == 249 {
			most = max(most, liveBytes())
		}
	}
	if most-start > allowed {
		t.Errorf("live memory grew from %d MB to %d MB", start>>20, most>>20)
	}
}

func TestLabelsThatStartWithAnEmptyLine(t *testing.T) {
	for i := range 50 {
		source := fmt.Sprintf(`digraph { a [label="\n%s"]; b [shape=record, label="x|<p> \ly"]; a -> b [label="\rz"] }`, strings.Repeat("w", i+1))
		if texts := svgTexts(t, rendered(t, source, "svg")); len(texts) != 4 {
			t.Fatalf("%s shows %q", source, texts)
		}
	}
}
