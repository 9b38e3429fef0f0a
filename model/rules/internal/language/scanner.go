package language

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"binstretch/internal/describe/generic"
)

// token is a word, a number or a symbol, in its usual spelling.
type token struct {
	text         string
	line, column int // from 1 and from 0
	end          int // the column after it
	spaced       bool
}

// words is a part of a line.
type words []*token

func (w words) String() string {
	var text strings.Builder
	for i, word := range w {
		if i > 0 && word.spaced {
			text.WriteByte(' ')
		}
		text.WriteString(word.text)
	}
	return text.String()
}

var longSymbols = []string{"<=", ">=", "!=", "=>", "==", ":=", "&&", "||", "=<", "<>", "->", "//"}

// scanner reads one statement. What a word is depends on where it stands, so the parser asks for each.
type scanner struct {
	*File
	// line is the one being read, from 1, and runes its text up to the comment.
	line  int
	runes []rune
	at    int
	taken words
	// firstLine is where the statement began, length counts its characters, and open its open brackets.
	firstLine, length, open int
}

func newScanner(f *File, line int) scanner {
	s := scanner{File: f, firstLine: line}
	s.enter(line)
	return s
}

func (s *scanner) enter(line int) {
	s.line, s.runes, s.at = line, withoutComment(s.lines[line-1]), 0
	length := len([]rune(strings.Join(strings.Fields(string(s.runes)), " ")))
	if s.length += length; length > maxLine {
		s.fail(s.peek(), "this line has %d characters, and the limit is %d; name its parts with let", length, maxLine)
	}
}

func withoutComment(line []rune) []rune {
	quoted := false
	for i, r := range line {
		if quoted = quoted != (r == '"'); r == '#' && !quoted {
			return line[:i]
		}
	}
	return line
}

// source returns the lines that have been entered, as one.
func (s *scanner) source() string {
	var parts []string
	for _, line := range s.lines[s.firstLine-1 : s.line] {
		parts = append(parts, strings.Fields(string(withoutComment(line)))...)
	}
	return strings.Join(parts, " ")
}

func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}
func inLongName(r rune) bool { return inWord(r) || r == '-' || r == '.' }
func inLabel(r rune) bool    { return inLongName(r) || r == '*' }
func inNumber(r rune) bool   { return '0' <= r && r <= '9' || r == '.' }

func (s *scanner) atEnd() bool { return s.peek().text == "" }

// scan returns the token of the next characters that belong to a kind, and where it ends.
func (s *scanner) scan(belongs func(rune) bool) (*token, int) {
	first := s.afterSpaces()
	end := first
	for end < len(s.runes) && (belongs(s.runes[end]) || end > first && s.runes[end] == invisible) {
		end++
	}
	text, spaced := visible(string(s.runes[first:end])), first > s.at || s.at == 0
	return &token{text: text, line: s.line, column: first, end: end, spaced: spaced}, end
}

func (s *scanner) afterSpaces() int {
	at := s.at
	for at < len(s.runes) && s.runes[at] == ' ' {
		at++
	}
	return at
}

// next returns the next token and where it ends. Its text is empty at the end of the statement.
func (s *scanner) next() (*token, int) {
	start := s.afterSpaces()
	for _, kind := range [...]func(rune) bool{inNumber, inWord} {
		if start < len(s.runes) && kind(s.runes[start]) {
			return s.scan(kind)
		}
	}
	symbol, _ := s.scan(inWord)
	end := min(start+1, len(s.runes))
	if end < len(s.runes) && slices.Contains(longSymbols, string(s.runes[start:end+1])) {
		end++
	}
	for end < len(s.runes) && s.runes[start] == '\\' && unicode.IsLetter(s.runes[end]) { // a command of LaTeX
		end++
	}
	symbol.text, symbol.end = usualSymbol(string(s.runes[start:end])), end
	return symbol, end
}

func (s *scanner) peek() *token {
	word, _ := s.next()
	return word
}

// keep takes a name or a number.
func (s *scanner) keep(word *token, end int) *token {
	if end > word.column && inNumber(s.runes[word.column]) && slices.Contains(s.runes[word.column:end], invisible) {
		s.failReplacing(word, word.text, "this number has an invisible character inside, so it may be two; type it again")
	}
	s.at, s.taken = end, append(s.taken, word)
	s.goOn(false)
	return word
}

// accept takes the next token if it is one of some keywords or symbols, whatever its case.
func (s *scanner) accept(keywords ...string) *token {
	word, end := s.next()
	if word.text = strings.ToLower(word.text); startsName(word.text) {
		word.text = plainLetters(word.text)
	}
	if !slices.Contains(keywords, word.text) {
		return nil
	}
	switch word.text {
	case "(", "[":
		s.open++
	case ")", "]":
		s.open--
	}
	s.at, s.taken = end, append(s.taken, word)
	s.goOn(slices.Contains(unfinished, word.text))
	return word
}

// skip passes over a symbol that people write and that says nothing, so that the digest is that of the plain form.
func (s *scanner) skip(symbols ...string) {
	if word, end := s.next(); slices.Contains(symbols, word.text) {
		s.at = end
	}
}

func (s *scanner) expect(keyword, example string) {
	if s.accept(keyword) == nil {
		s.unexpected(fmt.Sprintf("'%s', as in '%s'", keyword, example))
	}
}

func (s *scanner) unexpected(wanted string) {
	found := s.peek()
	if found.text == "" {
		s.fail(found, "the line ends here, and needs %s", wanted)
	}
	s.fail(found, "%q cannot stand here; expected %s", found.text, wanted)
}

var reservedWords = []string{"and", "or", "not", "if", "then", "in"}

func startsName(word string) bool {
	for _, first := range word {
		return (first == '_' || unicode.IsLetter(first)) && !slices.Contains(reservedWords, strings.ToLower(word))
	}
	return false
}

// name takes the name of a bin, a value or a mark.
func (s *scanner) name(wanted string) *token {
	word, end := s.next()
	if !startsName(word.text) {
		s.unexpected(wanted)
	}
	s.allNames = append(s.allNames, word)
	return s.keep(word, end)
}

// longName takes a name that may hold - and . too.
func (s *scanner) longName(wanted string) *token {
	word, end := s.scan(inLongName)
	if word.text == "" || !inWord(s.runes[word.column]) {
		s.unexpected(wanted)
	}
	return s.keep(word, end)
}

// label takes the label of a rule and its colon, if the line has one here.
func (s *scanner) label() *token {
	word, end := s.scan(inLabel)
	after := *s
	if after.at = end; word.text == "" || after.peek().text != ":" {
		return nil
	}
	after.skip(":")
	if rule := strings.ToLower(after.peek().text); slices.Contains(statementKeywords(), strings.ToLower(word.text)) &&
		rule != "into" && rule != "when" {
		return nil // as in "size: 12"
	}
	if name := strings.TrimSuffix(word.text, generic.PerBinSuffix); name == "" || strings.Contains(name, "*") {
		s.fail(word, "a label is a name, which may end in '%s'", generic.PerBinSuffix)
	}
	s.keep(word, end)
	s.accept(":").spaced = false
	return word
}

// title takes a text in quotes, if there is one, and returns it without them.
func (s *scanner) title() string {
	word, start := s.next()
	if word.text != `"` {
		return ""
	}
	length := slices.Index(s.runes[start:], '"')
	if length < 0 {
		s.fail(word, `this title has no closing "`)
	}
	word.text = strings.Join(strings.Fields(visible(string(s.runes[start:start+length]))), " ")
	return s.keep(word, start+length+1).text
}
