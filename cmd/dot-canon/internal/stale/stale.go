// Package stale tells whether a stored output is still the one that a run would
// write and, if it is not, what has changed.
package stale

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/conflict"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/diff"
	"github.com/dot-canon/dot-canon/dotio"
)

// Same reports whether two outputs are equal, but for the line ends of text,
// which a checkout may have converted.
func Same(stored, fresh []byte) bool {
	if bytes.IndexByte(fresh, 0) >= 0 { // not text
		return bytes.Equal(stored, fresh)
	}
	return bytes.Equal(withUnixLineEnds(stored), withUnixLineEnds(fresh))
}

func withUnixLineEnds(text []byte) []byte {
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
}

// Why says why two uncompressed outputs differ. It returns "" if their format
// does not tell.
func Why(stored, fresh []byte) string {
	if _, line := conflict.Sides(stored); line > 0 {
		return fmt.Sprintf("it has a merge conflict at line %d", line)
	}
	changes, blindSpot, ok := compare(withUnixLineEnds(stored), withUnixLineEnds(fresh))
	was, is := sourcesIn(stored), sourcesIn(fresh)
	marked := len(was) > 0 && len(is) > 0
	switch {
	case !ok:
		return ""
	case marked && slices.Equal(was, is) && len(changes) > 0:
		return "the graph and the flags are the same, so the picture was edited, or another version of dot-canon drew it: " + some(changes)
	case marked && slices.Equal(was, is):
		return "the graph and the flags are the same, so only the version of dot-canon that drew it differs, unless the picture or an image in it was edited"
	case len(changes) > 0:
		return "the graph has changed: " + some(changes)
	case marked:
		return "the graph or a flag has changed"
	}
	return "it shows the same graph, so only the version of dot-canon that drew it differs, unless " + blindSpot + " has changed"
}

func some(changes []string) string {
	const most = 4
	if len(changes) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(changes[:most], ", "), len(changes)-most)
	}
	return strings.Join(changes, ", ")
}

// compare lists the differences between the graphs that two outputs show, and
// names what their format cannot tell. It fails unless both are SVG or both DOT.
func compare(stored, fresh []byte) (changes []string, blindSpot string, ok bool) {
	if bytes.HasPrefix(fresh, []byte("<")) {
		was, is := objectsOf(stored), objectsOf(fresh)
		return was.changesTo(is), "a flag or an attribute such as rankdir or shape", was != nil && is != nil
	}
	was, badOld := dotio.Read("", stored)
	is, badNew := dotio.Read("", fresh)
	if badOld != nil || badNew != nil || len(was) == 0 {
		return nil, "", false
	}
	if len(was) != len(is) {
		return []string{fmt.Sprintf("%d graphs in place of %d", len(is), len(was))}, "", true
	}
	for i := range was {
		changes = append(changes, diff.Compare(was[i], is[i]).Changes()...)
	}
	return changes, "a flag or the order of statements", true
}
