// Release builds the archives of a release, and their checksums.
//
//	go run ./tools/release [-out dist] [-only linux/amd64] VERSION
//
// Run it in the project's root. The same source and Go give the same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	versionVar = "github.com/dot-canon/dot-canon/cmd/dot-canon/internal/cli.version"
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

// programs are the folders of cmd that an archive holds.
var programs = []string{"dot-canon", "geo2gv"}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the `directory` to write to")
	only := flag.String("only", allTargets, "the `systems` to build for")
	flag.Parse()
	if flag.NArg() != 1 || !regexp.MustCompile(`^[\w.+-]+$`).MatchString(flag.Arg(0)) {
		log.Fatal("usage: go run ./tools/release [-out DIR] [-only OS/ARCH,...] VERSION")
	}
	if err := release(flag.Arg(0), strings.Split(*only, ","), *out); err != nil {
		log.Fatal(err)
	}
}

func release(version string, targets []string, out string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, t := range targets {
		system, arch, _ := strings.Cut(t, "/")
		name, data, err := target{system, arch}.archive(version)
		if err != nil {
			return fmt.Errorf("%s: %w", t, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), data, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(out, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// A target is a system to build for.
type target struct{ system, arch string }

// goTool runs the go command for the target, and returns its output.
func (t target) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+t.system, "GOARCH="+t.arch, "CGO_ENABLED=0")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

func (t target) build(name, version string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "dot-canon-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "program")
	if _, err := t.goTool("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X "+versionVar+"="+version, "-o", program, "./cmd/"+name); err != nil {
		return nil, err
	}
	return os.ReadFile(program)
}
