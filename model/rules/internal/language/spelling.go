package language

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file undoes what editors, word processors and PDF files do to a text.

var lineEnd = regexp.MustCompile("\r\n|[\n\r\v\f\u0085\u2028\u2029]")

// invisible stands for the characters of no width between two digits. The digits may have been two numbers.
const invisible = '\u00ad'

// plainRunes returns a line with plain spaces, dashes, quotes and fractions.
func plainRunes(line string) []rune {
	if !strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
		return []rune(line)
	}
	line = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point):
			return invisible
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case r == '“' || r == '”' || r == '„':
			return '"'
		}
		return r
	}, line)
	line = oddSign.ReplaceAllStringFunc(line, plainSign)
	var plain []rune
	hidden := false
	for _, r := range fraction.ReplaceAllStringFunc(line, plainFraction) {
		if hidden && inNumber(r) && len(plain) > 0 && inNumber(plain[len(plain)-1]) {
			plain = append(plain, invisible)
		}
		if hidden = r == invisible; !hidden {
			plain = append(plain, r)
		}
	}
	return plain
}

func visible(text string) string { return strings.ReplaceAll(text, string(invisible), "") }

// oddSign matches a struck-out sign in two characters, and a wide or bold digit.
// It also matches titles, comments and names, so that those are passed over.
var oddSign = regexp.MustCompile(`"[^"]*"|#.*|[\pL_][\pL\pN_]*|\x{338} ?[=∈]|[=∈]\x{338}|/ ?∈|∈/|[０-９𝟎-𝟿]`)

func plainSign(text string) string {
	switch first := []rune(text)[0]; {
	case strings.ContainsRune(`"#_`, first) || unicode.IsLetter(first):
		return text
	case unicode.IsDigit(first):
		return plainLetters(text)
	case strings.Contains(text, "="):
		return "≠"
	}
	return "∉"
}

// fraction also matches titles and comments, so that those are passed over.
var fraction = regexp.MustCompile(`"[^"]*"|#.*|([/÷∕⁄] *)?([\pL\pN_.\x{ad}]*?)((?:\b\d+ ?)?)([¼-¾⅐-⅞])(\d?)`)

// plainFraction writes ½ as 1/2, and 4½ as 9/2.
func plainFraction(text string) string {
	parts := fraction.FindStringSubmatch(text)
	divided, stuck, whole, sign, digitAfter := parts[1], parts[2], parts[3], parts[4], parts[5]
	units, err := strconv.ParseInt("0"+strings.TrimSpace(whole), 10, 32)
	if sign == "" || stuck != "" || digitAfter != "" || err != nil {
		return text
	}
	var above, below int64
	_, _ = fmt.Sscanf(norm.NFKC.String(sign), "%d⁄%d", &above, &below) // each of those signs has this form
	if divided != "" {
		return fmt.Sprintf("%s(%d/%d)", divided, units*below+above, below)
	}
	return fmt.Sprintf("%d/%d", units*below+above, below)
}

// otherSpellings maps to the usual spelling of a symbol.
var otherSpellings = map[string]string{
	"≤": "<=", "⩽": "<=", "≦": "<=", `\le`: "<=", `\leq`: "<=",
	"≥": ">=", "⩾": ">=", "≧": ">=", `\ge`: ">=", `\geq`: ">=",
	"≠": "!=", `\ne`: "!=", `\neq`: "!=", "==": "=", ":=": "=", "≔": "=", "←": "=",
	"⇒": "=>", "⟹": "=>", `\implies`: "=>", `\Rightarrow`: "=>",
	"×": "*", "·": "*", "⋅": "*", "∙": "*", "∗": "*", `\cdot`: "*", `\times`: "*", "÷": "/", "∕": "/", "⁄": "/", "∣": "|",
	"∧": "and", `\land`: "and", `\wedge`: "and", "∨": "or", `\lor`: "or", `\vee`: "or",
	"¬": "not", `\lnot`: "not", `\neg`: "not", "∈": "in", `\in`: "in", `\notin`: "∉",
}

// usualSymbol also reads the wide forms of signs, but never a raised or lowered digit as a number.
func usualSymbol(symbol string) string {
	if usual, other := otherSpellings[symbol]; other {
		return usual
	}
	if plain := plainLetters(symbol); len(plain) == 1 && strings.ContainsAny(plain, "<=>()[]+*/,:|") {
		return plain
	}
	return symbol
}

// plainLetters reads 𝑥 as x, and ﬁ as fi.
func plainLetters(word string) string { return norm.NFKC.String(word) }

// resolveLetters lets a name be written with other forms of its letters, unless that is a name of its own.
func (f *File) resolveLetters() {
	own, ownByPlain := map[string]bool{}, map[string]string{}
	for _, name := range f.newNames {
		if plain := plainLetters(name.text); !isBuiltIn(plain) && ownByPlain[plain] != plain {
			ownByPlain[plain] = name.text
		}
		own[name.text] = true
	}
	for _, name := range f.allNames {
		if plain := plainLetters(name.text); !own[name.text] {
			if name.text = plain; ownByPlain[plain] != "" {
				name.text = ownByPlain[plain]
			}
		}
	}
}
