//go:build unix

package e2e

import (
	"strings"
	"testing"
)

// page turns three apostrophes into the fence that a raw string cannot hold.
func page(text string) string { return strings.ReplaceAll(text, "'''", "```") }

func TestMarkdownAddsOnlyImageLines(t *testing.T) {
	// The lines that start with + are those that the command must add.
	const document = `---
example: |
  '''dot
  not a graph
  '''
---
# Title

'''dot
digraph "../../Orders" { a -> b }
'''
+![../../Orders](my%20page.orders.canon.svg)

- item
  ~~~~ Graphviz title="x"
  digraph G { label="[a]*"; Start -> end }
  ~~~~
+  ![\[a\]\*](my%20page.start.canon.svg)
- next

> '''dot
> graph { start }
> '''
+> ![Diagram](my%20page.start-2.canon.svg)
+>
> text

'''dot
graph { last }
'''
+![Diagram](my%20page.last.canon.svg)
+
---

~~~~markdown
'''dot
not a graph
'''
~~~~

    '''dot
    not a graph
    '''

<!--
'''dot
not a graph
'''
-->
'''gv
not a graph
'''
'''dot
'''
`
	var before, after string
	for line := range strings.Lines(page(document)) {
		if after += strings.TrimPrefix(line, "+"); line[0] != '+' {
			before += line
		}
	}
	for _, form := range [][2]string{{"", "\n"}, {"\ufeff", "\r\n"}, {"", "\r"}} {
		s := newShell(t, "")
		saved := func(text string) string { return form[0] + strings.ReplaceAll(text, "\n", form[1]) }
		s.write("docs/my page.md", saved(before))
		if _, _, code := s.try(program, "--markdown", "--check", "docs/my page.md"); code != 4 || len(s.glob("docs/*", 1)) != 1 {
			t.Errorf("%q: --check exits %d, or writes", form, code)
		}
		for range 2 {
			if s.run(program, "--markdown", "docs/my page.md"); s.read("docs/my page.md") != saved(after) {
				t.Fatalf("%q: the page is now\n%s", form, s.read("docs/my page.md"))
			}
		}
		s.run(program, "--markdown", "--check", "docs/my page.md")
		s.wantIn("the picture", s.read("docs/my page.start.canon.svg"), ">end<")
		if files := append(s.glob("*", 1), s.glob("docs/*", 5)...); len(files) != 6 {
			t.Errorf("the files are %q", files)
		}
	}
}

func TestMarkdownPicturesKeepTheirNames(t *testing.T) {
	s := newShell(t, "")
	const args = "--markdown --steady a.md"
	s.write("a.md", page("'''dot\ndigraph { a -> d; a -> c; a -> b }\n'''"))
	s.wantExit(0, args)
	if want := page("'''\n![Diagram](a.a.canon.svg)"); !strings.HasSuffix(s.read("a.md"), want) {
		t.Fatalf("the page is %q", s.read("a.md"))
	}
	edited := page("'''dot\ndigraph { a -> first }\n'''\n\n![mine](a.svg)\n\n" +
		"'''dot\ndigraph renamed { a -> b; a -> c; a -> d; a -> e }\n'''\n\n![My [own] words](a.a.canon.svg \"title\")\n")
	s.write("a.md", edited)
	s.wantExit(4, args+" --check", "a.md:4:1: ", "a.a-2.canon.svg: is missing", "a.a.canon.svg: is out of date: the graph has changed")
	s.wantExit(0, args)
	if want := strings.Replace(edited, "\n\n![mine]", "\n![Diagram](a.a-2.canon.svg)\n\n![mine]", 1); s.read("a.md") != want {
		t.Errorf("the page is %q, want %q", s.read("a.md"), want)
	}
	s.wantOrder("a.a.canon.svg", "d", "c", "b")
	s.wantExit(0, args+" --check")

	s.write("b.md", s.read("a.md")) // a copy must not draw over the pictures of the original
	s.wantExit(0, "--markdown -Tpng b.md")
	s.wantIn("the copy", s.read("b.md"), `![My [own] words](b.a.canon.png "title")`)
	s.picture("b.a.canon.png")
}

func TestMarkdownMessages(t *testing.T) {
	s := newShell(t, "")
	s.write("docs/logo.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="20pt" height="20pt"/>`)
	s.write("docs/a.md", page("text\n\n'''dot\ndigraph {\na -> }\n'''\n'''dot\ngraph good { a [image=\"logo.svg\"]\nb [color=rde] }\n'''\n"+
		"'''dot\ngraph {}\ngraph {}\n'''\n> '''dot\n> graph {}\n\n"))
	s.wantExit(1, "--markdown docs/a.md", "docs/a.md:5:6: expected", "docs/a.md:9:10: color", "docs/a.md:13:1: a code block has one", "docs/a.md:15:1: this code block is never closed")
	if s.wantIn("the picture", s.read("docs/a.good.canon.svg"), `href="logo.svg"`); strings.Count(s.read("docs/a.md"), "![") != 1 {
		t.Errorf("the page is %s", s.read("docs/a.md"))
	}
	s.write("wide.md", "\xff\xfe#\x00")
	s.wantExit(1, "--markdown wide.md", "save it as UTF-8")
	s.wantExit(1, "--markdown", "names of the documents")
	s.wantExit(1, "--markdown -Tpdf docs/a.md", "cannot show pdf")
	s.wantExit(1, "--markdown -o x docs/a.md", "cannot go with -o")
}
