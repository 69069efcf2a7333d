package measure

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// ImagePath says where a graph's images are looked for. The zero ImagePath
// leaves each name as it is.
type ImagePath struct {
	Dirs string // separated as in PATH
	// Confined is how Graphviz treats --filepath: only the last part of a name
	// counts, and the image must be in one of Dirs.
	Confined bool
}

// ImagePathOf returns the path that a graph's attributes give.
func ImagePathOf(attrs *dotio.Attrs) ImagePath {
	if dirs := attrs.Get("canon_filepath"); dirs != "" {
		return ImagePath{Dirs: dirs, Confined: true}
	}
	return ImagePath{Dirs: attrs.Get("imagepath")}
}

// Candidates returns the files that an image's name may stand for, in the order
// in which they are tried. Unless p is confined, the name itself comes last.
func (p ImagePath) Candidates(name string) (files []string) {
	if p.Confined {
		name = name[strings.LastIndexAny(name, `/\:`)+1:]
	}
	for _, dir := range filepath.SplitList(p.Dirs) {
		if !filepath.IsAbs(name) {
			files = append(files, filepath.Join(dir, name))
		}
	}
	if !p.Confined || files == nil {
		files = append(files, name)
	}
	return files
}

// Resolve returns the first of the candidates that exists, or else the last.
func (p ImagePath) Resolve(name string) (file string) {
	for _, file = range p.Candidates(name) {
		if _, err := os.Stat(file); err == nil {
			break
		}
	}
	return file
}
