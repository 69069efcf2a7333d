//go:build unix

package wasmcache

import (
	"os"
	"syscall"
)

// contents maps a file into memory for good, which is quicker than reading it.
// The cache replaces its files and never changes them.
func contents(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	return syscall.Mmap(int(f.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_PRIVATE)
}
