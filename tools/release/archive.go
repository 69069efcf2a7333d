package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"testing/fstest"
	"time"
)

// archive returns the name and content of the target's archive.
func (t target) archive(version string) (name string, data []byte, err error) {
	name = fmt.Sprintf("dot-canon-%s-%s-%s", version, t.system, t.arch)
	files := fstest.MapFS{}
	stamp := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	files[name] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: stamp}
	add := func(file string, mode fs.FileMode, content []byte, failure error) {
		files[name+"/"+file], err = &fstest.MapFile{Data: content, Mode: mode, ModTime: stamp}, errors.Join(err, failure)
	}
	extension, suffix, pack := "", ".tar.gz", packTar
	if t.system == "windows" {
		extension, suffix, pack = ".exe", ".zip", packZip
	}
	for _, program := range programs {
		content, failure := t.build(program, version)
		add(program+extension, 0o755, content, failure)
	}
	content, failure := t.notices()
	add("NOTICES", 0o644, content, failure)
	for file, source := range map[string]string{"LICENSE": "LICENSE", "dot-canon.1": "docs/dot-canon.1"} {
		content, failure = os.ReadFile(source)
		add(file, 0o644, content, failure)
	}
	if err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	err = pack(&packed, files)
	return name + suffix, packed.Bytes(), err
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
