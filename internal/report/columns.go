package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"binstretch/internal/sys/terminal"
)

// cell is text in a table. It is painted after it is measured, which text/tabwriter cannot do.
type cell struct {
	text  string
	right bool
	paint func(string) string
}

const gutter = "  "

func plain(text string) cell { return cell{text: text} }

func flushRight(text string) cell { return cell{text: text, right: true} }

// count marks a number that includes steps of invalid instances. The others keep in line with it.
func count(n int64, invalid, someInvalid bool) cell {
	switch {
	case invalid && n > 0:
		return flushRight(humanize.Comma(n) + "*")
	case someInvalid:
		return flushRight(humanize.Comma(n) + " ")
	default:
		return flushRight(humanize.Comma(n))
	}
}

// writeColumns writes a table within the terminal's width. It leaves out a column that has only its heading.
func writeColumns(out io.Writer, rows [][]cell) {
	for i := len(rows[0]) - 1; i >= 0; i-- {
		if !slices.ContainsFunc(rows[1:], func(row []cell) bool { return row[i].text != "" }) {
			for j := range rows {
				rows[j] = slices.Delete(rows[j], i, i+1)
			}
		}
	}
	widths := fitWidths(rows)
	for _, row := range rows {
		lines, height := make([][]string, len(row)), 1
		for i, c := range row {
			lines[i] = c.lines(widths[i])
			height = max(height, len(lines[i]))
		}
		for level := range height {
			var line strings.Builder
			for i, c := range row {
				if c.text = ""; level < len(lines[i]) {
					c.text = lines[i][level]
				}
				line.WriteString(gutter + c.padded(widths[i]))
			}
			fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
		}
	}
}

// fitWidths narrows the widest column until the table fits, or every column is down to its longest word.
func fitWidths(rows [][]cell) []int {
	widths, least := make([]int, len(rows[0])), make([]int, len(rows[0]))
	for _, row := range rows {
		for i, c := range row {
			for _, line := range c.lines(terminal.Width) {
				widths[i] = max(widths[i], terminal.Columns(line))
			}
			for word := range strings.FieldsSeq(c.text) {
				least[i] = max(least[i], terminal.Columns(word))
			}
		}
	}
	excess := -terminal.Width
	for _, width := range widths {
		excess += len(gutter) + width
	}
	for ; excess > 0; excess-- {
		widest := -1
		for i, width := range widths {
			if width > least[i] && (widest < 0 || width > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return widths
}

func (c cell) lines(width int) (lines []string) {
	for line := range strings.SplitSeq(c.text, "\n") {
		if terminal.Columns(line) <= width {
			lines = append(lines, line)
		} else {
			lines = append(lines, terminal.Lines(line, width)...)
		}
	}
	return lines
}

func (c cell) padded(width int) string {
	text, padding := c.text, strings.Repeat(" ", max(0, width-terminal.Columns(c.text)))
	if c.paint != nil && text != "" {
		text = c.paint(text)
	}
	if c.right {
		return padding + text
	}
	return text + padding
}
