package render

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/dotio"
)

// Graphviz makes up some IDs from counters that run on from one graph to the
// next. Left so, an output would depend on what else the process has rendered.

var gradientID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`((?:Gradient id="|fill="url\(#)[^"]*([lr])_)(\d+)(\)?")`)
})

// renumberGradients counts the gradients of an SVG from 0.
func renumberGradients(svg []byte) []byte {
	if !bytes.Contains(svg, []byte("Gradient id=")) {
		return svg
	}
	first := map[string]int{} // for linear and radial ones
	return gradientID().ReplaceAllFunc(svg, func(id []byte) []byte {
		parts := gradientID().FindStringSubmatch(string(id))
		n, _ := strconv.Atoi(parts[3])
		if _, ok := first[parts[2]]; !ok {
			first[parts[2]] = n
		}
		return fmt.Appendf(nil, "%s%d%s", parts[1], n-first[parts[2]], parts[4])
	})
}

var (
	numberedID = sync.OnceValue(func() *regexp.Regexp {
		// The ID of a cell's gradient starts with that of the cell.
		return regexp.MustCompile(`(<g id="a_|<area shape="\w+" id="|Gradient id="|fill="url\(#)(([^"]+?)_\d+)((?:_[lr]_\d+\)?)?")`)
	})
	defaultID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(node|edge|clust|graph)\d+$`) })
)

// renumberCells counts the links of HTML cells in an SVG or a map from 0. Such
// a link has its owner's ID and a number, unless the user has given it one.
func renumberCells(out []byte, g *dotio.Graph) []byte {
	if !mayHaveCellID(out) {
		return out
	}
	var labels []string
	eachList(g, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if a.HTML {
				labels = append(labels, a.Value)
			}
		}
	})
	if labels == nil {
		return out
	}
	given := plainStrings(g)
	for _, attr := range htmlAttr().FindAllStringSubmatch(strings.Join(labels, " "), -1) {
		given[html.UnescapeString(strings.Trim(attr[2], `"'`))] = true
	}
	numbers := map[string]int{}
	renumber := func(match []byte) []byte {
		parts := numberedID().FindStringSubmatch(string(match))
		start, id, owner, end := parts[1], parts[2], parts[3], parts[4]
		if given[html.UnescapeString(id)] || !given[html.UnescapeString(owner)] && !defaultID().MatchString(owner) {
			return match
		}
		if _, ok := numbers[id]; !ok {
			numbers[id] = len(numbers)
		}
		return fmt.Appendf(nil, "%s%s_%d%s", start, owner, numbers[id], end)
	}
	// The pattern is slow, so it sees only the tags that may match. No ID holds a bare >.
	mended := make([]byte, 0, len(out))
	for tag := range bytes.SplitAfterSeq(out, []byte(">")) {
		if mayHaveCellID(tag) {
			tag = numberedID().ReplaceAllFunc(tag, renumber)
		}
		mended = append(mended, tag...)
	}
	return mended
}

// mayHaveCellID reports whether a text holds the start of a match of numberedID.
func mayHaveCellID(text []byte) bool {
	return slices.ContainsFunc([]string{`<g id="a_`, "<area ", `Gradient id="`, `fill="url(#`}, func(start string) bool {
		return bytes.Contains(text, []byte(start))
	})
}
