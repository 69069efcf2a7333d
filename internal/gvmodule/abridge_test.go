package gvmodule

import (
	"hash/crc32"
	"slices"
	"testing"

	_ "github.com/goccy/go-graphviz" // has the module
)

func TestVersionFollowsTheResults(t *testing.T) {
	if sum := crc32.ChecksumIEEE(slices.Concat(Abridge(), Outline())); sum != resultSum {
		t.Errorf("resultSum must be %#x", sum)
	}
}

func TestOutlineDiffersOnlyInItsCode(t *testing.T) {
	abridged, outline := parse(Abridge()), parse(Outline())
	if !slices.EqualFunc(abridged.sections, outline.sections, func(a, o section) bool {
		return a.id == o.id && (slices.Equal(a.data, o.data) || a.id == codeSection && len(o.data) < len(a.data)/10)
	}) {
		t.Error("the outline has other sections, or much of the code")
	}
}
