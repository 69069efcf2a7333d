// Package conflict takes one side of a file in which a merge has left conflict markers.
package conflict

import "bytes"

// markerSize is the least length of a marker; git can be told to write longer ones.
const markerSize = 7

// A Side is a file with every conflict settled in favour of one party.
type Side struct {
	Name string // as its marker has it, such as "HEAD"; may be empty
	Text []byte
}

// Sides returns our side of data and theirs, and the line of the first conflict.
// The line is 0 if data has no complete conflict. The section with the common
// ancestor, which git's diff3 style adds, belongs to neither side.
func Sides(data []byte) (sides [2]Side, line int) {
	const outside, ours, ancestor, theirs = 0, 1, 2, 3
	if !bytes.Contains(data, bytes.Repeat([]byte("<"), markerSize)) {
		return sides, 0
	}
	section, opened, number := outside, 0, 0 // opened is the length of the open conflict's markers
	for text := range bytes.Lines(data) {
		number++
		sign, size, name := marker(text)
		switch {
		case section == outside && sign == '<':
			section, opened, sides[0].Name = ours, size, name
			if line == 0 {
				line = number
			}
		case section == ours && sign == '|' && size == opened:
			section = ancestor
		case (section == ours || section == ancestor) && sign == '=' && size == opened:
			section = theirs
		case section == theirs && sign == '>' && size == opened:
			section, sides[1].Name = outside, name
		default:
			if section == outside || section == ours {
				sides[0].Text = append(sides[0].Text, text...)
			}
			if section == outside || section == theirs {
				sides[1].Text = append(sides[1].Text, text...)
			}
		}
	}
	if section != outside {
		return [2]Side{}, 0
	}
	return sides, line
}

// marker returns the repeated sign of a marker line, their number and the name
// after them. The sign is 0 for any other line.
func marker(line []byte) (sign byte, size int, name string) {
	rest := bytes.TrimLeft(line, string(line[:1]))
	if size = len(line) - len(rest); size < markerSize || len(rest) > 0 && !bytes.ContainsAny(rest[:1], " \r\n") {
		return 0, 0, ""
	}
	return line[0], size, string(bytes.TrimSpace(rest))
}
