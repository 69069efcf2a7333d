package diff

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// key returns the graph's label with a row below it that explains the marks in
// use. As a label it has room of its own in every layout and every format.
func (d *Diff) key(inks *inks) dotio.Attr {
	const font = `<FONT FACE="Helvetica" POINT-SIZE="11" COLOR="%s">%s</FONT>`
	var cells string
	for _, s := range []status{added, removed, changed} {
		if count(d.nodes, s)+count(d.edges, s)+count(d.clusters, s) == 0 {
			continue
		}
		frame := `BORDER="2"`
		if s == removed {
			frame = `BORDER="1" STYLE="dashed"`
		}
		cells += fmt.Sprintf(`<TD %s COLOR="%s" BGCOLOR="%s">`+font+`</TD>`, frame, inks[s].line, inks[s].fill, inks[s].text, signs[s]+" "+verbs[s])
	}
	if len(d.graph) > 0 {
		cells += fmt.Sprintf("<TD>"+font+"</TD>", inks[changed].text, html.EscapeString(signs[changed]+" graph"+inBrackets(d.graph)))
	}
	cells = cmp.Or(cells, fmt.Sprintf("<TD>"+font+"</TD>", inks[unchanged].text, "no changes"))
	key := `<TABLE ALIGN="CENTER" BORDER="0" CELLSPACING="10" CELLPADDING="3"><TR>` + cells + `</TR></TABLE>`
	title, _ := d.new.Attrs.Lookup("label")
	if strings.TrimSpace(title.Value) != "" {
		if title.HTML {
			title = inks[unchanged].recoloured(title)
		} else {
			title.Value = asMarkup(title.Value)
		}
		key = fmt.Sprintf(`<TABLE BORDER="0" CELLSPACING="0" CELLPADDING="0"><TR><TD>%s</TD></TR><TR><TD>%s</TD></TR></TABLE>`, title.Value, key)
	}
	return dotio.Attr{Name: "label", Value: key, HTML: true, Pos: title.Pos}
}

// asMarkup returns the HTML label that shows the same as a plain one.
func asMarkup(text string) string {
	return strings.NewReplacer(
		`\\`, `\\`, `\n`, `<BR/>`, "\n", `<BR/>`, `\l`, `<BR ALIGN="LEFT"/>`, `\r`, `<BR ALIGN="RIGHT"/>`,
	).Replace(html.EscapeString(html.UnescapeString(text)))
}
