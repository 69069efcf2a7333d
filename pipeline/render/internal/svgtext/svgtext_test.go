package svgtext

import "testing"

func TestAttributes(t *testing.T) {
	const tag Token = `<a xlink:title="not id=" stroke-width="2" id="x &amp; y" href=""/>`
	for _, c := range [][2]string{
		{tag.Name(), "a"}, {tag.Get("id"), "x & y"}, {tag.Get("width"), ""}, {tag.Get("title"), ""},
		{string(tag.With("href", `"`).Without("id").Without("absent")), `<a xlink:title="not id=" stroke-width="2" href="&#34;"/>`},
		{string(Token("<g>").With("class", "c")), `<g class="c">`},
		{Token(` id="text"`).Get("id"), ""}, {Token(`<!-- "a" -->`).Get("id"), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func FuzzEdit(f *testing.F) {
	for _, seed := range []string{`<svg id="a"><!-- b --><text>c</text></svg>`, `<"`, `<a id="`, `<""" id="">`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, svg string) {
		if got := Edit(svg, func(token Token) Token { _, _ = token.Get("id"), token.Object(); return token }); got != svg {
			t.Errorf("%q became %q", svg, got)
		}
	})
}
