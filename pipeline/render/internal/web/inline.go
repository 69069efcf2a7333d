// Package web makes the SVG that Graphviz writes fit for a web page: it names and
// describes it for screen readers, gives it colours for dark pages, and keeps its
// IDs apart from those of other pictures.
package web

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/svgtext"
)

var madeID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|_)(graph|page|clust|node|edge)\d`) })

// Inline returns an SVG document as an element for an HTML page. The IDs that
// Graphviz has made up get a prefix that follows from the picture, so that those of
// different pictures differ. IDs for which isAuthors is true stay as they are.
func Inline(svg string, isAuthors func(id string) bool) string {
	svg = svg[strings.Index(svg, "<svg "):]
	sum := sha256.Sum256([]byte(svg))
	prefix := fmt.Sprintf("g%x_", sum[:4])
	return svgtext.Edit(svg, func(t svgtext.Token) svgtext.Token {
		name, id := t.Name(), t.Get("id")
		if gradient, ok := strings.CutPrefix(t.Get("fill"), "url(#"); ok {
			return t.With("fill", "url(#"+prefix+gradient)
		}
		if name == "use" {
			return t.With("xlink:href", "#"+prefix+strings.TrimPrefix(t.Get("xlink:href"), "#"))
		}
		if strings.HasSuffix(name, "Gradient") && id != "" || name == "symbol" || id != "" && madeID().MatchString(id) && !isAuthors(id) {
			return t.With("id", prefix+id)
		}
		return t
	})
}
