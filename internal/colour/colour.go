// Package colour tells which colours Graphviz knows, what they look like, and what
// an unknown one may have been meant to be.
package colour

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/internal/suggest"
)

// Fault says what is wrong with a colour, or with a list such as "red;0.3:blue",
// under that value of the colorscheme attribute. It returns "" if nothing is.
func Fault(list, scheme string) string {
	for item := range strings.SplitSeq(list, ":") {
		name, _, _ := strings.Cut(item, ";")
		if advice, ok := check(strings.TrimLeft(name, " "), strings.ToLower(scheme)); !ok {
			return fmt.Sprintf("unknown colour %.40q; %s", name, advice)
		}
	}
	return ""
}

func check(name, scheme string) (advice string, ok bool) {
	switch {
	case name == "":
		return "", true
	case name[0] == '#':
		// Graphviz reads up to four pairs of digits, and ignores what follows three.
		digits := strings.ReplaceAll(name[1:], " ", "")
		n := hexDigits(digits)
		return `write "#rrggbb" or "#rrggbbaa"`, n == 6 || n >= 8 || n == 3 && len(digits) == 3
	case isHSV(name):
		return "", true
	}
	name = strings.ToLower(name)
	if rest, ok := strings.CutPrefix(name, "/"); ok {
		own, colour, named := strings.Cut(rest, "/")
		switch {
		case !named:
			scheme, name = "", own
		case own == "":
			name = colour
		default:
			scheme, name = own, colour
		}
	}
	if scheme == "" || scheme == "x11" || scheme == "svg" {
		if digitsOf(name) != "" {
			return "", true
		}
		return adviceOn(name), false
	}
	// Graphviz finds its own default colours in any scheme.
	if slices.Contains([]string{"black", "white", "lightgrey", "none", "transparent", "invis"}, name) {
		return "", true
	}
	size := len(Scheme(scheme))
	if size == 0 {
		return fmt.Sprintf("there is no colour scheme %.40q; the Brewer schemes have names such as blues9 and set312", scheme), false
	}
	advice = fmt.Sprintf("the scheme %s has the colours 1 to %d", scheme, size)
	if digitsOf(name) != "" {
		advice += fmt.Sprintf(`; write "/x11/%s"`, name)
	}
	number, err := strconv.Atoi(name)
	return advice, err == nil && 1 <= number && number <= size
}

// hexDigits returns how many hexadecimal digits start text.
func hexDigits(text string) int {
	return len(text) - len(strings.TrimLeft(text, "0123456789abcdefABCDEF"))
}

func isHSV(text string) bool {
	if text[0] != '.' && (text[0] < '0' || text[0] > '9') {
		return false
	}
	numbers := 0
	for field := range strings.FieldsFuncSeq(text, isSeparator) {
		if _, err := strconv.ParseFloat(field, 64); err != nil {
			break
		}
		numbers++
	}
	return numbers >= 3
}

func adviceOn(name string) string {
	if n := hexDigits(name); n == len(name) && (n == 6 || n == 8) {
		return fmt.Sprintf(`did you mean "#%s"?`, name)
	}
	if _, err := strconv.Atoi(name); err == nil {
		return "a number needs a scheme, such as colorscheme=blues9"
	}
	if meant := suggest.Closest(strings.NewReplacer(" ", "", "-", "", "_", "").Replace(name), names()); meant != "" {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return `use an X11 name or "#rrggbb"`
}

// Qualified returns a colour's name with its scheme, as in "/blues9/3", if its
// meaning depends on that.
func Qualified(name, scheme string) string {
	if _, err := strconv.Atoi(name); scheme != "" && err == nil {
		return "/" + scheme + "/" + name
	}
	if strings.EqualFold(scheme, "svg") && digitsOf(strings.ToLower(name)) != "" &&
		!slices.Contains([]string{"none", "transparent", "invis"}, strings.ToLower(name)) {
		return "/svg/" + name
	}
	return name
}
