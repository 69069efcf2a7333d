package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/suggest"
)

// ownPrefix starts the name of each of dot-canon's own attributes.
const ownPrefix = "canon_"

// ownNames lists the attributes that a file may set, one on each line. Any
// other name with ownPrefix gets a warning, unless it is in writtenNames.
var ownNames = []string{
	"canon_apart",
	"canon_area_label",
	"canon_breaks",
	"canon_derive",
	"canon_description",
	"canon_embed",
	"canon_entrance",
	"canon_filepath",
	"canon_fill",
	"canon_gap",
	"canon_grid",
	"canon_lanes",
	"canon_layout",
	"canon_method",
	"canon_min_width",
	"canon_plot",
	"canon_rankdir",
	"canon_rectilinear",
	"canon_scale",
	"canon_seed",
	"canon_short",
	"canon_show",
	"canon_side",
	"canon_sorted",
	"canon_strict",
	"canon_theme",
	"canon_uncross",
	"canon_value",
	"canon_value_label",
	"canon_wrap",
}

// writtenNames lists the attributes that only a layout sets. They are never suggested.
var writtenNames = []string{
	"canon_drawn",
	"canon_ratio",
	"canon_room",
	"canon_was",
}

// nameFault says what is wrong with the name of an attribute, or returns "".
func nameFault(name string) string {
	if len(name) < len(ownPrefix) || !strings.EqualFold(name[:len(ownPrefix)], ownPrefix) ||
		slices.Contains(ownNames, name) || slices.Contains(writtenNames, name) {
		return ""
	}
	// The prefix is left out of the comparison, or it would make all names seem alike.
	words := make([]string, len(ownNames))
	for i, own := range ownNames {
		words[i] = own[len(ownPrefix):]
	}
	if meant := suggest.Closest(name[len(ownPrefix):], words); meant != "" {
		return fmt.Sprintf("unknown attribute %.40q is ignored; did you mean %q?", name, ownPrefix+meant)
	}
	return fmt.Sprintf("unknown attribute %.40q is ignored; after %s use one of %s", name, ownPrefix, strings.Join(words, ", "))
}
