package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/table"
	"github.com/dot-canon/dot-canon/internal/suggest"
)

// fold returns what counts of a key: its letters and digits, in lower case and without
// accents. A number loses the zeros that spreadsheets take from it or add to it.
func fold(key string) string {
	if whole, fraction, ok := strings.Cut(strings.Replace(key, ",", ".", 1), "."); ok && len(fraction) < 3 && strings.Trim(fraction, "0") == "" {
		key = whole
	}
	key = strings.Map(func(r rune) rune {
		// Marks outside this block are vowels of other scripts, and no accents.
		if accent := r >= 0x300 && r <= 0x36f; !accent && unicode.In(r, unicode.L, unicode.N, unicode.M) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(strings.ReplaceAll(key, "&", "and")))
	if key != "" && strings.Trim(key, "0123456789") == "" {
		return "0" + strings.TrimLeft(key, "0")
	}
	return key
}

// byKey returns the places that have each folded value of a property.
func byKey(places []*place, property string) map[string][]*place {
	index := map[string][]*place{}
	for _, p := range places {
		if key := fold(p.Properties[property]); key != "" {
			index[key] = append(index[key], p)
		}
	}
	return index
}

// A pairing joins a column to a property.
type pairing struct {
	column   int
	property string
	first    int      // the first row that names a region, or several
	partners []*place // of each row that names exactly one
	keys     int      // how many distinct keys name a region
}

// bestPairing returns the allowed pairing by which the most keys find a region, and of
// equals that of the leftmost column. Numbers may match codes by chance, so they give
// way to names that contradict them in most rows.
func (c *converter) bestPairing(allowed func(column int, property string) bool) (pairing, bool) {
	rows := c.table.Rows
	var keys [][]string // by column and row
	for i, row := range rows {
		for column, cell := range row.Cells {
			if column == len(keys) {
				keys = append(keys, make([]string, len(rows)))
			}
			keys[column][i] = fold(cell)
		}
	}
	var names, codes pairing
	for _, property := range c.properties {
		index := byKey(c.places, property)
		for column := range keys {
			if !allowed(column, property) {
				continue
			}
			p, found, best := pairing{column: column, property: property, partners: make([]*place, len(rows))}, map[string]bool{}, &codes
			for i, key := range slices.Backward(keys[column]) {
				if len(index[key]) == 1 {
					p.partners[i] = index[key][0]
				}
				if index[key] != nil {
					if found[key], p.first = true, i; key[0] != '0' {
						best = &names
					}
				}
			}
			if p.keys = len(found); p.keys > best.keys || p.keys == best.keys && column < best.column {
				*best = p
			}
		}
	}
	if codes.keys <= names.keys {
		return names, names.keys > 0
	}
	coded, contradicted := 0, 0
	for i, p := range codes.partners {
		if p != nil {
			if coded++; names.keys > 0 && names.partners[i] != nil && names.partners[i] != p {
				contradicted++
			}
		}
	}
	if 2*contradicted >= max(coded, 1) {
		return names, true
	}
	return codes, true
}

// pair finds the table's header and how its rows are joined to the regions.
func (c *converter) pair() (pairing, error) {
	t := c.table
	column, property, _ := strings.Cut(c.key, "=")
	if property != "" {
		i := find(c.properties, property)
		if i < 0 {
			return pairing{}, fmt.Errorf("--key: no property is called %.40q; %s%s has %s", property, suggest.Hint(property, c.properties), shown(c.mapFile), listed(c.properties))
		}
		property = c.properties[i]
	}
	wanted := -1
	allowed := func(i int, p string) bool { return (wanted < 0 || i == wanted) && (property == "" || p == property) }
	best, ok := c.bestPairing(allowed)
	if ok {
		t.SplitHeader(best.first)
	}
	if ok && column != "" {
		if wanted = find(t.Header, column); wanted < 0 {
			return best, fmt.Errorf("--key: no column is called %.40q; %s%s has %s", column, suggest.Hint(column, t.Header), t.File, listed(t.Header))
		}
		best, ok = c.bestPairing(allowed)
	}
	if !ok {
		return best, fmt.Errorf("%s: no row names a region of %s, whose properties are %s and whose first region is %s",
			t.File, shown(c.mapFile), listed(c.properties), c.title(c.places[0].Properties))
	}
	return best, nil
}

// join gives each place its row, and names the rows and the places that find no
// partner. Those of omitted places are no loss.
func (c *converter) join(by pairing, omitted []*place) error {
	t := c.table
	index, gone := byKey(c.places, by.property), byKey(omitted, by.property)
	var lonely []*table.Row
	for i := range t.Rows {
		row := &t.Rows[i]
		key := row.Cell(by.column)
		found := index[fold(key)]
		if exact := slices.DeleteFunc(slices.Clone(found), func(p *place) bool { return p.Properties[by.property] != key }); len(exact) > 0 {
			found = exact
		}
		switch {
		case len(found) == 0 && gone[fold(key)] != nil:
		case len(found) == 0:
			lonely = append(lonely, row)
		case len(found) > 1:
			c.lonely++
			c.warn("%s:%d: %.60q names %d regions, such as %s and %s, and is left out; join by a code with --key",
				t.File, row.Line, key, len(found), c.title(found[0].Properties), c.title(found[1].Properties))
		case found[0].row == nil:
			if err := t.CheckWidth(*row); err != nil {
				return err
			}
			found[0].row = row
		case !slices.Equal(found[0].row.Cells, row.Cells):
			return fmt.Errorf("%s:%d: %.60q has a row already, on line %d; choose among them with --only COLUMN=VALUE", t.File, row.Line, key, found[0].row.Line)
		}
	}
	var free []string
	for _, p := range c.places {
		if p.row == nil {
			free = append(free, p.Properties[by.property])
		}
	}
	for _, row := range lonely {
		c.lonely++
		key := row.Cell(by.column)
		if key == "" {
			c.warn("%s:%d: the row has no %s, and is left out", t.File, row.Line, t.Header[by.column])
			continue
		}
		hint := ""
		if _, number := table.Number(key, table.Point); !number && len(lonely)*len(free) < mostGuesses {
			if meant := cmp.Or(suggest.Closest(key, free), sharingWords(key, free)); meant != "" {
				hint = fmt.Sprintf("; did you mean %.60q?", meant)
			}
		}
		c.warn("%s:%d: no region has the %s %.60q%s", t.File, row.Line, by.property, key, hint)
	}
	return nil
}

// sharingWords returns the name whose words, in any order and perhaps cut short, cover
// most of key's letters. It returns "" if none covers more than a third.
func sharingWords(key string, names []string) (best string) {
	const stem = 3 // letters that a word which is cut short must have
	words := func(text string) []string {
		return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	}
	own := words(key)
	most := len(strings.Join(own, "")) / 3
	for _, name := range names {
		shared, others := 0, words(name)
		for _, a := range own {
			if i := slices.IndexFunc(others, func(b string) bool {
				return min(len(a), len(b)) >= stem && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a))
			}); i >= 0 {
				shared += min(len(a), len(others[i]))
			}
		}
		if shared > most {
			best, most = name, shared
		}
	}
	return best
}

// mostGuesses bounds the pairs of lonely rows and regions that are compared for a hint.
const mostGuesses = 1_000_000
