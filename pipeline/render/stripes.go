package render

import (
	"bytes"
	"fmt"
	"html"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// withStripes gives the stripes in an SVG their widths; see [xdot.Stripes].
func withStripes(svg []byte, g *dotio.Graph) []byte {
	striped := map[string]*dotio.Attrs{}
	note := func(name string, attrs *dotio.Attrs) {
		if measure.HasStyle(attrs.Get("style"), "striped") {
			striped[name] = attrs
		}
	}
	for _, s := range g.Subgraphs {
		note(s.Name, s.Attrs)
	}
	for _, n := range g.Nodes {
		note(n.Name, n.Attrs)
	}
	if len(striped) == 0 {
		return svg
	}

	lines := bytes.SplitAfter(svg, []byte("\n"))
	var owner *dotio.Attrs
	waiting := 0 // the polygons without width just before this line
	for i, line := range lines {
		if title, ok := bytes.CutPrefix(line, []byte("<title>")); ok {
			owner = striped[html.UnescapeString(string(bytes.TrimSuffix(title, []byte("</title>\n"))))]
		}
		_, points, _ := bytes.Cut(line, []byte(`points="`))
		var a, b, c geom.Point
		if _, err := fmt.Sscanf(string(points), "%g,%g %g,%g %g,%g", &a.X, &a.Y, &b.X, &b.Y, &c.X, &c.Y); owner == nil || err != nil {
			waiting = 0
			continue
		}
		if a.X == c.X {
			waiting++
			continue
		}
		if stripes := xdot.Stripes(owner, geom.Nothing().With(a).With(c)); len(stripes) == waiting+1 {
			for k, r := range stripes {
				start, _, _ := bytes.Cut(lines[i-waiting+k], []byte(`points="`))
				lines[i-waiting+k] = fmt.Appendf(nil, "%spoints=\"%.2[2]f,%.2[3]f %.2[4]f,%.2[3]f %.2[4]f,%.2[5]f %.2[2]f,%.2[5]f\"/>\n",
					start, r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
			}
		}
		owner = nil
	}
	return bytes.Join(lines, nil)
}
