// Package testenv runs the outside tools that some tests compare with.
package testenv

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Need returns the path of a tool. Without it the test is skipped, or fails if
// the variable CI is set.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	return path
}

// Pipe runs a tool on the given input, and fails the test if the tool fails.
func Pipe(t testing.TB, input, tool string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	cmd := exec.CommandContext(t.Context(), Need(t, tool), args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &out, &messages
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s: %v: %s\non:\n%.2000s", tool, err, &messages, input)
	}
	return out.String(), messages.String()
}
