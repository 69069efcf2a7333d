// Package graphviz14 finds the Graphviz that the tests, the benchmark and the
// gallery compare with. Debian's own is still 2.43.
package graphviz14

import (
	"os"
	"os/exec"
	"path/filepath"
)

// Dir returns the folder that the variable GRAPHVIZ_14 names, or else the one in
// the user's cache where .ci/graphviz-14 installs the programs.
func Dir() string {
	if dir := os.Getenv("GRAPHVIZ_14"); dir != "" {
		return dir
	}
	cache, _ := os.UserCacheDir()
	return filepath.Join(cache, "graphviz-14", "bin")
}

// Program returns the path of a program in Dir. If it is not there, it returns
// the bare name, which leaves the choice to the PATH.
func Program(name string) string {
	if path, err := exec.LookPath(filepath.Join(Dir(), name)); err == nil {
		return path
	}
	return name
}
