package diagram

import (
	"fmt"
	"html"
	"io"
	"strings"
)

// WriteDOT writes the diagram for Graphviz.
func (d *Diagram) WriteDOT(out io.Writer) {
	fmt.Fprintf(out, "digraph algorithm {\n  label=<%s>; labelloc=t; rankdir=LR; fontname=Helvetica\n", html.EscapeString(d.Title))
	fmt.Fprintln(out, "  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11, margin=0.12]")
	fmt.Fprintln(out, "  edge [fontname=Helvetica, fontsize=10]")
	for i, g := range d.groups {
		fmt.Fprintf(out, "  subgraph cluster%d {\n    label=<%s>; color=gray\n", i, html.EscapeString(g.title))
		if i == 0 {
			fmt.Fprintf(out, "    start [shape=point, width=0.12]\n    start -> %s\n", g.nodes[0].id)
		}
		for _, n := range g.nodes {
			const left = `<br align="left"/>`
			fmt.Fprintf(out, "    %s [label=<<b>%s</b>%s%s%s>]\n",
				n.id, html.EscapeString(n.title), left, joinEscaped(n.lines, html.EscapeString, left), left)
		}
		fmt.Fprintln(out, "  }")
	}
	for _, e := range d.edges {
		style := "solid"
		if e.dashed {
			style = "dashed"
		}
		fmt.Fprintf(out, "  %s -> %s [label=<%s>, style=%s]\n", e.from, e.to, joinEscaped(e.lines, html.EscapeString, "<br/>"), style)
	}
	fmt.Fprintln(out, "}")
}

var escapeMermaid = strings.NewReplacer("#", "#35;", `"`, "#quot;", "<", "#lt;", ">", "#gt;", "&", "#amp;", "|", "#124;").Replace

// WriteMermaid writes the diagram as a Mermaid flowchart.
func (d *Diagram) WriteMermaid(out io.Writer) {
	fmt.Fprintf(out, "---\ntitle: %q\nconfig:\n  flowchart:\n    wrappingWidth: 600\n---\nflowchart TB\n", d.Title)
	fmt.Fprintln(out, "  classDef default text-align:left")
	for i, g := range d.groups {
		fmt.Fprintf(out, "  subgraph group%d [\"%s\"]\n    direction TB\n", i, escapeMermaid(g.title))
		if i == 0 {
			fmt.Fprintf(out, "    start((start)) --> %s\n", g.nodes[0].id)
		}
		for _, n := range g.nodes {
			fmt.Fprintf(out, "    %s(\"<b>%s</b><br/>%s\")\n", n.id, escapeMermaid(n.title), joinEscaped(n.lines, escapeMermaid, "<br/>"))
		}
		fmt.Fprintln(out, "  end")
		if i > 0 {
			fmt.Fprintf(out, "  group%d ~~~ group%d\n", i-1, i) // an invisible link keeps the groups in order
		}
	}
	for _, e := range d.edges {
		arrow := "-->"
		if e.dashed {
			arrow = "-.->"
		}
		fmt.Fprintf(out, "  %s %s|\"%s\"| %s\n", e.from, arrow, joinEscaped(e.lines, escapeMermaid, "<br/>"), e.to)
	}
}

func joinEscaped(lines []string, escape func(string) string, separator string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escape(line)
	}
	return strings.Join(escaped, separator)
}
