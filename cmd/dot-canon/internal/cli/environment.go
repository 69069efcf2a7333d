package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

// FlagsVariable names the environment variable that adds flags to every run.
const FlagsVariable = "DOT_CANON_FLAGS"

// parseWithEnvironment is parse with the flags of FlagsVariable before the
// command line's own, leaving out those that its own overrule.
func parseWithEnvironment(args []string, variable string) (*config, error) {
	own := newParser(args)
	if variable == "" || own.readAll() != nil || own.endsEarly() {
		return parse(args)
	}
	p := newParser(args)
	if err := p.readEnvironment(variable, own); err != nil {
		return nil, fmt.Errorf("%s: %w", FlagsVariable, err)
	}
	layout := p.options.Layout
	p.rest = args[1:]
	if err := p.readAll(); err != nil || p.endsEarly() {
		return &p.config, err
	}
	if !own.namesLayout() { // some tools always pass -Kdot
		p.options.Layout = layout
	}
	if !own.steady && (p.diffFile != "" || !p.autoName && !p.markdown && len(p.paths) == 0) {
		p.steady = false // there is no earlier output to follow
	}
	return &p.config, p.finish()
}

// readEnvironment reads those flags of the variable that the command line, which
// own has read, does not overrule.
func (p *parser) readEnvironment(variable string, own *parser) error {
	words, err := splitWords(variable)
	if err != nil {
		return err
	}
	all, flags := parser{rest: words}, [][]string(nil)
	for len(all.rest) > 0 {
		before := all.rest
		if err := all.readOne(); err != nil {
			return err
		}
		if len(all.files) > 0 || before[0] == "--" {
			return fmt.Errorf("%q is not a flag; files belong on the command line", before[0])
		}
		flags = append(flags, before[:len(before)-len(all.rest)])
	}
	for _, flag := range flags {
		if !own.overrules(flag[0], all.options.Layout) {
			p.rest = flag
			p.readOne() // has succeeded above
		}
	}
	return all.options.Check()
}

// overrules reports whether the command line that p has read makes a flag void,
// in an environment that asks for that layout. Most flags need no such care,
// since of two values the later counts.
func (p *parser) overrules(flag, layout string) bool {
	if long, ok := strings.CutPrefix(flag, "--"); ok {
		name, _, _ := strings.Cut(long, "=")
		return p.sets("canon_"+name) || name == "method" && p.namesLayout() && layout != "" && p.options.Layout != layout
	}
	switch flag[1] {
	case 'K', 'n':
		return p.namesLayout()
	case 'T':
		return len(p.outputs) > 0
	case 'o', 'O':
		return len(p.paths) > 0 || p.autoName || p.markdown
	}
	return false
}

// sets reports whether a -G flag sets that attribute.
func (c *config) sets(attribute string) bool {
	return slices.ContainsFunc(c.defaults.Graph, func(a dotio.Attr) bool { return a.Name == attribute })
}

func (c *config) namesLayout() bool {
	return c.options.Layout != "" && c.options.Layout != "dot" || c.options.Keep != pipeline.KeepNothing || c.sets("layout") || c.sets("canon_layout")
}

// splitWords splits text at white space, except within single or double quotes.
// A backslash is an ordinary character, as it is in the paths of Windows.
func splitWords(text string) (words []string, err error) {
	var word strings.Builder
	quote, inWord := rune(0), false
	for _, r := range text + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, inWord = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is never closed")
	}
	return words, nil
}
