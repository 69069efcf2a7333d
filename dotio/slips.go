package dotio

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A slip is a character that looks like DOT's punctuation, or like nothing at
// all, and that DOT takes for a letter. Word processors, web pages and input
// methods leave them. Only text that is not ASCII is searched for slips.

// slipOf says what is amiss with r in a name without quotes, or returns "".
func slipOf(r rune) string {
	switch {
	case strings.ContainsRune("“”„‟«»‘’‚＂", r):
		return fmt.Sprintf(`%c is a typographic quote, which is read as part of a name; DOT needs plain double quotes (")`, r)
	case strings.ContainsRune("‐‑‒–—―−－→←↔⇒⟶", r):
		return fmt.Sprintf("%c (%U) is a dash or an arrow, which is read as a name and makes no edge; write -- or ->, or put the name in double quotes", r, r)
	case strings.ContainsRune("；，：＝［］｛｝＞", r):
		return fmt.Sprintf("%c (%U) is full-width punctuation, which is read as part of a name; write %c", r, r, r-'＝'+'=')
	case r == '\u3000':
		return "an ideographic space (U+3000) is read as part of a name; write a plain space"
	case isOddSpace(r):
		return fmt.Sprintf("a special space (%U) is read as part of a name; write a plain space", r)
	case isInvisible(r) && r != '\u200c' && r != '\u200d': // Persian and emoji need these two
		return fmt.Sprintf("an invisible character (%U) is read as part of a name; delete it", r)
	}
	return ""
}

func isOddSpace(r rune) bool { return r >= utf8.RuneSelf && unicode.IsSpace(r) }

func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// checkName warns of the first slip in the name just read.
func (s *scanner) checkName() {
	for i, r := range string(s.text) {
		// Punctuation lies outside the alphabets, and an apostrophe may be part of a word.
		if unicode.IsLetter(r) || r < utf8.RuneSelf || r == '’' && i > 0 && i+len("’") < len(s.text) {
			continue
		}
		if slip := slipOf(r); slip != "" {
			s.noteSlip(s.pos, slip)
			return
		}
	}
}

// noteSlip warns of a slip, and keeps it as the likely cause of a fault in its line.
func (s *scanner) noteSlip(pos Pos, text string) {
	s.warnAt(pos, "%s", text)
	if s.slip.Pos.Line != pos.Line && !s.swallowed {
		s.slip = Error{s.file, pos, text}
	}
}

// An oddName is a node whose name has an invisible character or a special space.
type oddName struct {
	node int32
	pos  Pos
}

func looksOtherwise(r rune) bool { return isOddSpace(r) || isInvisible(r) }

// appearance returns what a name looks like.
func appearance(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case isInvisible(r):
			return -1
		case isOddSpace(r):
			return ' '
		}
		return r
	}, name))
}

// warnOfTwins warns of nodes that look alike in name but are two. That is the
// only warning that such characters get within quotes, where they may be meant.
func (p *parser) warnOfTwins() {
	if len(p.oddNames) == 0 {
		return
	}
	odd := map[string]oddName{}
	for _, o := range slices.Backward(p.oddNames) {
		odd[appearance(p.g.Nodes[o.node].Name)] = o
	}
	for i, n := range p.g.Nodes {
		looks := appearance(n.Name) // empty for a spacer
		if o, ok := odd[looks]; ok && int(o.node) != i && looks != "" {
			name := p.g.Nodes[o.node].Name
			r, _ := utf8.DecodeRuneInString(name[strings.IndexFunc(name, looksOtherwise):])
			what := "an invisible character"
			if r == '\u3000' {
				what = "an ideographic space"
			} else if isOddSpace(r) {
				what = "a special space"
			}
			p.warnings = slices.DeleteFunc(p.warnings, func(w Error) bool { return w.Pos == o.pos })
			p.warnAt(o.pos, "%s and %s are two nodes, whose names differ only by %s (%U)", excerpt([]byte(name)), excerpt([]byte(n.Name)), what, r)
		}
	}
}

