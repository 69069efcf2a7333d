// Package early runs the command while the program is still being initialised.
//
// Importing go-graphviz loads its WebAssembly module in an init function, which
// takes many times as long as laying out a small graph. Go initialises packages
// in the order of their paths as soon as their imports allow, so this package
// comes first. It starts the command and holds up all further initialisation
// until the command asks for its late parts, the renderer among them. A run that
// never asks exits here.
//
// That holds only while nothing imported from here is initialised late, as
// net/url and text/template are. A test of the built program guards it.
package early

import (
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/cli"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/wasmcache"
	"github.com/dot-canon/dot-canon/internal/gvmodule"
)

var (
	loaded func() // to be called when go-graphviz is initialised
	late   = make(chan cli.Late)
	status = make(chan int)
)

func init() {
	tuneCollector()
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then an error like any other
	wanted := make(chan struct{})
	go func() {
		status <- cli.Run(cli.Env{
			Args:   os.Args,
			Flags:  os.Getenv(cli.FlagsVariable),
			Stdin:  os.Stdin,
			Stdout: os.Stdout,
			Stderr: os.Stderr,
			Late: sync.OnceValue(func() cli.Late {
				close(wanted)
				return <-late
			}),
		})
	}()
	select {
	case code := <-status:
		os.Exit(code)
	case <-wanted:
		gvmodule.Prepare, loaded = prepare, prepare(false)
	}
}

// prepare gives go-graphviz a module to load and a sound cache for it. The two
// modules have a cache each, so that a run checks only the one that it uses.
func prepare(whole bool) (done func()) {
	if whole {
		gvmodule.Use(nil)
		return wasmcache.Open("wasm").Close
	}
	cache := wasmcache.Open("draw-" + gvmodule.Version())
	gvmodule.Use(cache.File("outline", gvmodule.Outline))
	return func() {
		cache.CloseStandIn(func() {
			gvmodule.Use(gvmodule.Abridge())
			gvmodule.Load()
		})
	}
}

// Finish hands the late parts to the running command and exits when that is done.
func Finish(parts cli.Late) {
	loaded()
	late <- parts
	os.Exit(<-status)
}
