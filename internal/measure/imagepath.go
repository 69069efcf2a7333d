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

// Resolve returns the file that an image's name stands for, which need not exist.
// Unless p is confined, the working directory comes after p's own.
func (p ImagePath) Resolve(name string) string {
	dirs := filepath.SplitList(p.Dirs)
	if p.Confined {
		name = name[strings.LastIndexAny(name, `/\:`)+1:]
	}
	for _, dir := range dirs {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil && !filepath.IsAbs(name) {
			return filepath.Join(dir, name)
		}
	}
	if p.Confined && len(dirs) > 0 {
		return filepath.Join(dirs[0], name)
	}
	return name
}
