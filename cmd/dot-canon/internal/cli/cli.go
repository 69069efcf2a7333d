// Package cli is the dot-canon command: flags, files, messages and exit codes.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"syscall"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown"
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

// The exit codes.
const (
	exitDone = iota
	exitBadInput
	exitFile
	exitRefused
	exitStale
)

// A Renderer writes a result in each format to the writer of the same index.
type Renderer func(ctx context.Context, result *pipeline.Result, formats []string, to []io.Writer) (warnings []string, err error)

// Env is what the command has of the outside world, files aside.
type Env struct {
	Args           []string // the program's name first
	Flags          string   // the value of FlagsVariable
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Late may be slow the first time, and is called only if there is need.
	Late func() Late
}

// Late holds the parts of the command that a run from DOT to DOT does without.
// They are slow to initialise, so this package cannot import them; see package early.
type Late struct {
	Render     Renderer
	Markdown   markdown.Parser
	NewWatcher func() (Watcher, error)
}

// Run runs the command and returns its exit code.
func Run(env Env) int {
	cfg, err := parseWithEnvironment(env.Args, env.Flags)
	switch {
	case err != nil:
		fmt.Fprintln(env.Stderr, "dot-canon:", err)
		return exitBadInput
	case cfg.help:
		io.WriteString(env.Stdout, usage())
		return exitDone
	case cfg.version:
		io.WriteString(env.Stderr, versionLine())
		return exitDone
	case cfg.configure:
		return exitDone
	case cfg.watch:
		return watch(cfg, env)
	}
	return (&run{config: cfg, env: env}).once()
}

// A run is the command at work.
type run struct {
	*config
	env     Env
	console *console
	shared  sinks // the files of -o, to which every input adds
	reports sinks
	status  int
	watcher Watcher // nil unless under --watch

	like *album // of --like; may be nil
	// Under --steady with -o: what the output holds, and how many graphs are drawn for it.
	existing existing
	drawn    int
}

// once converts the files and returns the exit code.
func (r *run) once() int {
	r.console = newConsole(r.env.Stderr, len(r.files))
	defer r.console.close()
	for _, w := range r.warnings {
		r.warn("dot-canon: " + w)
	}
	if r.likeFile != "" {
		if err := r.readLike(); err != nil {
			r.fail(err)
			return r.status
		}
	}
	if r.needsRenderer() {
		go r.env.Late() // starts up while the first graph is laid out
	}
	r.shared = sinks{stdout: r.env.Stdout, check: r.check}
	r.all()
	return r.status
}

// all converts the files on all cores and delivers the outcomes in order.
func (r *run) all() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	// The channel's size bounds how many outcomes are in memory.
	pending := make(chan chan *outcome, runtime.GOMAXPROCS(0))
	go func() {
		defer close(pending)
		for i, file := range r.files {
			done := make(chan *outcome, 1)
			select {
			case pending <- done:
			case <-ctx.Done():
				return
			}
			if file == standardStream && slices.Contains(r.files[:i], file) {
				done <- &outcome{file: file} // has been read to its end
				continue
			}
			if r.steady && !r.autoName { // each graph must know its place in the output
				done <- r.convert(ctx, file)
				continue
			}
			go func() { done <- r.convert(ctx, file) }()
		}
	}()

	r.reports = sinks{stdout: r.env.Stdout}
	for i := range r.files {
		// No progress is shown while the user may be typing the graph.
		if file := r.files[i]; file != standardStream || !isTerminal(r.env.Stdin) {
			r.console.working(i, displayName(file))
		}
		if err := r.deliver(<-<-pending); err != nil {
			r.fail(err)
			break
		}
	}
	r.console.close()
	r.settle(&r.shared, r.status == exitDone)
	r.settle(&r.reports, true)
}

// deliver prints an outcome's messages and writes its pieces. It returns an
// error only if the other inputs cannot be written either.
func (r *run) deliver(o *outcome) error {
	for _, m := range o.messages {
		switch {
		case m.err != nil:
			r.fail(m.err)
		case m.warning != "":
			r.warn(m.warning)
		default:
			r.console.println(m.note)
		}
	}
	for _, line := range o.reports {
		if err := r.reports.write(r.report, line); err != nil {
			return err
		}
	}
	if r.autoName {
		r.deliverOwnFiles(o)
		return nil
	}
	for _, p := range o.pieces {
		if p.path == standardStream {
			r.console.pause()
		}
		if err := r.shared.write(p.path, p.content); err != nil {
			return err
		}
	}
	return nil
}

// deliverOwnFiles writes the files of -O or --markdown.
func (r *run) deliverOwnFiles(o *outcome) {
	written := true
	for _, p := range o.pieces {
		written = r.writeOwnFile(p.path, p.content) && written
	}
	if o.edit != nil && written { // no line is to show a picture that is not there
		r.deliverEdit(o.file, o.edit)
	}
}

// writeOwnFile writes or checks one file, whatever becomes of the others. It reports
// whether the file could be opened and written.
func (r *run) writeOwnFile(path string, content io.WriterTo) bool {
	own := sinks{check: r.check}
	err := own.write(path, content)
	if err != nil {
		r.fail(err)
	}
	r.settle(&own, err == nil)
	return err == nil
}

// pathsOf returns a function that names the file of each output, for the graph
// of that index in an input file.
func (c *config) pathsOf(file string, graph int) func(output) string {
	if !c.autoName {
		return func(out output) string { return out.path }
	}
	if file == standardStream {
		file = "noname.gv"
	}
	if graph > 0 {
		file += fmt.Sprint(".", graph+1)
	}
	return func(out output) string { return file + out.suffix }
}

// settle puts the files in place, or leaves the old ones as they are.
func (r *run) settle(s *sinks, keep bool) {
	for _, err := range s.close(keep) {
		r.fail(err)
	}
	if r.watcher != nil && keep {
		for _, path := range s.paths {
			r.watcher.Wrote(path)
		}
	}
}

func (r *run) warn(text string) {
	if !r.quiet {
		r.console.println(text)
	}
}

// fail reports an error. The first one decides the exit code, except that any
// other failure matters more than a stale file.
func (r *run) fail(err error) {
	if !errors.Is(err, syscall.EPIPE) { // the reader has seen all that it wants
		r.console.println(err.Error())
	}
	if r.status == exitDone || r.status == exitStale {
		r.status = exitCode(err)
	}
}

func exitCode(err error) int {
	if _, ok := errors.AsType[*fileError](err); ok {
		return exitFile
	}
	if _, ok := errors.AsType[*pipeline.RefusalError](err); ok {
		return exitRefused
	}
	if _, ok := errors.AsType[*staleError](err); ok {
		return exitStale
	}
	return exitBadInput
}

func displayName(file string) string {
	if file == standardStream {
		return "<stdin>"
	}
	return file
}

// place returns "file:line:column" for the start of a graph.
func place(g *dotio.Graph) string { return fmt.Sprintf("%s:%d:%d", g.File, g.Pos.Line, g.Pos.Column) }
