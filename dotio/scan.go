package dotio

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/internal/utf"
)

// A token is one of the kinds below, or a punctuation character.
type token uint8

const (
	tokenEnd    token = iota
	tokenName         // a name or a number
	tokenQuoted       // "..."
	tokenHTML         // <...>
	tokenArrow        // ->
	tokenDash         // --
	tokenGraph
	tokenDigraph
	tokenSubgraph
	tokenStrict
	tokenNode
	tokenEdge
)

func (t token) isID() bool { return tokenName <= t && t <= tokenHTML }

// keyword returns the token that name spells, in any case.
func keyword(name []byte) token {
	var lower [len("subgraph")]byte
	if len(name) < len("node") || len(name) > len(lower) || name[3] < 'A' {
		return tokenName
	}
	for i, c := range name {
		lower[i] = c | 0x20
	}
	switch string(lower[:len(name)]) {
	case "graph":
		return tokenGraph
	case "digraph":
		return tokenDigraph
	case "subgraph":
		return tokenSubgraph
	case "strict":
		return tokenStrict
	case "node":
		return tokenNode
	case "edge":
		return tokenEdge
	}
	return tokenName
}

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= utf8.RuneSelf }

// scanner cuts DOT text into tokens. It reports a fault by a panic with an
// *Error, which Read recovers.
type scanner struct {
	file      string
	src       []byte
	offset    int
	line      int32
	lineStart int

	token token
	text  []byte // of the token; for an ID, its value
	pos   Pos

	latin1   bool // read every ID as Latin-1
	foreign  bool // an ID was not ASCII
	windows  bool // an ID had a character that Latin-1 lacks
	invalid  Pos  // the first ID that was not UTF-8
	leftOpen bool // the file has ended within a comment or a string
	warnings []Error
	slip     Error // the first in the latest line that has one
	// swallowed tells that the slip made a comment of the rest of its line, so
	// that the fault shows in a later one.
	swallowed bool
}

func (s *scanner) failAt(pos Pos, format string, args ...any) {
	panic(&Error{s.file, pos, fmt.Sprintf(format, args...)})
}

func (s *scanner) warnAt(pos Pos, format string, args ...any) {
	const enough = 20
	if len(s.warnings) < enough {
		s.warnings = append(s.warnings, Error{s.file, pos, fmt.Sprintf(format, args...)})
	}
}

// at returns the byte at offset i, or 0 past the end.
func (s *scanner) at(i int) byte {
	if i < len(s.src) {
		return s.src[i]
	}
	return 0
}

func (s *scanner) here() Pos { return Pos{s.line, int32(s.offset - s.lineStart + 1)} }

// skipTo moves to offset end over text that may hold line breaks.
func (s *scanner) skipTo(end int) {
	text := s.src[s.offset:end]
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		s.line += int32(bytes.Count(text, []byte{'\n'}))
		s.lineStart = s.offset + last + 1
	}
	s.offset = end
}

// skipLine moves to the end of the line.
func (s *scanner) skipLine() {
	for s.offset < len(s.src) && s.src[s.offset] != '\n' && s.src[s.offset] != '\r' {
		s.offset++
	}
}

// failOpen reports a comment or a string that the file does not close.
func (s *scanner) failOpen(msg string) {
	s.leftOpen = true
	s.failAt(s.here(), "%s", msg)
}

// skipSpace moves past white space and comments.
func (s *scanner) skipSpace() {
	const endOfFileMark = 0x1a // DOS editors end a file with it
	for s.offset < len(s.src) {
		switch c := s.src[s.offset]; {
		case c == ' ', c == '\t', c == '\f', c == endOfFileMark:
			s.offset++
		case c == '\n', c == '\r':
			if s.offset++; c == '\n' || s.at(s.offset) != '\n' {
				s.line, s.lineStart = s.line+1, s.offset
			}
		case c == '#', c == '/' && s.at(s.offset+1) == '/':
			s.skipLine()
		case c == '/' && s.at(s.offset+1) == '*':
			length := bytes.Index(s.src[s.offset+2:], []byte("*/"))
			if length < 0 {
				s.failOpen("this comment never ends; close it with */")
			}
			s.skipTo(s.offset + length + 4)
		case c == utf.ByteOrderMark[0] && bytes.HasPrefix(s.src[s.offset:], []byte(utf.ByteOrderMark)):
			s.offset += len(utf.ByteOrderMark) // left by joining files
		default:
			return
		}
	}
}

// next reads the next token.
func (s *scanner) next() {
	s.skipSpace()
	s.pos = s.here()
	start := s.offset
	if start == len(s.src) {
		s.token, s.text = tokenEnd, nil
		return
	}
	switch c := s.src[start]; {
	case isLetter(c):
		s.name()
	case c == '-' && s.at(start+1) == '-':
		s.take(tokenDash, start+2)
	case c == '-' && s.at(start+1) == '>':
		s.take(tokenArrow, start+2)
	case isDigit(c), c == '-', c == '.':
		s.number()
	case c == '"':
		s.quoted()
	case c == '<':
		s.html()
	case strings.IndexByte(";[]=,{}:+", c) >= 0:
		s.take(token(c), start+1)
	case c < ' ' || c == 0x7f:
		s.failAt(s.pos, "unexpected control character %#02x; is this a text file?", c)
	default:
		s.stray()
	}
}