// realCause looks for an earlier slip that explains a syntax error in the graph
// being read. It returns an error about that slip, or else the fault itself.
func (p *parser) realCause(fault *Error, start int) *Error {
	lineEnd := len(p.src)
	if i := bytes.IndexAny(p.src[p.offset:], "\r\n"); i >= 0 {
		lineEnd = p.offset + i
	}
	read := p.src[start:lineEnd]
	if !utf8.Valid(read) {
		charset, _ := p.g.Attrs.Lookup("charset")
		charset = cmp.Or(charset, p.charset)
		if !isUTF8(charset.Value) && !isLatin1(charset.Value) && !isWindows1252(charset.Value) {
			return &Error{p.file, charset.Pos, unsupported(charset.Value)}
		}
		if isUTF8(charset.Value) && hasPunctuationInCharacter(read) {
			return &Error{p.file, fault.Pos, "this text is not UTF-8 but seems to be Shift-JIS, GBK or Big5, " +
				"some of whose characters end in a byte that DOT takes for punctuation; save the file as UTF-8"}
		}
	}
	if p.slip.Pos.Line > 0 && (p.slip.Pos.Line == fault.Pos.Line || p.swallowed) {
		return &Error{p.file, p.slip.Pos, fmt.Sprintf("%s (then, at %d:%d: %s)", p.slip.Msg, fault.Pos.Line, fault.Pos.Column, fault.Msg)}
	}
	line := p.g.Pos.Line
	for text := range bytes.Lines(read) {
		quotes := bytes.Count(text, []byte(`"`)) - bytes.Count(text, []byte(`\"`))
		// After a string that is left open, each opening quote is read as a closing one.
		if i := bytes.IndexAny(text, "“”"); quotes%2 == 1 && i > bytes.LastIndexByte(text, '"') && utf8.Valid(text) {
			return &Error{p.file, fault.Pos, fmt.Sprintf(`%s (a string in line %d ends in a typographic quote, where DOT needs a plain ")`, fault.Msg, line)}
		}
		line++
	}
	return fault
}

func unsupported(charset string) string {
	return fmt.Sprintf("charset %s is not supported; save the file as UTF-8", excerpt([]byte(charset)))
}

// hasPunctuationInCharacter reports whether text, read as characters of two
// bytes, has one whose second byte means something in DOT.
func hasPunctuationInCharacter(text []byte) bool {
	// In Western text a backslash may follow an accented letter, and a bracket a
	// typographic quote, so those pairs prove nothing.
	const firstLetter, firstQuote = 0xc0, 0x84
	eastern := !isWestern(text)
	for i := 0; i+1 < len(text); i++ {
		first, second := text[i], text[i+1]
		if first < utf8.RuneSelf {
			continue
		}
		if strings.IndexByte("\\@^`|~", second) >= 0 && (eastern || first < firstLetter) ||
			strings.IndexByte("[]{}", second) >= 0 && (eastern || first < firstQuote) {
			return true
		}
		i++
	}
	return false
}

// isWestern reports whether text that is not UTF-8 may be in a Western code page.
// There most letters beyond ASCII stand alone, and in other scripts in runs.
func isWestern(text []byte) bool {
	alone, inRuns := 0, 0
	for i, c := range text {
		switch {
		case c < utf8.RuneSelf:
		case i > 0 && text[i-1] >= utf8.RuneSelf, i+1 < len(text) && text[i+1] >= utf8.RuneSelf:
			inRuns++
		default:
			alone++
		}
	}
	const pair = 2 // one word may have two in a row, as "größe" has
	return inRuns <= pair+alone
}

// checkValue looks past an = for a value that needs quotes and has none.
func (s *scanner) checkValue() {
	start := s.offset
	for s.at(start) == ' ' {
		start++
	}
	end := start
	for isDigit(s.at(end)) {
		end++
	}
	pos := Pos{s.line, int32(start - s.lineStart + 1)}
	if s.at(start) == '#' && (isDigit(s.at(start+1)) || isLetter(s.at(start+1))) {
		s.noteSlip(pos, `# starts a comment; a colour such as "#ff0000" needs double quotes`)
		s.swallowed = true
	} else if end > start && s.at(end) == ',' && isDigit(s.at(end+1)) && s.slip.Pos.Line != pos.Line && !s.swallowed {
		// This is an error unless the next attribute's name is a number, so it needs no warning.
		s.slip = Error{s.file, pos, "the comma ends this value; write a decimal comma as a point, and a pair of numbers in double quotes"}
	}
}
