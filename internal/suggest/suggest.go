// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import "strings"

// Closest returns the choice that word most likely stands for, or "" if none
// is near. Of equally near choices one of the same length wins, else the first.
func Closest(word string, choices []string) string {
	word = strings.ToLower(word)
	best, least := "", min(len(word)/3+1, 4)+min(len(word)/2, 1)
	for _, choice := range choices {
		if len(word) > len(choice)+least {
			continue
		}
		d := distance(word, strings.ToLower(choice))
		if len(word) >= 3 && strings.HasPrefix(choice, word) {
			d = min(d, 1)
		}
		sameLength := d == least && best != "" && len(best) != len(word) && len(choice) == len(word)
		if (d < least || sameLength) && d < len(choice) {
			best, least = choice, d
		}
	}
	return best
}

// Hint returns `did you mean "x"? ` for the closest choice x, or "" if none is near.
func Hint(word string, choices []string) string {
	if c := Closest(word, choices); c != "" {
		return `did you mean "` + c + `"? `
	}
	return ""
}

// distance counts the bytes to insert, delete, replace or swap with their
// neighbour in order to turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := old[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