func (s *scanner) stray() {
	if rest := s.src[s.offset:]; bytes.HasPrefix(rest, []byte("```")) || bytes.HasPrefix(rest, []byte("~~~")) {
		s.failAt(s.pos, "%s is a Markdown code fence, which is no part of DOT; delete the lines of the fence, or draw the whole document with --markdown", rest[:3])
	}
	if bytes.HasSuffix(s.src[:s.offset+1], []byte("-->")) {
		s.failAt(s.pos, "an arrow is written ->, with one hyphen")
	}
	s.failAt(s.pos, "unexpected %q; a name or value with this character needs double quotes", s.src[s.offset])
}

func (s *scanner) take(t token, end int) {
	s.token, s.text, s.offset = t, s.src[s.offset:end], end
}

func (s *scanner) name() {
	end, bits := s.offset, byte(0)
	for ; end < len(s.src) && (isLetter(s.src[end]) || isDigit(s.src[end])); end++ {
		bits |= s.src[end]
	}
	s.take(keyword(s.src[s.offset:end]), end)
	if bits >= utf8.RuneSelf {
		s.recode()
		s.checkName()
	}
}

// numberLength returns the length of the DOT numeral that starts text, or 0.
func numberLength[T string | []byte](text T) int {
	n, digits, point := 0, false, false
	for ; n < len(text); n++ {
		if c := text[n]; isDigit(c) {
			digits = true
		} else if c == '.' && !point {
			point = true
		} else if c != '-' || n > 0 {
			break
		}
	}
	if !digits {
		return 0
	}
	return n
}

func (s *scanner) number() {
	length := numberLength(s.src[s.offset:])
	if length == 0 {
		s.stray()
	}
	s.take(tokenName, s.offset+length)
	if c := s.at(s.offset); isLetter(c) || c == '.' {
		s.noteSlip(s.pos, fmt.Sprintf("the number %s ends here and a second name begins; use double quotes if they are one", excerpt(s.text)))
	}
}

func (s *scanner) quoted() {
	end, escapes := s.offset+1, false
	for ; end < len(s.src) && s.src[end] != '"'; end++ {
		if s.src[end] == '\\' {
			end, escapes = end+1, true
		}
	}
	if end >= len(s.src) {
		s.failOpen(`this string never ends; close it with ", and write \" for a quote inside it`)
	}
	s.enclosed(tokenQuoted, end)
	if escapes {
		s.text = unescape(s.text)
	}
}

// unescape resolves \" and joins lines that end in a backslash.
func unescape(text []byte) []byte {
	out := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' {
			out = append(out, text[i])
		} else if i++; text[i] == '"' {
			out = append(out, '"')
		} else if text[i] != '\n' {
			out = append(out, '\\', text[i])
		}
	}
	return out
}

func (s *scanner) html() {
	depth := 0
	for end := s.offset; end < len(s.src); end++ {
		if c := s.src[end]; c == '<' {
			depth++
		} else if c == '>' {
			if depth--; depth == 0 {
				s.enclosed(tokenHTML, end)
				return
			}
		}
	}
	if s.at(s.offset+1) == '-' {
		s.failAt(s.pos, "DOT has no arrow <-; swap the nodes, or give the edge dir=back")
	}
	s.failOpen("this HTML string never ends; every < in it needs a >, and a less-than sign is written &lt;")
}

// enclosed takes the token whose closing character is at offset end.
func (s *scanner) enclosed(t token, end int) {
	s.token, s.text = t, s.src[s.offset+1:end]
	s.skipTo(end + 1)
	bits, returns := byte(0), false
	for _, c := range s.text {
		if c == 0 {
			s.failAt(s.pos, "this string holds a zero byte; is this a text file?")
		}
		bits, returns = bits|c, returns || c == '\r'
	}
	if returns {
		s.text = bytes.ReplaceAll(s.text, []byte("\r\n"), []byte("\n"))
		s.text = bytes.ReplaceAll(s.text, []byte("\r"), []byte("\n"))
	}
	if bits >= utf8.RuneSelf {
		s.recode()
	}
}

// recode makes the text of a token that is not ASCII valid UTF-8.
func (s *scanner) recode() {
	s.foreign = true
	// Graphviz breaks long strings anywhere, even inside a character.
	valid := utf8.Valid(s.text) || s.token == tokenQuoted && utf8.Valid(unescape(s.text))
	if !valid && s.invalid.Line == 0 {
		s.invalid = s.pos
	}
	if s.latin1 || !valid {
		s.text = fromLatin1(s.text)
		s.windows = s.windows || bytes.ContainsFunc(s.text, func(r rune) bool { return r > 0xff })
	}
}

// excerpt quotes the start of text for a message.
func excerpt(text []byte) string {
	const most = 40
	if utf8.RuneCount(text) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return fmt.Sprintf("%q", text)
}
