package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// Join writes numbers with a separator between them.
func Join(numbers []int, separator string) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = fmt.Sprint(number)
	}
	return strings.Join(words, separator)
}

// Ranges writes whole numbers as in "1..4, 7".
func Ranges(numbers []int) string {
	values := make([]*big.Rat, len(numbers))
	for i, number := range numbers {
		values[i] = big.NewRat(int64(number), 1)
	}
	return rangesBy(big.NewRat(1, 1), sortedOnce(values))
}

// fractionRanges writes exact numbers as --set takes them, as in "3..5, 7" or "3..5:1/2".
func fractionRanges(fractions []string) string {
	values := make([]*big.Rat, len(fractions))
	for i, fraction := range fractions {
		values[i] = exact(fraction)
	}
	values = sortedOnce(values)
	step := big.NewRat(1, 1)
	for i := 1; i < len(values); i++ {
		if gap := new(big.Rat).Sub(values[i], values[i-1]); gap.Cmp(step) < 0 {
			step = gap
		}
	}
	return rangesBy(step, values)
}

func rangesBy(step *big.Rat, values []*big.Rat) string {
	var parts []string
	for len(values) > 0 {
		length := 1
		for length < len(values) && new(big.Rat).Sub(values[length], values[length-1]).Cmp(step) == 0 {
			length++
		}
		part := values[0].RatString()
		if length > 1 {
			part += ".." + values[length-1].RatString()
			if !step.IsInt() {
				part += ":" + step.RatString()
			}
		}
		parts, values = append(parts, part), values[length:]
	}
	return strings.Join(parts, ", ")
}

func sortedOnce(values []*big.Rat) []*big.Rat {
	slices.SortFunc(values, (*big.Rat).Cmp)
	return slices.CompactFunc(values, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// exact reads a fraction of a report. A damaged one counts as zero.
func exact(fraction string) *big.Rat {
	if value, ok := new(big.Rat).SetString(fraction); ok {
		return value
	}
	return new(big.Rat)
}

func counted[Count int | int64](n Count, noun string) string {
	return humanize.Comma(int64(n)) + " " + english.PluralWord(int(n), noun, "")
}

// listItems writes the items of an instance, with a long repetition as in 1×14.
func listItems(items []int) string {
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
	if words == nil {
		return "none"
	}
	return strings.Join(words, " ")
}

func ratio(capacity, size int) *big.Rat { return big.NewRat(int64(capacity), int64(max(size, 1))) }
