package report

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// cell is text in a table. It is painted after it is measured, which text/tabwriter cannot do.
type cell struct {
	text  string
	right bool
	paint func(string) string
}

func plain(text string) cell { return cell{text: text} }

func number(n int64) cell { return cell{text: humanize.Comma(n), right: true} }

func writeColumns(out io.Writer, rows [][]cell) {
	var widths []int
	for _, row := range rows {
		for i, c := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], utf8.RuneCountInString(c.text))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, c := range row {
			text, padding := c.text, strings.Repeat(" ", widths[i]-utf8.RuneCountInString(c.text))
			if c.paint != nil && text != "" {
				text = c.paint(text)
			}
			if c.right {
				text, padding = padding, text
			}
			line.WriteString("  " + text + padding)
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
	}
}

func counted(n int64, noun string) string {
	return humanize.Comma(n) + " " + english.PluralWord(int(n), noun, "")
}

// listItems writes the items of an instance, with a long repetition as in 1×14.
func listItems(items []int) string {
	if len(items) == 0 {
		return "no items"
	}
	var words []string
	for len(items) > 0 {
		same := 1
		for same < len(items) && items[same] == items[0] {
			same++
		}
		if same > 4 {
			words = append(words, fmt.Sprintf("%d×%d", items[0], same))
		} else {
			words = append(words, Join(items[:same], " "))
		}
		items = items[same:]
	}
	return strings.Join(words, " ")
}
