package main

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// embedded has the notices of what lies within modules but not under their licences.
//
//go:embed embedded.txt
var embedded string

// notices gathers the licences of everything that is linked into the programs.
func (t target) notices() ([]byte, error) {
	args := []string{"list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"}
	for _, program := range programs {
		args = append(args, "./cmd/"+program)
	}
	list, err := t.goTool(args...)
	if err != nil {
		return nil, err
	}
	goRoot, err := t.goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := append(strings.Split(list, "\n"), "Go\t"+goRoot)
	slices.Sort(modules)
	text := []byte("dot-canon and geo2gv contain the following works.\n\n\n" + embedded)
	for _, module := range slices.Compact(modules) {
		name, dir, _ := strings.Cut(module, "\t")
		var paths []string
		for _, pattern := range []string{"LICENSE*", "NOTICE*", "licenses/ftl.txt"} {
			found, _ := filepath.Glob(filepath.Join(dir, pattern))
			paths = append(paths, found...)
		}
		if paths == nil {
			return nil, fmt.Errorf("%s has no licence in %s", name, dir)
		}
		text = fmt.Appendf(text, "\n\n%s\n%s\n", name, strings.Repeat("-", len(name)))
		for _, path := range paths {
			licence, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n%s", licence)
		}
	}
	return text, nil
}
