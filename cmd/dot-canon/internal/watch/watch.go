// Package watch tells when files have been saved.
//
// It watches each file's directory, not the file, because many editors save by
// putting a new file in the place of the old one.
package watch

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// quiet is the time without an event after which a save counts as complete.
	quiet = 60 * time.Millisecond
	// patience bounds the wait for that, should a file be written without pause.
	patience = time.Second
)

// A Watcher waits for changes to the files that it has been given. Add may be
// called from several goroutines.
type Watcher struct {
	events *fsnotify.Watcher

	mu sync.Mutex
	// owners holds the owners of each path. The paths are absolute, and their
	// directories are free of links.
	owners  map[string]map[string]bool
	written map[string]fs.FileInfo // the files as the caller itself last wrote them
}

// New returns a watcher of no files.
func New() (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	return &Watcher{events: events, owners: map[string]map[string]bool{}, written: map[string]fs.FileInfo{}}, err
}

// Add makes Wait report the owner when the file at path changes, appears or
// goes. Call it each time before the file is read, so that no save is missed.
func (w *Watcher) Add(path, owner string) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	paths := []string{entry(path)}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		paths = append(paths, entry(target))
	}
	// The directory may itself be removed and made again, as by a checkout.
	for _, path := range paths {
		if dir := filepath.Dir(path); dir != filepath.Dir(dir) {
			w.watch(dir, owner) // its parent need not be readable
		}
	}
	var errs []error
	for _, path := range paths {
		errs = append(errs, w.watch(path, owner))
	}
	return errors.Join(errs...)
}

func (w *Watcher) watch(path, owner string) error {
	if w.owners[path] == nil {
		w.owners[path] = map[string]bool{}
	}
	w.owners[path][owner] = true
	return w.events.Add(filepath.Dir(path))
}

// entry returns the name under which events about path arrive. If its directory
// does not exist, that is the name of the first one on the way that does not.
func entry(path string) string {
	path, _ = filepath.Abs(path)
	for {
		dir, err := filepath.EvalSymlinks(filepath.Dir(path))
		if err == nil || path == filepath.Dir(path) {
			return filepath.Join(dir, filepath.Base(path))
		}
		path = filepath.Dir(path)
	}
}

// Wrote tells that the caller has just written the file at path, which is then
// no reason to wake it.
func (w *Watcher) Wrote(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if target, err := filepath.EvalSymlinks(path); err == nil {
		w.written[entry(target)], _ = os.Stat(target)
	}
}

// Wait returns the owners of the files that change next, in sorted order.
func (w *Watcher) Wait() ([]string, error) {
	changed := map[string]bool{}
	var settled, overdue <-chan time.Time
	for {
		select {
		case event := <-w.events.Events:
			if event.Op == fsnotify.Chmod && !isRegular(event.Name) || !w.note(event.Name, changed) {
				continue
			}
		case err := <-w.events.Errors:
			if !errors.Is(err, fsnotify.ErrEventOverflow) {
				return nil, err
			}
			for _, path := range w.paths() { // any of them may have changed
				w.note(path, changed)
			}
		case <-settled:
			return slices.Sorted(maps.Keys(changed)), nil
		case <-overdue:
			return slices.Sorted(maps.Keys(changed)), nil
		}
		if settled = time.After(quiet); overdue == nil {
			overdue = time.After(patience)
		}
	}
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (w *Watcher) paths() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Collect(maps.Keys(w.owners))
}

// note adds the owners of a path to changed, and reports whether there are any.
func (w *Watcher) note(path string, changed map[string]bool) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if own := w.written[path]; own != nil {
		if now, err := os.Stat(path); err == nil && os.SameFile(own, now) && own.ModTime().Equal(now.ModTime()) && own.Size() == now.Size() {
			return false
		}
	}
	maps.Copy(changed, w.owners[path])
	return len(w.owners[path]) > 0
}
