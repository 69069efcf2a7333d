//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// onlyInCI skips the tests that compile everything again.
func onlyInCI(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("slow; set CI=1 to run it")
	}
	t.Chdir("../..")
}

// run returns the output and messages of a program, with more variables set.
func run(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdin = dir, append(os.Environ(), env...), strings.NewReader("graph { hall -- kitchen }")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v: %s", args, err, out)
	}
	return string(out)
}

func wantWorking(t *testing.T, program, version string) {
	t.Helper()
	dir := t.TempDir()
	env := []string{"PATH=", "HOME=" + dir, "XDG_CACHE_HOME=" + dir}
	if out := run(t, dir, env, program, "-V"); !strings.Contains(out, "(dot-canon "+version+")") {
		t.Errorf("-V gives %q", out)
	}
	if out := run(t, dir, env, program, "-Krectdual", "-Tsvg", "-Tpng"); !strings.Contains(out, ">kitchen<") || !strings.Contains(out, "\x89PNG") {
		t.Errorf("it draws %.300q", out)
	}
}

func TestArchive(t *testing.T) {
	onlyInCI(t)
	out := t.TempDir()
	if err := release("v9.9.9", []string{runtime.GOOS + "/" + runtime.GOARCH}, out); err != nil {
		t.Fatal(err)
	}
	name := fmt.Sprintf("dot-canon-v9.9.9-%s-%s", runtime.GOOS, runtime.GOARCH)
	run(t, out, nil, testenv.Need(t, "tar"), "xf", name+".tar.gz")
	wantWorking(t, filepath.Join(out, name, "dot-canon"), "v9.9.9")
	shires := "cmd/geo2gv/testdata/shires.json"
	if dot := run(t, ".", nil, filepath.Join(out, name, "geo2gv"), shires); !strings.Contains(dot, "Nordmark -- ") {
		t.Errorf("geo2gv writes %q", dot)
	}
	for file, parts := range map[string][]string{
		"NOTICES":       {"Eclipse Public License", "Bitstream Vera Fonts Copyright", "Reserved Font Name Liberation", "Expat", "wazero", "paulmach/orb", "The FreeType Project LICENSE", "The Go Authors"},
		"dot-canon.1":   {".TH DOT-CANON 1"},
		"LICENSE":       {"MIT"},
		"../SHA256SUMS": {name},
	} {
		text, _ := os.ReadFile(filepath.Join(out, name, file))
		for _, part := range parts {
			if !strings.Contains(string(text), part) {
				t.Errorf("%s lacks %q", file, part)
			}
		}
	}
}

func TestInstallFromGitURL(t *testing.T) {
	onlyInCI(t)
	git, dir := testenv.Need(t, "git"), t.TempDir()
	repository := []string{"GIT_DIR=" + dir + "/repository", "GIT_WORK_TREE=."}
	run(t, ".", repository, git, "init", "-q")
	run(t, ".", repository, git, "add", ".")
	run(t, ".", repository, git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test")
	run(t, ".", repository, git, "tag", "v0.0.1")
	// A module cache of its own keeps this made-up version out of the user's,
	// which supplies the other modules.
	run(t, ".", nil, "go", "mod", "download")
	cache := strings.TrimSpace(run(t, ".", nil, "go", "env", "GOMODCACHE"))
	proxy := strings.TrimSpace(run(t, ".", nil, "go", "env", "GOPROXY"))
	run(t, dir, []string{
		"GOMODCACHE=" + dir + "/modules", "GOPROXY=file://" + cache + "/cache/download," + proxy, "GOSUMDB=off",
		"GOFLAGS=-modcacherw -trimpath", "CGO_ENABLED=0", "GOBIN=" + dir,
		"GOPRIVATE=github.com/dot-canon", "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + dir + "/repository.insteadOf", "GIT_CONFIG_VALUE_0=https://github.com/dot-canon/dot-canon",
	}, "go", "install", "github.com/dot-canon/dot-canon/cmd/dot-canon@v0.0.1")
	wantWorking(t, dir+"/dot-canon", "v0.0.1")
}
