package suggest

import "testing"

func TestClosest(t *testing.T) {
	choices := []string{"rectdual", "ri", "visibility", "gv", "svg", "png", "ps"}
	for word, want := range map[string]string{
		"rectdaul": "rectdual", "rect": "rectdual", "visiblity": "visibility", "RI": "ri",
		"sgv": "svg", "pgn": "png", "": "", "x": "", "circular": "", "webp": "",
	} {
		if got := Closest(word, choices); got != want {
			t.Errorf("Closest(%q) = %q, want %q", word, got, want)
		}
	}
}
