package markdown_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown/fences"
	"github.com/dot-canon/dot-canon/dotio"
)

// A document keeps all its bytes, its pictures stay in its folder under
// different names, and a second run finds the same and changes nothing.
func FuzzDocument(f *testing.F) {
	for _, seed := range []string{
		"```dot\ngraph \"../x\" {}\n```\ntext",
		"1. > ~~~dot\n   > graph { label=\"](a.b.canon.svg) \\\\\" }\n   > ~~~\n2. x\n",
		"\ufeff```dot\r\ngraph İ {}\r\n```\r\n```dot\r\ngraph i {}\r\n```",
		"-\t```dot\n\tgraph {}\n\t```\n\t===\n",
		"```dot\ngraph {}\n```\n![x](../a.b.canon.svg)\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		run := func(text []byte) (out []byte, names []string) {
			d, err := markdown.Read("dir/a (1).md", text, fences.Find, dotio.Defaults{})
			if err != nil {
				t.Skip()
			}
			good := slices.DeleteFunc(slices.Clone(d.Blocks), func(b *markdown.Block) bool { return b.Err != nil })
			for _, b := range good {
				if strings.ContainsAny(b.Picture, `/\`) || slices.Contains(names, b.Picture) {
					t.Errorf("a picture is called %q", b.Picture)
				}
				names = append(names, b.Picture)
			}
			return d.WithImages(good, ".svg"), names
		}
		once, names := run(text)
		if twice, again := run(once); !bytes.Equal(once, twice) || !slices.Equal(names, again) {
			t.Errorf("%q becomes %q and then %q", text, once, twice)
		}
		rest := text
		for _, c := range once {
			rest = bytes.TrimPrefix(rest, []byte{c})
		}
		if len(rest) > 0 && !bytes.Contains(text, []byte(".canon.")) { // an old image line may be rewritten
			t.Errorf("%q becomes %q", text, once)
		}
	})
}
