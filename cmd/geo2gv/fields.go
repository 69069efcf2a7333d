package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/region"
	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/table"
	"github.com/dot-canon/dot-canon/internal/suggest"
)

// A place is a region with its row of the table.
type place struct {
	*region.Region
	row         *table.Row // nil if it has none
	area, value float64    // the value is NaN if it has none
}

// A field is a column of the table or a property of the regions. The zero field is neither.
type field struct {
	name   string
	column int // from 1; 0 for a property
}

func (p *place) text(f field) string {
	switch {
	case f.name == "":
		return ""
	case f.column == 0:
		return strings.TrimSpace(p.Properties[f.name])
	case p.row != nil:
		return p.row.Cell(f.column - 1)
	}
	return ""
}

// propertiesOf returns the names of the regions' properties, in order.
func propertiesOf(places []*place) []string {
	names := map[string]bool{}
	for _, p := range places {
		for name := range p.Properties {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// find returns the index of a name in a list. Case counts only if it has to.
func find(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// listed returns the first few names, for a message.
func listed(names []string) string {
	const enough = 20
	if len(names) > enough {
		return fmt.Sprintf("%s and %d more", listed(names[:enough]), len(names)-enough)
	}
	return cmp.Or(strings.Trim(strings.ReplaceAll(fmt.Sprintf("%.40q", names), `" "`, `", "`), "[]"), "none")
}

// field returns the column, or else the property, that a flag names.
func (c *converter) field(flag, name string) (field, error) {
	var columns []string
	if c.table != nil {
		columns = c.table.Header
	}
	if name == "" {
		return field{}, nil
	} else if i := find(columns, name); i >= 0 {
		return field{columns[i], i + 1}, nil
	} else if i := find(c.properties, name); i >= 0 {
		return field{name: c.properties[i]}, nil
	}
	known := fmt.Sprintf("%s has the properties %s", shown(c.mapFile), listed(c.properties))
	if c.table != nil {
		known = fmt.Sprintf("%s has the columns %s, and %s", c.table.File, listed(columns), known)
	}
	return field{}, fmt.Errorf("--%s: nothing is called %.40q; %s%s", flag, name, suggest.Hint(name, slices.Concat(columns, c.properties)), known)
}

// nameProperty returns the property that most likely holds the regions' names.
func (c *converter) nameProperty() field {
	for _, name := range []string{"name", "name_en", "admin", "nom", "nombre", "nome", "naam"} {
		if i := find(c.properties, name); i >= 0 {
			return field{name: c.properties[i]}
		}
	}
	// Else it is the one with the most distinct values that are no numbers.
	best, most := field{name: "id"}, 0
	for _, name := range c.properties {
		distinct := map[string]bool{}
		for _, p := range c.places {
			if _, number := table.Number(p.Properties[name], table.Point); !number && p.Properties[name] != "" {
				distinct[p.Properties[name]] = true
			}
		}
		score := 2 * len(distinct)
		if score > 0 && strings.Contains(strings.ToLower(name), "name") {
			score++
		}
		if score > most {
			best.name, most = name, score
		}
	}
	return best
}

// passes reports whether the filters on some fields let something through. It must
// match one of a field's patterns to keep, if there are any, and none to omit.
func passes(filters []filter, text func(field string) string) bool {
	kept := map[string]bool{}
	for _, f := range filters {
		matches, _ := path.Match(strings.ToLower(f.pattern), strings.ToLower(text(f.field)))
		if f.flag == "only" {
			kept[f.field] = kept[f.field] || matches
		} else if matches {
			return false
		}
	}
	return !slices.Contains(slices.Collect(maps.Values(kept)), false)
}

// numbers returns a field of each place, with NaN where it is missing.
func (c *converter) numbers(f field) ([]float64, error) {
	if f.column > 0 {
		rows := make([]table.Row, len(c.places))
		for i, p := range c.places {
			if p.row != nil {
				rows[i] = *p.row
			}
		}
		return c.table.Numbers(rows, f.column-1, c.decimal)
	}
	values := make([]float64, len(c.places))
	for i, p := range c.places {
		text := p.text(f)
		value, ok := table.Number(text, table.Point)
		if table.IsBlank(text) {
			value = math.NaN()
		} else if !ok {
			return nil, fmt.Errorf("%s: %s: %.40q is not a number", c.where(p, f), f.name, text)
		}
		values[i] = value
	}
	return values, nil
}

// where names the row or the feature from which a field of p comes.
func (c *converter) where(p *place, f field) string {
	if f.column > 0 && p.row != nil {
		return fmt.Sprintf("%s:%d", c.table.File, p.row.Line)
	}
	return fmt.Sprintf("%s: feature %d", shown(c.mapFile), p.Number)
}

// title returns how messages name a region.
func (c *converter) title(properties map[string]string) string {
	name, id := properties[c.ownName.name], properties["id"]
	if id == "" || id == name {
		return fmt.Sprintf("%.60q", name)
	}
	return fmt.Sprintf("%.60q (id %.20q)", name, id)
}
