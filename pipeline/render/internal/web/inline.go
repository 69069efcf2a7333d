// Package web makes the SVG that Graphviz writes fit for a web page.
package web

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"regexp"
	"sync"
)

var (
	tag    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<[a-zA-Z][^>]*>`) })
	madeID = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`( id="| fill="url\(#)((?:a_)?(?:graph|page|clust|node|edge)\d+[^"]*|[lr]_\d+\)?)"`)
	})
)

// Inline returns an SVG document as an element for an HTML page. The IDs that
// Graphviz has made up get a prefix that follows from the picture, so that those of
// different pictures differ. IDs for which isAuthors is true stay as they are.
func Inline(svg []byte, isAuthors func(id string) bool) []byte {
	svg = svg[bytes.Index(svg, []byte("<svg ")):]
	sum := sha256.Sum256(svg)
	return tag().ReplaceAllFunc(svg, func(tag []byte) []byte {
		return madeID().ReplaceAllFunc(tag, func(attr []byte) []byte {
			parts := madeID().FindSubmatch(attr)
			if isAuthors(string(parts[2])) {
				return attr
			}
			return fmt.Appendf(nil, `%sg%x_%s"`, parts[1], sum[:4], parts[2])
		})
	})
}
