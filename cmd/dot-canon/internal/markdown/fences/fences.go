// Package fences finds the fenced code blocks of a Markdown document, with goldmark.
//
// It stands apart from package markdown because goldmark imports packages that
// are initialised late, which the command itself must not; see package early.
package fences

import (
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Find is a [markdown.Parser].
func Find(source []byte) (found []markdown.Fence) {
	closer := closings{parser.NewFencedCodeBlockParser(), map[ast.Node]int{}}
	blocks := append(parser.DefaultBlockParsers(), util.Prioritized(closer, beforeFences))
	document := parser.NewParser(parser.WithBlockParsers(blocks...)).Parse(text.NewReader(source))
	ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if block, ok := node.(*ast.FencedCodeBlock); ok && entering && block.Info != nil {
			next, _ := block.NextSibling().(*ast.Paragraph)
			tight, _ := block.NextSibling().(*ast.TextBlock) // a paragraph in a tight list
			found = append(found, markdown.Fence{
				Info: string(block.Info.Value(source)), Code: block.Lines().Value(source),
				Open: block.Info.Segment.Start, Close: closer.at[block],
				LineFollows: next != nil && next.Lines().Len() == 1 || tight != nil && tight.Lines().Len() == 1,
			})
		}
		return ast.WalkContinue, nil
	})
	return found
}

// beforeFences is a priority just ahead of goldmark's own parser of fenced blocks.
const beforeFences = 699

// closings is that parser, made to note where each block is closed, which the
// syntax tree does not tell.
type closings struct {
	parser.BlockParser
	at map[ast.Node]int
}

func (c closings) Continue(node ast.Node, reader text.Reader, context parser.Context) parser.State {
	_, line := reader.PeekLine()
	state := c.BlockParser.Continue(node, reader, context)
	if state&parser.Close != 0 {
		c.at[node] = line.Start
	}
	return state
}
