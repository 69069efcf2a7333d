//go:build !unix

package wasmcache

import "os"

func contents(path string) ([]byte, error) { return os.ReadFile(path) }
