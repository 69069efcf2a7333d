package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/region"
	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/table"
)

// A converter holds one run.
type converter struct {
	options
	stdin  io.Reader
	stderr io.Writer

	places     []*place         // those that are still to be drawn
	flat       []region.Feature // those without a surface
	properties []string
	ownName    field        // the property that names regions in messages
	table      *table.Table // nil if there is none
	keyColumn  int
	lonely     int // rows and regions without a partner
}

func (c *converter) warn(format string, args ...any) {
	if !c.quiet {
		fmt.Fprintf(c.stderr, "geo2gv: warning: "+format+"\n", args...)
	}
}

// fields are what the flags name.
type fields struct{ area, value, name, short field }

func (c *converter) convert(w io.Writer) error {
	if err := c.readMap(); err != nil {
		return err
	}
	if err := c.readTable(); err != nil {
		return err
	}
	f, err := c.chooseFields()
	if err != nil {
		return err
	}
	if err := c.readFigures(f); err != nil {
		return err
	}
	_, err = c.graph(f).WriteTo(w)
	return err
}

func (c *converter) readMap() error {
	name := shown(c.mapFile)
	text, err := c.read(c.mapFile)
	if err != nil {
		return err
	}
	file, err := region.Read(name, text, c.object)
	if err != nil {
		return err
	}
	if guess, sure := file.GuessAxes(); c.axes == "" {
		if c.axes = guess; !sure {
			c.warn("%s: the coordinates are no degrees, and are read as --axes=%s; change that if the map is upside down", name, guess)
		}
	}
	regions, flat := file.Regions(c.axes)
	if len(regions) == 0 {
		return fmt.Errorf("%s: no feature is a polygon with a surface", name)
	}
	for _, r := range regions {
		c.places = append(c.places, &place{Region: r})
	}
	c.properties = propertiesOf(c.places)
	c.ownName = c.nameProperty()
	c.flat = flat
	return nil
}

// readTable reads the table if there is one, applies the filters and joins what is left.
func (c *converter) readTable() error {
	var by pairing
	if c.tableFile != "" {
		text, err := c.read(c.tableFile)
		if err != nil {
			return err
		}
		if c.table, err = table.Read(shown(c.tableFile), text); err != nil {
			return err
		}
		if by, err = c.pair(); err != nil {
			return err
		}
		c.keyColumn = by.column
	}
	omitted, err := c.filter(by)
	if err != nil || c.table == nil {
		return err
	}
	return c.join(by, omitted)
}

// filter drops the rows and places that --only and --omit rule out, and returns those
// places. A place goes with its rows.
func (c *converter) filter(by pairing) (omitted []*place, err error) {
	var ofRows, ofPlaces []filter
	named := map[string]field{}
	for _, f := range c.filters {
		if named[f.field], err = c.field(f.flag, f.field); err != nil {
			return nil, err
		}
		if i := find(c.properties, f.field); i >= 0 { // a property goes first, since the table may have spelt it otherwise
			named[f.field], ofPlaces = field{name: c.properties[i]}, append(ofPlaces, f)
		} else {
			ofRows = append(ofRows, f)
		}
	}
	kept := map[string]bool{} // for the key of each row: whether a row with it is left
	if c.table != nil {
		c.table.Rows = slices.DeleteFunc(c.table.Rows, func(row table.Row) bool {
			key, stays := fold(row.Cell(by.column)), passes(ofRows, func(name string) string { return row.Cell(named[name].column - 1) })
			kept[key] = kept[key] || stays
			return !stays
		})
	}
	c.places = slices.DeleteFunc(c.places, func(p *place) bool {
		stays, hadRow := kept[fold(p.Properties[by.property])]
		if hadRow && !stays || !passes(ofPlaces, func(name string) string { return p.text(named[name]) }) {
			omitted = append(omitted, p)
			return true
		}
		return false
	})
	for _, feature := range c.flat {
		if passes(ofPlaces, func(name string) string { return feature.Properties[named[name].name] }) {
			c.warn("%s: feature %d: %s has no surface, and is left out", shown(c.mapFile), feature.Number, c.title(feature.Properties))
		}
	}
	if len(c.places) == 0 {
		return nil, errors.New("--only and --omit leave no region")
	}
	return omitted, nil
}

func (c *converter) chooseFields() (f fields, err error) {
	var errs [4]error
	f.area, errs[0] = c.field("area", c.area)
	f.value, errs[1] = c.field("value", c.value)
	f.name, errs[2] = c.field("name", c.name)
	f.short, errs[3] = c.field("short", c.short)
	if err := cmp.Or(errs[:]...); err != nil || c.table == nil || c.area != "" || c.value != "" {
		return f, err
	}
	var numeric []string
	for i, name := range c.table.Header {
		if i != c.keyColumn && table.IsNumeric(c.table.Rows, i) && !c.isCode(i) && !c.isCounter(i) {
			f.area, numeric = cmp.Or(f.area, field{name, i + 1}), append(numeric, name)
		}
	}
	if len(numeric) == 0 {
		c.warn("%s: no column holds numbers, so the regions' surface gives the areas", c.table.File)
	} else if len(numeric) > 1 {
		c.warn("%s: the column %q gives the areas; choose among %s with --area", c.table.File, f.area.name, listed(numeric))
	}
	return f, nil
}

// isCounter reports whether a column only numbers the rows from 0 or 1, as a rank or an index does.
func (c *converter) isCounter(column int) bool {
	const fewest = 4 // rows, below which figures may count up by chance
	rows := c.table.Rows
	first, _ := table.Number(rows[0].Cell(column), table.Point)
	for i, row := range rows {
		if x, ok := table.Number(row.Cell(column), table.Point); ok && x != first+float64(i) {
			return false
		}
	}
	return len(rows) >= fewest && (first == 0 || first == 1)
}

// isCode reports whether a column only repeats the regions' ids.
func (c *converter) isCode(column int) bool {
	return !slices.ContainsFunc(c.places, func(p *place) bool {
		return p.row != nil && p.Properties["id"] != "" && fold(p.row.Cell(column)) != fold(p.Properties["id"])
	}) && slices.Contains(c.properties, "id")
}

// readFigures gives each place its area and value, and drops those that have no area.
func (c *converter) readFigures(f fields) error {
	areas, err := c.numbers(f.area)
	if err != nil {
		return err
	}
	values, err := c.numbers(f.value)
	if err != nil {
		return err
	}
	var kept []*place
	for i, p := range c.places {
		if p.area, p.value = areas[i], values[i]; f.area.name == "" {
			p.area = significant(p.Surface, 5)
		}
		where, title := c.where(p, f.area), c.title(p.Properties)
		switch {
		case c.table != nil && p.row == nil:
			fate := ", and is left out"
			if c.lonely++; p.area > 0 {
				fate = ""
			}
			c.warn("%s: %s has no row in %s%s", where, title, c.table.File, fate)
		case math.IsNaN(p.area):
			c.warn("%s: %s has no %s, and is left out", where, title, f.area.name)
		case p.area <= 0:
			c.warn("%s: %s is left out, since its %s is %v and an area must be positive", where, title, f.area.name, p.area)
		case f.value.name != "" && math.IsNaN(p.value):
			c.warn("%s: %s has no %s, and gets no colour", c.where(p, f.value), title, f.value.name)
		}
		if p.area > 0 {
			kept = append(kept, p)
		}
	}
	if c.places = kept; len(kept) == 0 {
		return fmt.Errorf("no region has a positive %s", f.area.name)
	}
	return nil
}
