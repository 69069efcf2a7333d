//go:build !unix

package wasmcache

import "io/fs"

// private reports whether only this user can change the directory. On Windows
// the cache and temporary directories lie in the user's own profile.
func private(fs.FileInfo) bool { return true }
