package cli

import (
	"cmp"
	"fmt"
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
			err = os.Rename(r.Name(), r.path)
		}
	}
	if !keep || err != nil {
		err = cmp.Or(err, os.Remove(r.Name()))
	}
	return err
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
