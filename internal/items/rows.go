package items

import (
	"errors"
	"iter"
	"regexp"
	"slices"
	"strings"
)

const (
	// oneColumn is the delimiter of a table that has none.
	oneColumn  = '\n'
	maxColumns = 1 << 14
)

// row is one record of a table, or a comment.
type row struct {
	entry            // the first line
	cells   []string // trimmed
	comment bool
}

// rows splits a text as CSV, leaving out empty rows. It stops after an error.
// It stands in for encoding/csv, which either refuses a title with a stray quote or lets an open quote swallow rows.
func rows(text string, delimiter byte) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		for rest, number := text, 1; rest != ""; {
			line, after, _ := strings.Cut(rest, "\n")
			r := row{entry: entry{trim(line), number}}
			var err error
			// A first cell of just # heads a column of row numbers.
			if r.comment = startsComment(r.text) && !strings.HasPrefix(r.text, "#"+string(delimiter)); r.comment {
				r.cells, _, _ = cutRecord(line, delimiter)
			} else if r.text != "" {
				r.cells, after, err = cutRecord(rest, delimiter)
			}
			if err != nil {
				yield(r, &problem{r.entry, err})
				return
			}
			if r.width() > 0 && !yield(r, nil) {
				return
			}
			number += strings.Count(rest[:len(rest)-len(after)], "\n")
			rest = after
		}
	}
}

func cutRecord(text string, delimiter byte) (cells []string, rest string, err error) {
	ends := string([]byte{delimiter, '\n'})
	for len(cells) < maxColumns {
		var cell string
		quoted, isQuoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
		if isQuoted {
			if cell, text, err = cutQuoted(quoted); err != nil {
				return nil, "", err
			}
		}
		end := strings.IndexAny(text, ends)
		if end < 0 {
			end = len(text)
		}
		if isQuoted && trim(text[:end]) != "" {
			if strings.Contains(cell, "\n") {
				return nil, "", errOpenQuote
			}
			cell = `"` + cell + `"` // the quotes are part of a longer text
		}
		cells = append(cells, trim(cell+text[:end]))
		if end == len(text) || text[end] == '\n' {
			return cells, text[min(end+1, len(text)):], nil
		}
		text = text[end+1:]
	}
	return nil, "", errors.New("has more columns than a spreadsheet can; put each item in a row of its own")
}

var errOpenQuote = errors.New("opens a quote that is not closed; close or remove it")

// cutQuoted cuts a text at its first quote that is not doubled.
func cutQuoted(text string) (cell, rest string, err error) {
	for end := 0; ; end += 2 {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", errOpenQuote
		}
		if end += next; !strings.HasPrefix(text[end+1:], `"`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], nil
		}
	}
}

// uncommented returns what a comment would be without its #.
func (r row) uncommented(delimiter byte) row {
	r.text = trim(strings.TrimLeft(r.text, "#"))
	r.cells, _, _ = cutRecord(r.text, delimiter) // a comment with an open quote has no cells
	return r
}

// width counts the cells up to the last that is not empty.
func (r row) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

var (
	numeric = regexp.MustCompile(`^[+-]?[.,]?\d[\d.,/` + groupSpaces + `]*([eE][+-]?\d+)?$`)
	// damaged matches what stands where a number was meant to: a mistyped one, or a mark for a missing one.
	damaged = regexp.MustCompile(`(?i)^([^\pL\d]{0,2}\d|#\S|[+-]?(nan|inf|infinity|n/?a|null|none|nil|\?+|-)$)`)
)

// looksNumeric judges by the start alone, since a cell may be a whole list on one line.
func looksNumeric(cell string) bool {
	return numeric.MatchString(trim(withoutComment(cell[:min(len(cell), maxNumberLength)])))
}

// isText reports whether the row could be a header: it has no number, and no damaged one in every cell.
func (r row) isText() bool {
	return !slices.ContainsFunc(r.cells, looksNumeric) && !r.isAll(damaged.MatchString)
}

// isAll reports whether every cell that is not empty passes the test.
func (r row) isAll(test func(cell string) bool) bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && !test(cell) })
}
