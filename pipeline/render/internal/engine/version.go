package engine

import (
	"cmp"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/dot-canon/dot-canon/internal/gvmodule"
)

// The go-graphviz whose private names and memory this package knows.
const (
	library        = "github.com/goccy/go-graphviz"
	libraryVersion = "v0.2.10"
)

// Usable returns an error if the program was built with another go-graphviz.
// Private names of it would then link to nothing, or to something else.
var Usable = sync.OnceValue(func() error {
	var modules []*debug.Module
	if info, ok := debug.ReadBuildInfo(); ok {
		modules = info.Deps
	}
	return checkLibrary(modules, active != nil && gvmodule.IsKnown())
})

// checkLibrary goes by the version among a program's modules. A copy in a local
// folder has none, and so it must also look as expected.
func checkLibrary(modules []*debug.Module, looksRight bool) error {
	found := "a changed copy"
	for _, m := range modules {
		if version := cmp.Or(m.Replace, m).Version; m.Path == library && version != libraryVersion && version != "" && version != "(devel)" {
			found, looksRight = version, false
		}
	}
	if looksRight {
		return nil
	}
	return fmt.Errorf("rendering needs %s %s, but this program was built with %s; add to its go.mod: replace %[1]s => %[1]s %[2]s",
		library, libraryVersion, found)
}
