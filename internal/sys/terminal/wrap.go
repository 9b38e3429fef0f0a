package terminal

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Width is the number of columns that all output fits into.
const Width = 80

var (
	colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")
	// A word comes with the spaces before it. A shell's word may hold spaces within quotes, and
	// a flag stays with its value.
	plainWord = regexp.MustCompile(` *[^ ]+`)
	shellWord = regexp.MustCompile(` *(?:--[\w-]+ )?(?:'[^']*'|"[^"]*"|\\.|[^ ])+`)
)

// Columns returns how wide a line is on the screen.
func Columns(line string) int {
	if strings.Contains(line, "\x1b") {
		line = colourCode.ReplaceAllString(line, "")
	}
	columns := 0
	for _, r := range line {
		if r < utf8.RuneSelf || !unicode.Is(unicode.Mn, r) { // a mark such as the bar in R̄ takes no room
			columns++
		}
	}
	return columns
}

// Wrap breaks the lines that pass [Width] at spaces, keeping their indentation. A longer word, such as a path,
// stays whole.
func Wrap(text string) string { return Hang("", text) }

// Printf writes wrapped text.
func Printf(out io.Writer, format string, args ...any) {
	fmt.Fprint(out, Wrap(fmt.Sprintf(format, args...)))
}

// Hang writes a label and then wrapped text, whose later lines start under its first.
func Hang(label, text string) string {
	margin := strings.Repeat(" ", Columns(label))
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		indent := line[:len(line)-len(strings.TrimLeft(line, " "))]
		lines = append(lines, fill(label+indent, margin+indent, line[len(indent):], plainWord, "")...)
		label = margin
	}
	return strings.Join(lines, "\n")
}

// HangCommand is [Hang] for a shell command. It ends broken lines with a backslash, so that they can be pasted.
func HangCommand(label, command string) string {
	return strings.Join(fill(label, strings.Repeat(" ", Columns(label)+2), command, shellWord, ` \`), "\n")
}

// Lines breaks text at spaces into lines of at most a width.
func Lines(text string, width int) []string {
	margin := strings.Repeat(" ", max(0, Width-width))
	lines := fill(margin, margin, text, plainWord, "")
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(line, margin)
	}
	return lines
}

// fill puts as many words as fit on each line. The first line begins with first, and the others with margin.
func fill(first, margin, text string, word *regexp.Regexp, continued string) []string {
	if Columns(first)+Columns(text) <= Width {
		return []string{strings.TrimRight(first+text, " ")}
	}
	var lines []string
	line := first
	for i, next := range word.FindAllString(text, -1) {
		if i > 0 && Columns(line+next+continued) > Width {
			lines, line, next = append(lines, line+continued), margin, strings.TrimLeft(next, " ")
		}
		line += next
	}
	return append(lines, line)
}
