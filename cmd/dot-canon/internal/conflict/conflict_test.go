package conflict

import (
	"bytes"
	"testing"
)

func TestSides(t *testing.T) {
	for text, want := range map[string][2]string{
		"a\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> topic\nd":                                  {"a\nb\nd", "a\nc\nd"},
		"a\r\n<<<<<<< HEAD\r\nb\r\n||||||| base\r\nx\r\n=======\r\n>>>>>>> topic\r\n":       {"a\r\nb\r\n", "a\r\n"},
		"a\n<<<<<<<<< HEAD\n=======\n=========\nc\n>>>>>>>>> topic":                         {"a\n=======\n", "a\nc\n"},
		"\n<<<<<<< HEAD\n=======\n>>>>>>> topic\n<<<<<<< HEAD\nb\n=======\n>>>>>>> topic\n": {"\nb\n", "\n"},
	} {
		sides, line := Sides([]byte(text))
		if line != 2 || [2]string{string(sides[0].Text), string(sides[1].Text)} != want || sides[0].Name != "HEAD" || sides[1].Name != "topic" {
			t.Errorf("%q: got %q at line %d", text, sides, line)
		}
	}
	for _, text := range []string{"", "a [label=<<<<<<<x>>>>>>>]", "<<<<<<< HEAD\nb\n=======\n", "=======\n>>>>>>> x\n"} {
		if _, line := Sides([]byte(text)); line != 0 {
			t.Errorf("%q has a conflict at line %d", text, line)
		}
	}
}

func FuzzSides(f *testing.F) {
	f.Add([]byte("a\n<<<<<<< x\nb\n||||||| y\n=======\nc\n>>>>>>> z\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		sides, line := Sides(data)
		for _, side := range sides {
			for text := range bytes.Lines(side.Text) {
				if line == 0 || !bytes.Contains(data, text) {
					t.Errorf("the line %q comes from nowhere", text)
				}
			}
		}
	})
}
