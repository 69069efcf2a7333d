package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/stale"
)

// A fileError says that a file cannot be read or written.
type fileError struct {
	verb, path string
	err        error
}

func (e *fileError) Unwrap() error { return e.err }

func (e *fileError) Error() string {
	cause := e.err // without the name of a temporary file or a system call
	for errors.Unwrap(cause) != nil {
		cause = errors.Unwrap(cause)
	}
	return fmt.Sprintf("%s: cannot %s: %v", e.path, e.verb, cause)
}

// A staleError says that --check found a file that a run would change.
type staleError struct{ path, state string }

func (e *staleError) Error() string {
	return fmt.Sprintf("%s: %s; run again without --check to write it", e.path, e.state)
}

// A sink takes the output for one path.
type sink interface {
	io.Writer
	// close finishes the output if keep is set, and else undoes it where it can.
	close(keep bool) error
}

// sinks are outputs of which all are kept or none. Each is opened on first use.
type sinks struct {
	stdout io.Writer
	check  bool
	paths  []string
	open   map[string]sink
	broken bool
}

func (s *sinks) write(path string, content io.WriterTo) error {
	to, err := s.writer(path)
	if err == nil {
		_, err = content.WriteTo(to)
	}
	if err == nil {
		return nil
	}
	if s.broken = true; path == standardStream {
		path = "<stdout>"
	}
	if s.check {
		return &fileError{"read", path, err}
	}
	return &fileError{"write", path, err}
}

func (s *sinks) writer(path string) (to sink, err error) {
	if to, ok := s.open[path]; ok {
		return to, nil
	}
	switch {
	case path == standardStream:
		to = stream{Writer: s.stdout}
	case s.check:
		to, err = compareWith(path)
	default:
		to, err = create(path)
	}
	if err != nil {
		return nil, err
	}
	if s.open == nil {
		s.open = map[string]sink{}
	}
	s.paths, s.open[path] = append(s.paths, path), to
	return to, nil
}

func (s *sinks) close(keep bool) (errs []error) {
	for _, path := range s.paths {
		err := s.open[path].close(keep && !s.broken)
		if _, stale := errors.AsType[*staleError](err); stale {
			errs = append(errs, err)
		} else if err != nil {
			errs = append(errs, &fileError{"write", path, err})
		}
	}
	return errs
}

// create opens path for writing. A regular file keeps its content until the
// sink is closed.
func create(path string) (sink, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return replace(followLinks(path), nil)
	}
	// Opening also finds out whether the user may write the file.
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, err
	}
	if info == nil || !info.Mode().IsRegular() || isStandardStream(info) {
		return stream{f, f}, nil
	}
	f.Close()
	return replace(followLinks(path), info)
}

// isStandardStream reports whether the file is the one that standard output or
// error is redirected to, which is what /dev/stdout then names.
func isStandardStream(info fs.FileInfo) bool {
	for _, f := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := f.Stat(); err == nil && os.SameFile(own, info) {
			return true
		}
	}
	return false
}

// followLinks returns the file, existing or not, that a chain of links ends at.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		path = target
	}
	return path
}

// A stream is a pipe, a device or standard output, where nothing can be undone.
type stream struct {
	io.Writer
	closer io.Closer // may be nil
}

func (s stream) close(bool) error {
	if s.closer == nil {
		return nil
	}
	return s.closer.Close()
}

// A comparison checks output against an existing file.
type comparison struct {
	bytes.Buffer
	path    string
	stored  []byte
	missing bool
}

func compareWith(path string) (sink, error) {
	stored, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &comparison{path: path, missing: true}, nil
	}
	return &comparison{path: path, stored: stored}, err
}

func (c *comparison) close(keep bool) error {
	switch {
	case !keep:
		return nil
	case c.missing:
		return &staleError{c.path, "is missing"}
	case stale.Same(c.stored, c.Bytes()):
		return nil
	}
	if why := stale.Why(unzipped(c.stored), unzipped(c.Bytes())); why != "" {
		return &staleError{c.path, "is out of date: " + why}
	}
	return &staleError{c.path, "is out of date"}
}
