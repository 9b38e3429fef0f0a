package items

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	maxBytes      = 64 << 20
	maxLines      = 4_000_000
	byteOrderMark = '\uFEFF'
)

// binaryFormats names the files that are given in place of text by mistake, by their first bytes.
var binaryFormats = map[string]string{
	"PK\x03\x04":       "a spreadsheet or zip archive; save the items as CSV",
	"\xd0\xcf\x11\xe0": "a spreadsheet; save the items as CSV",
	"\x1f\x8b":         "compressed with gzip; unpack it first",
	"\xfd7zXZ":         "compressed with xz; unpack it first",
	"%PDF":             "a PDF document; save the items as text",
}

// Decode reads a whole text in UTF-8, UTF-16 or UTF-32, and ends its lines with \n alone.
// Bytes of a legacy code page pass unchanged: they cannot be taken for digits or separators.
func Decode(reader io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(reader, maxBytes+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxBytes {
		return "", fmt.Errorf("the input is longer than %d MiB, which is the limit; give a shorter list", maxBytes>>20)
	}
	for magic, format := range binaryFormats {
		if bytes.HasPrefix(data, []byte(magic)) {
			return "", errors.New("this is " + format)
		}
	}
	if wide, unit := wideEncoding(data); wide != nil {
		if len(data)%unit != 0 {
			return "", fmt.Errorf("this UTF-%d text ends within a character; save it again", 8*unit)
		}
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimPrefix(string(data), string(byteOrderMark))
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if strings.Count(text, "\n") > maxLines {
		return "", fmt.Errorf("the input has more than %d lines, which is the limit; give a shorter list", maxLines)
	}
	return withoutFence(text), nil
}

var openingFence = regexp.MustCompile("^```[a-z]*\n")

// withoutFence removes the Markdown fence around a text that was copied with it, and keeps the line numbers.
func withoutFence(text string) string {
	body, closed := strings.CutSuffix(strings.TrimRightFunc(text, isSpace), "\n```")
	if opening := openingFence.FindString(body); closed && opening != "" {
		return body[len(opening)-1:]
	}
	return text
}

// wideEncoding recognises a byte-order mark, or else the zero bytes of a first character in ASCII.
// It returns nil for UTF-8, and otherwise also the bytes in a code unit.
func wideEncoding(data []byte) (wide encoding.Encoding, unit int) {
	has := func(offset int, part string) bool {
		return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(part))
	}
	switch {
	case has(0, "\xff\xfe\x00\x00"), has(1, "\x00\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case has(0, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case has(0, "\xff\xfe"), has(1, "\x00"):
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), 2
	case has(0, "\xfe\xff"), has(0, "\x00"):
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM), 2
	}
	return nil, 1
}

// isSpace includes the byte-order marks that remain where files were joined.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == byteOrderMark }

func trim(text string) string { return strings.TrimFunc(text, isSpace) }

// spreadsheetError matches what a spreadsheet saves in place of a number, such as #N/A or #DIV/0!.
var spreadsheetError = regexp.MustCompile(`^#(N/A|NV|N/D|[A-Z][A-Z/0]+[!?])([\s,;"]|$)`)

// startsComment reports whether the text begins with a comment.
func startsComment(text string) bool {
	return strings.HasPrefix(text, "// ") || strings.HasPrefix(text, "#") && !spreadsheetError.MatchString(text)
}

// withoutComment cuts a line at #. The // of JavaScript, which might be a mistyped fraction, counts only at the start.
func withoutComment(line string) string {
	if startsComment(trim(line)) {
		return ""
	}
	if i := strings.IndexByte(line, '#'); i >= 0 && startsComment(line[i:]) {
		return line[:i]
	}
	return line
}

func withoutLeadingComments(text string) string {
	for text = trim(text); startsComment(text); text = strings.TrimLeftFunc(text, isSpace) {
		_, text, _ = strings.Cut(text, "\n")
	}
	return text
}
