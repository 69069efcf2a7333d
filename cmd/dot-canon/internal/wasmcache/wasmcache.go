// Package wasmcache keeps go-graphviz's compiled code in a private, sound place.
//
// go-graphviz caches machine code under the temporary directory, runs whatever
// it finds there, and panics during initialisation if the cache is damaged,
// belongs to another user or cannot be written. Between Open and Close the
// temporary directory is one in which none of that can happen.
package wasmcache

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

const (
	sumSuffix  = ".sum" // a checksum, stored beside the file that it belongs to
	tempSuffix = ".tmp" // a file or folder that some process is still writing
	codeSize   = 12 << 20
)

// Cache is a directory that stands in for the temporary one.
type Cache struct {
	dir     string // empty if there is none, so that the code is compiled afresh
	hadCode bool   // when it was opened
	restore func()
}

// Open points the temporary directory at the first usable cache of that name, or
// at no directory at all.
func Open(name string) *Cache {
	c := &Cache{}
	for _, dir := range candidates(name) {
		if hasCode, ok := usable(dir); ok {
			c.dir, c.hadCode = dir, hasCode
			break
		}
	}
	c.restore = setTempDir(c.dir)
	return c
}

// setTempDir makes dir the temporary directory until restore is called. If dir is
// empty, there is none.
func setTempDir(dir string) (restore func()) {
	variable := "TMPDIR"
	if runtime.GOOS == "windows" {
		variable = "TMP"
	}
	old, wasSet := os.LookupEnv(variable)
	os.Setenv(variable, cmp.Or(dir, filepath.Join(os.DevNull, "none")))
	return func() {
		if os.Unsetenv(variable); wasSet {
			os.Setenv(variable, old)
		}
	}
}

// File returns the contents of a file in the cache, which create gives if there is
// none yet. The name has no extension.
func (c *Cache) File(name string, create func() []byte) []byte {
	if c.dir == "" {
		return create()
	}
	path := filepath.Join(c.dir, name)
	if data, err := contents(path); err == nil { // Open has checked it
		return data
	}
	data := create()
	// If any of this fails, the next run creates the file again.
	if f, err := os.CreateTemp(c.dir, name+"-*"+tempSuffix); err == nil {
		_, err = f.Write(data)
		if f.Close() != nil || err != nil || len(data) == 0 || os.Rename(f.Name(), path) != nil {
			os.Remove(f.Name())
		} else {
			os.WriteFile(path+sumSuffix, []byte(checksum(path)), 0o600)
		}
	}
	return data
}

// Close stores a checksum of the code that has just been compiled, and restores
// the temporary directory.
func (c *Cache) Close() {
	c.restore()
	for _, path := range unchecked(c.dir) {
		// If this fails, the next run compiles again.
		os.WriteFile(path+sumSuffix, []byte(checksum(path)), 0o600)
	}
}

// CloseStandIn is Close for a module that stands in for another, and is to run that
// one's code. If the cache did not have the code, it calls loadReal, and stores what
// that compiles under the name of the stand-in. The stand-in's own code never gets
// a checksum, so no later run takes it.
func (c *Cache) CloseStandIn(loadReal func()) {
	c.restore()
	own := unchecked(c.dir)
	if c.hadCode && len(own) == 0 {
		return
	}
	var aside string
	if c.dir != "" && writable(c.dir, codeSize) {
		aside, _ = os.MkdirTemp(c.dir, "real-*"+tempSuffix) // if this fails, nothing is stored
		defer os.RemoveAll(aside)
	}
	defer setTempDir(aside)()
	loadReal()
	compiled := unchecked(aside)
	if len(compiled) == 1 && len(own) == 1 {
		if sum := checksum(compiled[0]); os.Rename(compiled[0], own[0]) == nil {
			os.WriteFile(own[0]+sumSuffix, []byte(sum), 0o600)
		}
	}
}

// unchecked returns the files of code under dir that have no checksum yet.
func unchecked(dir string) (paths []string) {
	filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.IsDir() && path != dir && strings.HasSuffix(path, tempSuffix):
			return filepath.SkipDir
		case entry.Type().IsRegular() && isCodeName(entry.Name()):
			if _, err := os.Stat(path + sumSuffix); err != nil {
				paths = append(paths, path)
			}
		}
		return nil
	})
	return paths
}

func candidates(name string) []string {
	var dirs []string
	if dir, err := os.UserCacheDir(); err == nil {
		dirs = append(dirs, filepath.Join(dir, "dot-canon", name))
	}
	return append(dirs, filepath.Join(os.TempDir(), fmt.Sprint("dot-canon-", name, "-", os.Getuid())))
}

// usable prepares dir as a cache, and reports whether it can serve as one: it is
// private, its damaged files are gone, and missing code can be written to it.
func usable(dir string) (hasCode, ok bool) {
	if os.MkdirAll(dir, 0o700) != nil {
		return false, false
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() || !private(info) {
		return false, false
	}
	sound, err := purge(dir)
	if err != nil {
		return false, false
	}
	if sound > 0 {
		return true, writable(dir, 1)
	}
	return false, writable(dir, codeSize)
}

// purge removes from dir each file without a matching checksum, and counts the files
// of code that remain. Other processes may be using dir meanwhile.
func purge(dir string) (sound int, err error) {
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		var info fs.FileInfo
		if err == nil {
			info, err = entry.Info()
		}
		switch {
		case os.IsNotExist(err):
			return nil
		case err != nil:
			return err
		case info.IsDir() && strings.HasSuffix(path, tempSuffix):
			if time.Since(info.ModTime()) >= time.Hour {
				os.RemoveAll(path)
			}
			return filepath.SkipDir
		case info.IsDir() && !isCodeName(info.Name()):
			if info.Mode().Perm()&0o700 != 0o700 {
				return os.Chmod(path, 0o700)
			}
			return nil
		case strings.HasSuffix(path, sumSuffix):
			if _, err := os.Lstat(strings.TrimSuffix(path, sumSuffix)); err == nil {
				return nil
			}
		case strings.HasSuffix(path, tempSuffix):
			if time.Since(info.ModTime()) < time.Hour {
				return nil
			}
		case info.Mode().IsRegular():
			if sum, err := os.ReadFile(path + sumSuffix); err == nil && len(sum) > 0 && string(sum) == checksum(path) {
				if isCodeName(info.Name()) {
					sound++
				}
				return nil
			}
		}
		os.RemoveAll(path + sumSuffix)
		return os.RemoveAll(path)
	})
	return sound, err
}

// isCodeName reports whether name is a hash, as the names of the code's files are.
func isCodeName(name string) bool {
	return len(name) == 64 && strings.Trim(name, "0123456789abcdef") == ""
}

// checksum returns the length and CRC of a file, or "" if it cannot be read.
func checksum(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	crc := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	n, err := io.Copy(crc, f)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%d %08x\n", n, crc.Sum32())
}

// writable reports whether a file of that size can be written in dir.
func writable(dir string, size int) bool {
	f, err := os.CreateTemp(dir, "probe-*"+tempSuffix)
	if err != nil {
		return false
	}
	defer os.Remove(f.Name())
	_, err = f.Write(make([]byte, size))
	return f.Close() == nil && err == nil
}
