package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

// patience is how long a run may take before it shows progress.
const patience = time.Second

// A console prints messages and, on a terminal, a line of progress below them.
type console struct {
	mu    sync.Mutex
	out   io.Writer
	timer *time.Timer // nil unless progress is shown
	start time.Time

	total, index int
	file         string // empty while nothing is to be shown
	shown        int    // the width of the line of progress
}

func newConsole(out io.Writer, files int) *console {
	c := &console{out: out, total: files, start: time.Now()}
	if isTerminal(out) {
		c.showProgress()
	}
	return c
}

func (c *console) showProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timer = time.AfterFunc(patience, c.tick)
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// working notes the file that the run is waiting for.
func (c *console) working(index int, file string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.index, c.file = index, file
}

// pause takes the line of progress away until the next file.
func (c *console) pause() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	c.file = ""
}

func (c *console) println(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	fmt.Fprintln(c.out, text)
}

func (c *console) close() {
	c.pause()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
}

func (c *console) tick() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil {
		return
	}
	c.timer.Reset(patience / 4)
	if c.file == "" {
		return
	}
	name := []rune(c.file)
	line := fmt.Sprintf("%d/%d %s, %.0f s", c.index+1, c.total, string(name[max(0, len(name)-30):]), time.Since(c.start).Seconds())
	c.erase()
	c.shown, _ = io.WriteString(c.out, line)
}

func (c *console) erase() {
	if c.shown > 0 {
		io.WriteString(c.out, "\r"+strings.Repeat(" ", min(c.shown, 79))+"\r")
		c.shown = 0
	}
}
