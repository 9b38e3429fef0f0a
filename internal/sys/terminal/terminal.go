// Package terminal fits text into 80 columns, and decides whether output may use colour and progress bars.
package terminal

import (
	"os"

	"golang.org/x/term"
)

// Interactive reports whether file is a terminal that can redraw a line.
func Interactive(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Palette colours text. Its zero value leaves text plain.
type Palette struct{ coloured bool }

// PaletteFor returns the palette for text written to file. It honours NO_COLOR.
func PaletteFor(file *os.File) Palette {
	return Palette{coloured: Interactive(file) && os.Getenv("NO_COLOR") == ""}
}

// Good marks a success.
func (p Palette) Good(text string) string { return p.paint("32", text) }

// Bad marks a failure.
func (p Palette) Bad(text string) string { return p.paint("1;31", text) }

// Doubtful marks what is neither a success nor a failure.
func (p Palette) Doubtful(text string) string { return p.paint("33", text) }

// Strong marks a heading.
func (p Palette) Strong(text string) string { return p.paint("1", text) }

func (p Palette) paint(code, text string) string {
	if !p.coloured {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
