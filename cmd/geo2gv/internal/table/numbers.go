package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Decimal is the mark before the fraction of a number.
type Decimal string

// The decimal marks. The empty one leaves the choice to the table.
const (
	Point Decimal = "point"
	Comma Decimal = "comma"
)

// blanks are the ways to say that a value is missing, in lower case.
var blanks = []string{"", "-", "--", "–", "—", ".", "..", "...", "…", ":", "?", "x", "(x)", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", `\n`}

// IsBlank reports whether a cell says that it has no value.
func IsBlank(cell string) bool { return slices.Contains(blanks, strings.ToLower(cell)) }

// isFigure reports whether a cell is a number, in either spelling, or stands for one.
func isFigure(cell string) bool {
	_, point := Number(cell, Point)
	_, comma := Number(cell, Comma)
	return point || comma || cell != "" && IsBlank(cell)
}

// figure matches a number with a decimal point. Digits are grouped by threes, or as in India.
var figure = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}([, ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?([eE][+-]?\d+)?$`)

// Number reads a number with the given decimal mark. It may have marks between its
// thousands, a currency or per cent sign, and brackets or a last minus if it is negative.
func Number(cell string, decimal Decimal) (value float64, ok bool) {
	text := strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '%' || unicode.Is(unicode.Sc, r):
			return -1
		case r == '−' || r == '–':
			return '-'
		case r == '\'' || r == '’' || unicode.IsSpace(r):
			return ' '
		case decimal == Comma && r == ',':
			return '.'
		case decimal == Comma && r == '.':
			return ','
		}
		return r
	}, cell))
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text = "-" + text[1:len(text)-1]
	} else if bare, last := strings.CutSuffix(text, "-"); last {
		text = "-" + bare
	}
	if bare, negative := strings.CutPrefix(text, "-"); negative {
		text = "-" + strings.TrimSpace(bare)
	}
	if !figure.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(ungrouped.Replace(text), 64)
	return value, err == nil
}

// IsNumeric reports whether most cells of a column that are not blank, in the given rows, are numbers.
func IsNumeric(rows []Row, column int) bool {
	lead := 0
	for _, row := range rows {
		if cell := row.Cell(column); IsBlank(cell) {
			continue
		} else if isFigure(cell) {
			lead++
		} else {
			lead--
		}
	}
	return lead > 0
}

// Numbers reads a column of the given rows, with NaN for a blank. Unless decimal is
// given, it is the mark that the column, or else the rest of those rows, or else a comma
// between the cells proves. It is an error if that leaves a doubt, as about 1.234.
func (t *Table) Numbers(rows []Row, column int, decimal Decimal) ([]float64, error) {
	if decimal == "" {
		decimal = proven(rows, column, column+1)
	}
	if decimal == "" {
		decimal = proven(rows, 0, len(t.Header))
	}
	if decimal == "" && t.Separator == ',' {
		decimal = Point
	}
	values := make([]float64, len(rows))
	for i, row := range rows {
		cell := row.Cell(column)
		place := fmt.Sprintf("%s:%d: %s", t.File, row.Line, t.Header[column])
		value, ok := Number(cell, decimal)
		other, _ := Number(cell, Comma)
		switch {
		case IsBlank(cell):
			value = math.NaN()
		case !ok && isFigure(cell):
			return nil, fmt.Errorf("%s: %.40q is no number with a decimal %s", place, cell, decimal)
		case !ok:
			return nil, fmt.Errorf("%s: %.40q is not a number", place, cell)
		case decimal == "" && other != value:
			return nil, fmt.Errorf("%s: %.40q may be %v or %v; say --decimal=point or --decimal=comma", place, cell, value, other)
		}
		values[i] = value
	}
	return values, nil
}

// proven returns the decimal mark that more cells in some columns need, if there is one.
func proven(rows []Row, from, to int) Decimal {
	lead := 0
	for _, row := range rows {
		for column := from; column < min(to, len(row.Cells)); column++ {
			_, point := Number(row.Cells[column], Point)
			_, comma := Number(row.Cells[column], Comma)
			if point && !comma {
				lead++
			} else if comma && !point {
				lead--
			}
		}
	}
	switch {
	case lead > 0:
		return Point
	case lead < 0:
		return Comma
	}
	return ""
}

// ungrouped drops the separators between groups of digits.
var ungrouped = strings.NewReplacer(",", "", " ", "")
