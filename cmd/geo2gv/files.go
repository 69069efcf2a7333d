package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/dot-canon/dot-canon/internal/utf"
)

// shown returns how messages name a file.
func shown(file string) string {
	if file == "-" {
		return "<stdin>"
	}
	return file
}

// read returns the text of a file as UTF-8.
func (c *converter) read(file string) (text []byte, err error) {
	if file == "-" {
		text, err = io.ReadAll(c.stdin)
	} else {
		text, err = os.ReadFile(file)
	}
	if err != nil {
		return nil, err
	}
	for magic, advice := range map[string]string{
		"PK\x03\x04":       "a workbook or an archive; save the sheet as CSV, or unpack it",
		"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
		"\x1f\x8b":         "compressed; unpack it with gunzip",
		"\x00\x00\x27\x0a": "a shapefile; convert it to GeoJSON, as with ogr2ogr",
	} {
		if bytes.HasPrefix(text, []byte(magic)) {
			return nil, fmt.Errorf("%s: this is %s", shown(file), advice)
		}
	}
	if text, _, err = utf.Decode(text); err != nil {
		return nil, fmt.Errorf("%s: %w", shown(file), err)
	}
	if utf8.Valid(text) {
		return text, nil
	}
	c.warn("%s: this is not UTF-8, and is read as Windows-1252", shown(file))
	return charmap.Windows1252.NewDecoder().Bytes(text)
}

// writeFile replaces an ordinary file whole or not at all.
func writeFile(path string, content []byte) error {
	mode := os.FileMode(0o666)
	if old, err := os.Lstat(path); err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, content, mode)
	} else if err == nil {
		mode = old.Mode().Perm()
	}
	temporary := fmt.Sprintf("%s.%x", path, rand.Uint32())
	err := os.WriteFile(temporary, content, mode)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
		if cause, ok := err.(*os.PathError); ok {
			err = cmp.Or(cause.Err, err)
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
