package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"
)

// A replacement is a temporary file that takes another's place when complete.
type replacement struct {
	*os.File
	path string
}

// unfinished holds the temporary files, so that a signal can remove them.
var unfinished struct {
	sync.Mutex
	files map[*os.File]bool
}

// replace starts a replacement for the file at path, which old describes if it exists.
func replace(path string, old fs.FileInfo) (sink, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.files == nil {
		unfinished.files = map[*os.File]bool{}
		watchSignals()
	}
	dir, _ := filepath.Split(path)
	// Unlike os.CreateTemp, this leaves the permissions to the umask.
	f, err := os.OpenFile(fmt.Sprintf("%s.dot-canon-%x", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if old != nil && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)) {
		return &overwriting{path: path}, nil // the file may be written, but not its directory
	}
	if err != nil {
		return nil, err
	}
	if old != nil {
		f.Chmod(old.Mode().Perm()) // not every file system can
	}
	unfinished.files[f] = true
	return replacement{f, path}, nil
}

func (r replacement) close(keep bool) error {
	unfinished.Lock()
	defer unfinished.Unlock()
	delete(unfinished.files, r.File)
	var err error
	if closeErr := r.Close(); keep {
		if err = closeErr; err == nil {
			err = r.takePlace()
		}
	}
	if !keep || err != nil {
		err = cmp.Or(err, os.Remove(r.Name()))
	}
	return err
}

// takePlace renames the temporary file, or copies it into a file that cannot be
// replaced: a mount point, or another user's in a directory such as /tmp.
func (r replacement) takePlace() error {
	err := os.Rename(r.Name(), r.path)
	if !errors.Is(err, fs.ErrPermission) && !errors.Is(err, syscall.EBUSY) {
		return err
	}
	content, err := os.ReadFile(r.Name())
	if err == nil {
		err = overwrite(r.path, content)
	}
	if err == nil {
		err = os.Remove(r.Name())
	}
	return err
}

// An overwriting holds a file's new content until it is complete.
type overwriting struct {
	bytes.Buffer
	path string
}

func (o *overwriting) close(keep bool) error {
	if !keep {
		return nil
	}
	unfinished.Lock() // a signal waits until the file is whole
	defer unfinished.Unlock()
	return overwrite(o.path, o.Bytes())
}

// overwrite gives an existing file a new content. The part beyond the old end
// is written first, so that a full disk leaves the old content as it was.
func overwrite(path string, content []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer f.Close()
	oldSize, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	fits := min(int64(len(content)), oldSize)
	if _, err := f.Write(content[fits:]); err != nil {
		return cmp.Or(err, f.Truncate(oldSize))
	}
	_, err = f.WriteAt(content[:fits], 0)
	return cmp.Or(err, f.Truncate(int64(len(content))), f.Close())
}

// watchSignals sees to it that no signal leaves a temporary file behind.
func watchSignals() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		s := (<-signals).(syscall.Signal)
		unfinished.Lock()
		for f := range unfinished.files {
			f.Close()
			os.Remove(f.Name())
		}
		os.Exit(128 + int(s))
	}()
}
