// Package fonts finds fonts, on the system or embedded, and shapes text with them.
package fonts

import (
	"bytes"
	"cmp"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/measure/faces"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// A Library knows the fonts in some directories and the embedded ones. It reads
// them as they are needed, and is safe for concurrent use.
type Library struct {
	files    func() []fontFile // the installed ones
	embedded [len(faces.Files)][4]*typeface
}

// A fontFile is an installed file of fonts.
type fontFile struct {
	name  string // in lower case, without its directory
	faces func() []*typeface
}

// NewLibrary returns the library of those directories.
func NewLibrary(dirs []string) *Library {
	l := &Library{files: sync.OnceValue(func() []fontFile { return list(dirs) })}
	for family, row := range faces.Files {
		for i, data := range row {
			l.embedded[family][i] = newTypeface(func() (file, error) { return inMemory{bytes.NewReader(data)}, nil }, 0)
		}
	}
	return l
}

// installed returns the typefaces in the files whose names start with prefix.
func (l *Library) installed(prefix string) (faces []*typeface) {
	for _, file := range l.files() {
		if strings.HasPrefix(file.name, prefix) {
			faces = append(faces, file.faces()...)
		}
	}
	return faces
}

// filePrefix returns how the files of a family are known to start, or "". Most
// graphs name one of these, and then no other file need be opened.
func filePrefix(family string) string {
	for _, known := range []string{"helvetica", "times", "courier", "arial", "arimo", "tinos", "liberation"} {
		if strings.HasPrefix(family, known) {
			return known[:4]
		}
	}
	return ""
}

// SystemDirs returns the directories in which this system keeps fonts.
func SystemDirs() []string {
	dirs := filepath.SplitList(os.Getenv("DOTFONTPATH"))
	under := func(variable string, names ...string) {
		if base := os.Getenv(variable); base != "" {
			for _, name := range names {
				dirs = append(dirs, filepath.Join(base, name))
			}
		}
	}
	switch runtime.GOOS {
	case "windows":
		under("LOCALAPPDATA", `Microsoft\Windows\Fonts`)
		return append(dirs, filepath.Join(cmp.Or(os.Getenv("SYSTEMROOT"), `C:\Windows`), "Fonts"))
	case "darwin":
		under("HOME", "Library/Fonts")
		return append(dirs, "/Library/Fonts", "/System/Library/Fonts")
	}
	under("XDG_DATA_HOME", "fonts")
	under("HOME", ".local/share/fonts", ".fonts")
	return append(dirs, "/usr/local/share/fonts", "/usr/share/fonts")
}

// list finds the files of fonts under dirs.
func list(dirs []string) (files []fontFile) {
	visit := func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path))) {
			files = append(files, fontFile{strings.ToLower(entry.Name()), sync.OnceValue(func() []*typeface { return describe(path) })})
		}
		return nil
	}
	for _, dir := range dirs {
		if dir != "" {
			filepath.WalkDir(dir+string(filepath.Separator), visit) // the separator makes it follow a link
		}
	}
	return files
}

// describe returns the fonts in a file that have outlines.
func describe(path string) (found []*typeface) {
	withLoaders(path, func(loaders []*opentype.Loader) {
		for i, loader := range loaders {
			if !hasOutlines(loader) {
				continue
			}
			t := newTypeface(func() (file, error) { return os.Open(path) }, i)
			buffer := buffers.Get().(*[]byte)
			var description font.Description
			description, *buffer = font.Describe(loader, *buffer)
			buffers.Put(buffer)
			t.family, t.aspect = font.NormalizeFamily(strings.ReplaceAll(description.Family, "-", "")), description.Aspect
			found = append(found, t)
		}
	})
	return found
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

func withLoaders(path string, use func([]*opentype.Loader)) {
	if f, err := os.Open(path); err == nil {
		defer f.Close()
		if loaders, err := opentype.NewLoaders(f); err == nil {
			use(loaders)
		}
	}
}

// hasOutlines tells real fonts from those of colour pictures.
func hasOutlines(loader *opentype.Loader) bool {
	has := func(table string) bool { return loader.HasTable(opentype.MustNewTag(table)) }
	return (has("glyf") || has("CFF ") || has("CFF2")) && !has("sbix") && !has("CBDT")
}

// unlike measures how far a typeface is from a style.
func (t *typeface) unlike(s Style) float64 {
	weight := font.WeightNormal
	if s.Bold {
		weight = font.WeightBold
	}
	d := math.Abs(float64(t.aspect.Weight-weight)) + 2000*math.Abs(float64(t.aspect.Stretch-font.StretchNormal))
	if (t.aspect.Style == font.StyleItalic) != s.Italic {
		d += 150
	}
	return d
}

// first returns the typefaces to try first for a character: the one asked for,
// and the embedded stand-ins. It looks at no installed font unless one is named.
func (l *Library) first(r request) (faces []*typeface) {
	for _, family := range r.families {
		var best *typeface
		for _, t := range l.installed(filePrefix(family)) {
			if t.family == family && (best == nil || t.unlike(r.Style) < best.unlike(r.Style)) && t.isSound() {
				best = t
			}
		}
		if best != nil {
			faces = append(faces, best)
			break
		}
	}
	// DejaVu Sans has the most characters, and not all of them in italics.
	upright := Style{Bold: r.Bold}
	return append(faces, l.embedded[r.standIn][r.face()],
		l.embedded[measure.Sans][r.face()], l.embedded[measure.Sans][upright.face()])
}

// others returns the installed typefaces in the order in which to try them for
// a character that the first ones lack.
func (l *Library) others(s Style) []*typeface {
	var others []*typeface
	for _, file := range l.files() {
		// The fonts of a collection share their characters, so one stands for all.
		if faces := file.faces(); len(faces) > 0 {
			others = append(others, slices.MinFunc(faces, func(a, b *typeface) int { return cmp.Compare(a.unlike(s), b.unlike(s)) }))
		}
	}
	ornate := func(t *typeface) measure.Family { // small Han characters read best without serifs
		family, _ := measure.StandIn(t.family)
		return family
	}
	slices.SortStableFunc(others, func(a, b *typeface) int {
		return cmp.Or(cmp.Compare(a.unlike(s), b.unlike(s)), cmp.Compare(ornate(a), ornate(b)))
	})
	return others
}
