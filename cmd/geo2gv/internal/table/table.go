// Package table reads CSV as spreadsheets and people save it: with any common
// separator, and with titles and notes around the data.
package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// A Table is the rows of a file that are not empty.
type Table struct {
	File      string
	Separator rune
	Header    []string // set by SplitHeader; it has a name for every column
	Rows      []Row
}

// A Row is a record, with its cells trimmed.
type Row struct {
	Line  int
	Cells []string
}

// Cell returns the text in a column, which is empty beyond the end of the row.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

func (r Row) filled() (count int) {
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// separators are the choices, of which the first wins a tie: a comma may well be
// part of a number.
const separators = "\t;|,"

// Read reads a table from UTF-8. Errors start with name.
func Read(name string, data []byte) (*Table, error) {
	text := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\x1a", "").Replace(string(data))
	choices := separators
	first, _, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.Trim(first, `" `), "sep="); ok && len(named) == 1 && named != `"` {
		choices, text = named, text[len(first):] // Excel's way to name the separator
	}
	var best *Table
	most := 0
	for _, separator := range choices {
		rows, err := split(text, separator)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if width, count := commonest(rows, func(r Row) int { return len(r.Cells) }); width > 1 && count > most {
			best, most = &Table{File: name, Separator: separator, Rows: rows}, count
		}
	}
	if best == nil {
		return nil, fmt.Errorf("%s: no table of two or more columns, separated by commas, semicolons, tabs or bars", name)
	}
	return best, best.checkQuotes()
}

func split(text string, separator rune) (rows []Row, err error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, !unicode.IsSpace(separator)
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		for i, cell := range cells {
			cells[i] = clean(cell)
		}
		line, _ := r.FieldPos(0)
		if row := (Row{line, cells}); row.filled() > 0 {
			rows = append(rows, row)
		}
	}
}

// clean trims a cell, and takes off what keeps a spreadsheet from reading it as a number.
func clean(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if len(cell) > 1 && cell[0] == '\'' && strings.Trim(cell[1:], "0123456789.,+-") == "" {
		return cell[1:]
	}
	return cell
}

// checkQuotes finds a cell that has swallowed the rows after it.
func (t *Table) checkQuotes() error {
	width, _ := commonest(t.Rows, func(r Row) int { return len(r.Cells) })
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			if _, rest, _ := strings.Cut(cell, "\n"); len(row.Cells) < width && strings.Count(rest, string(t.Separator)) >= width-1 {
				return fmt.Errorf("%s:%d: a quotation mark is not closed", t.File, row.Line)
			}
		}
	}
	return nil
}

// commonest returns the measure above one that most rows have, and how many have it.
func commonest(rows []Row, measure func(Row) int) (value, count int) {
	counts := map[int]int{}
	for _, row := range rows {
		if v := measure(row); v > 1 {
			if counts[v]++; counts[v] > count {
				value, count = v, counts[v]
			}
		}
	}
	return value, count
}

// SplitHeader finds the header among the rows before row first, which is known to
// hold data, and drops it, the titles above it and its repetitions from Rows. The
// header is the last full row without a number, or else the first full row. A
// column without a name is called by its number.
func (t *Table) SplitHeader(first int) {
	full, _ := commonest(t.Rows[first:], Row.filled)
	at := -1
	for _, least := range []int{full, 2} { // a header may leave some columns unnamed
		for i, row := range t.Rows[:first] {
			if row.filled() >= least && (at < 0 || !slices.ContainsFunc(row.Cells, isFigure)) {
				at = i
			}
		}
		if at >= 0 {
			break
		}
	}
	var header Row
	if at >= 0 {
		header = t.Rows[at]
	}
	t.Rows = slices.DeleteFunc(t.Rows[at+1:], func(r Row) bool { return slices.Equal(r.Cells, header.Cells) })
	width := len(header.Cells)
	for _, row := range t.Rows {
		if at < 0 {
			width = max(width, len(row.Cells))
		}
	}
	t.Header = make([]string, width)
	for i := range t.Header {
		if t.Header[i] = strings.Join(strings.Fields(header.Cell(i)), " "); t.Header[i] == "" {
			t.Header[i] = fmt.Sprint(i + 1)
		}
	}
}

// CheckWidth fails if a row has text beyond the last column, since its cells have then shifted.
func (t *Table) CheckWidth(row Row) error {
	if len(row.Cells) > len(t.Header) && (Row{Cells: row.Cells[len(t.Header):]}).filled() > 0 {
		return fmt.Errorf("%s:%d: %d cells, but the header has %d; put quotation marks round a cell that contains %q",
			t.File, row.Line, len(row.Cells), len(t.Header), t.Separator)
	}
	return nil
}
