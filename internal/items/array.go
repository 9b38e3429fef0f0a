package items

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"binstretch/sat"
)

// IsJSONObject reports whether a text from [Decode] begins as a JSON object does, and so is no list of items.
func IsJSONObject(text string) bool { return strings.HasPrefix(withoutLeadingComments(text), "{") }

// jsonArray walks the tokens of a JSON text and knows the line that it is on.
type jsonArray struct {
	*json.Decoder
	text           string
	line, position int
}

// numpyArray matches an array as numpy shows it at a prompt.
var numpyArray = regexp.MustCompile(`(?s)^(\s*)array\((\[.*\])(,\s*dtype=\w+)?\)\s*$`)

func isArray(text string) bool {
	start := withoutLeadingComments(text)
	return strings.HasPrefix(start, "[") || strings.HasPrefix(start, "array([")
}

// parseArray reads an array of JSON, or one without commas, as Go and numpy print it.
func parseArray(text string, options Options) (Instance, error) {
	var lines strings.Builder
	for line := range strings.Lines(text) {
		lines.WriteString(trim(withoutComment(line)))
		lines.WriteByte('\n')
	}
	plain := lines.String()
	if match := numpyArray.FindStringSubmatch(plain); match != nil {
		plain = match[1] + strings.ReplaceAll(match[2], ",", " ")
	}
	if strings.Contains(plain, "...") {
		return Instance{}, errors.New(`the array has "..." in place of some items; print it in full, as with tolist()`)
	}
	before, rest, _ := strings.Cut(plain, "[")
	inside, after, closed := strings.Cut(rest, "]")
	if closed && trim(before+after) == "" && trim(inside) != "" && !strings.ContainsAny(inside, `,"[`) {
		return parseList(before+inside, options)
	}
	return parseJSON(plain, options)
}

func parseJSON(text string, options Options) (Instance, error) {
	array := jsonArray{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	array.UseNumber()
	cells, err := array.cells()
	if err != nil {
		return Instance{}, err
	}
	return scaleCells(cells, options)
}

// cells returns the elements of the array, which are numbers, or strings for fractions.
func (a *jsonArray) cells() ([]entry, error) {
	if _, err := a.Token(); err != nil {
		return nil, a.malformed(err)
	}
	a.advance()
	var cells []entry
	for a.More() {
		if len(cells) == sat.MaxItems {
			return nil, errTooManyItems
		}
		if len(cells) > 0 && a.endsWithComma() {
			return cells, nil
		}
		token, err := a.Token()
		if err != nil {
			return nil, a.malformed(err)
		}
		switch value := token.(type) {
		case json.Number:
			cells = append(cells, entry{string(value), a.advance()})
		case string:
			cells = append(cells, entry{trim(value), a.advance()})
		case json.Delim:
			return nil, a.rest().problemf("is not a number; give a flat array of numbers, as in [7, 5, 2.5]")
		default:
			return nil, a.rest().problemf("is not a number; remove it, or give the item's size")
		}
	}
	if _, err := a.Token(); err != nil {
		return nil, a.malformed(err)
	}
	a.advance()
	if trim(a.text[a.position:]) != "" {
		return nil, a.rest().problemf("follows the end of the JSON array; give all items in one array")
	}
	return cells, nil
}

// endsWithComma reports whether only a last comma and the bracket remain, which Python and JavaScript allow.
func (a *jsonArray) endsWithComma() bool {
	rest, comma := strings.CutPrefix(strings.TrimLeftFunc(a.text[a.position:], isSpace), ",")
	rest, bracket := strings.CutPrefix(strings.TrimLeftFunc(rest, isSpace), "]")
	return comma && bracket && trim(rest) == ""
}

// advance moves past the last token, and returns its line.
func (a *jsonArray) advance() int {
	end := int(a.InputOffset())
	a.line += strings.Count(a.text[a.position:end], "\n")
	a.position = end
	return a.line
}

// rest returns what follows the last good token, up to the end of its line.
func (a *jsonArray) rest() entry {
	rest := a.text[a.position:]
	start := strings.TrimLeft(rest, ", \t\n")
	text, _, _ := strings.Cut(start, "\n")
	return entry{text, a.line + strings.Count(rest[:len(rest)-len(start)], "\n")}
}

func (a *jsonArray) malformed(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the JSON array has no closing ]; it may have been cut short")
	}
	return a.rest().problemf(`is not valid JSON (%v); write the array as in [7, 2.5, "1/3"]`, err)
}
