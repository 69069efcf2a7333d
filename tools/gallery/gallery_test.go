package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/pipeline"
)

func TestEveryLayoutHasItsPicture(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	t.Setenv("GRAPHVIZ_14", dir)
	source := filepath.Join(dir, "flat.gv")
	os.WriteFile(source, []byte(`graph { hall -- "<script>" -- kitchen -- hall }`), 0o666)
	if err := writeGallery(t.Context(), []string{source}, dir); err != nil {
		t.Fatal(err)
	}
	html, _ := os.ReadFile(filepath.Join(dir, "index.html"))
	images := regexp.MustCompile(`<img src="([^"]+)"`).FindAllSubmatch(html, -1)
	if len(images) != len(pipeline.Layouts())-1 || strings.Contains(string(html), "<script>") || !strings.Contains(string(html), "not installed") {
		t.Errorf("the page is\n%s", html)
	}
	for _, image := range images {
		if svg, _ := os.ReadFile(filepath.Join(dir, string(image[1]))); !strings.Contains(string(svg), ">kitchen<") {
			t.Errorf("%s is %q", image[1], svg)
		}
	}
}
