package smt

import (
	"math/big"
	"regexp"
	"strings"
)

var (
	token   = regexp.MustCompile(`[()]|[^()\s]+`)
	numeral = regexp.MustCompile(`^\d+(\.\d+)?$`)
)

const longestNumeral = 1000

// parseValues reads the reply to get-value, as in ((x 1.5) ((+ x y) (/ 7 3))). No value is negative.
func parseValues(reply string) (values []*big.Rat, ok bool) {
	r := reader(token.FindAllString(reply, -1))
	if !r.accept("(") {
		return nil, false
	}
	for r.accept("(") {
		r.skipTerm()
		value := r.number()
		if value == nil || !r.accept(")") {
			return nil, false
		}
		values = append(values, value)
	}
	return values, strings.Join(r, "") == ")"
}

// CommonMultiplier returns the least whole number that makes some numbers whole, once they are scaled.
func CommonMultiplier(scale *big.Rat, numbers ...*big.Rat) *big.Int {
	multiplier := big.NewInt(1)
	for _, number := range numbers {
		scaled := new(big.Rat).SetInt(multiplier)
		multiplier.Mul(multiplier, scaled.Mul(scaled, scale).Mul(scaled, number).Denom())
	}
	return multiplier
}

// reader holds the tokens that are still to be read.
type reader []string

func (r *reader) next() string {
	if len(*r) == 0 {
		return ""
	}
	first := (*r)[0]
	*r = (*r)[1:]
	return first
}

func (r *reader) accept(wanted string) bool {
	return len(*r) > 0 && (*r)[0] == wanted && r.next() == wanted
}

func (r *reader) skipTerm() {
	for depth := 0; len(*r) > 0; {
		switch r.next() {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth <= 0 {
			return
		}
	}
}

// number reads a numeral or a quotient of two, and returns nil for anything else.
func (r *reader) number() *big.Rat {
	if !r.accept("(") {
		return r.numeral()
	}
	if !r.accept("/") {
		return nil
	}
	dividend, divisor := r.numeral(), r.numeral()
	if dividend == nil || divisor == nil || divisor.Sign() == 0 || !r.accept(")") {
		return nil
	}
	return dividend.Quo(dividend, divisor)
}

func (r *reader) numeral() *big.Rat {
	text := r.next()
	if len(text) > longestNumeral || !numeral.MatchString(text) {
		return nil
	}
	value, _ := new(big.Rat).SetString(text)
	return value
}
