package items

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"binstretch/sat"
)

var (
	// rowNumberName matches the names of columns that number the rows.
	rowNumberName = regexp.MustCompile(`(?i)^(|#|id|index|n[or]\.?|row|step|item[ _-]?(id|no\.?)|unnamed: 0)$`)
	summaryLabel  = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt|average|mean)\s*(:|\(.*\))?$`)
)

func (t *table) parse(options Options) (Instance, error) {
	if err := t.checkTitles(); err != nil {
		return Instance{}, err
	}
	column, err := t.chooseColumn(options.Column)
	if t.header.comment && options.Column == "" && (err != nil || !t.isEvident(column, "")) {
		err = t.header.problemf("is ambiguous: it may be a comment or a header; choose a column with --column, or remove the line")
	}
	if err != nil {
		return Instance{}, err
	}
	var cells []entry
	for r, err := range rows(t.text, t.delimiter) {
		if err != nil {
			return Instance{}, err
		}
		if r.line <= t.header.line || r.comment && !t.mayBeData(r, column) {
			continue
		}
		if len(cells) == sat.MaxItems {
			return Instance{}, errTooManyItems
		}
		if err := t.checkRow(r, column); err != nil {
			return Instance{}, err
		}
		cells = append(cells, entry{trim(withoutComment(r.cells[column])), r.line})
	}
	if len(cells) == 0 {
		return Instance{}, t.nothingBelow()
	}
	instance, err := scaleCells(cells, options)
	instance.Notes = append(t.notes(column, options.Column), instance.Notes...)
	return instance, err
}

func (t *table) nothingBelow() error {
	if !t.hasHeader() {
		return errNoItems
	}
	return t.header.problemf("is not a number, and no items follow it; give at least one")
}

// mayBeData reports whether a comment could as well be a row whose first cell starts with #, as in "#1,5" or "#7,a".
func (t *table) mayBeData(comment row, column int) bool {
	first := strings.TrimPrefix(comment.cell(0), "#")
	return t.delimiter != oneColumn && trim(first) == first && isAmount(comment.uncommented(t.delimiter).cell(column))
}

func (t *table) checkRow(r row, column int) error {
	// An unquoted decimal comma shifts the later cells, even if the last of them is empty.
	shifted := t.delimiter == ',' && len(r.cells) > len(t.header.cells) && isDigits(r.cell(column+1))
	switch {
	case r.comment:
		return r.problemf("is ambiguous: it may be a comment or a row; put a space after the # of a comment, or quote the row's first cell")
	case t.hasHeader() && (r.width() > t.header.width() || shifted):
		return r.problemf("has more cells than the header on line %d; name every column, and quote a number that has a comma", t.header.line)
	case !t.hasHeader() && len(t.sample) > 0 && len(r.cells) != len(t.sample[0].cells):
		return r.problemf("has another number of cells than line %d; give every row the same columns", t.sample[0].line)
	case slices.ContainsFunc(r.cells, summaryLabel.MatchString):
		return r.problemf("looks like a total, not an item; remove the row, or rename it if it is an item")
	case trim(withoutComment(r.cell(column))) == "":
		return r.problemf("has no item in column %d; fill it in, or remove the row", column+1)
	}
	return nil
}

// chooseColumn returns the column that the user gave, or the one named size, or the only one with numbers.
func (t *table) chooseColumn(wanted string) (int, error) {
	if number, numbered := columnNumber(wanted); numbered {
		width := t.header.width()
		for _, r := range t.sample {
			width = max(width, r.width())
		}
		if number < 1 || number > max(width, 1) {
			return 0, fmt.Errorf("there is no column %d; give --column a number from 1 to %d", number, max(width, 1))
		}
		return number - 1, nil
	}
	columns := t.columns(func(column int) bool { return isWanted(t.header.cells[column], wanted) })
	switch {
	case len(columns) > 0:
	case wanted != "":
		return 0, t.header.problemf("has no column %s; give --column one of its names, or a number", quote(wanted))
	case t.header.width() == 1:
		return 0, nil
	default:
		columns = t.columns(t.mayHoldItems)
	}
	switch len(columns) {
	case 0:
		return 0, t.header.problemf("heads no column of item sizes; choose one with --column")
	case 1:
		if name := t.header.cells[columns[0]]; !isWanted(name, wanted) && counts(t.cellsOf(columns[0])) {
			return 0, t.header.problemf("is ambiguous: column %d (%s) counts the rows, and may not hold the items; choose with --column",
				columns[0]+1, quote(name))
		}
		return columns[0], nil
	}
	return 0, t.header.problemf("is ambiguous: the items may be in column %d (%s) or %d (%s); choose with --column",
		columns[0]+1, quote(t.header.cells[columns[0]]), columns[1]+1, quote(t.header.cells[columns[1]]))
}

func (t *table) columns(test func(column int) bool) []int {
	var columns []int
	for column := range t.header.width() {
		if test(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (t *table) mayHoldItems(column int) bool {
	return !rowNumberName.MatchString(t.header.cells[column]) && slices.ContainsFunc(t.cellsOf(column), isAmount)
}

func isAmount(cell string) bool { return looksNumeric(cell) || quantity.MatchString(cell) }

// cellsOf returns a column of the sample.
func (t *table) cellsOf(column int) []string {
	cells := make([]string, len(t.sample))
	for i, r := range t.sample {
		cells[i] = r.cell(column)
	}
	return cells
}

// isEvident reports whether the user named the column, or it has the usual name and no rival.
func (t *table) isEvident(column int, wanted string) bool {
	return isWanted(t.header.cell(column), wanted) && (wanted != "" || len(t.columns(t.mayHoldItems)) == 1)
}

// notes tells of every line and every column of numbers that was passed over without the user's word.
func (t *table) notes(column int, wanted string) []string {
	var notes []string
	if len(t.titles) > 0 {
		notes = append(notes, fmt.Sprintf("skipped the text above the header on line %d, starting with %s", t.header.line, quote(t.titles[0].text)))
	}
	if name := t.header.cell(column); t.hasHeader() && (!t.isEvident(column, wanted) || t.header.comment && wanted == "") {
		notes = append(notes, fmt.Sprintf("took line %d as a header, and read only column %d (%s)", t.header.line, column+1, quote(name)))
	}
	return notes
}
