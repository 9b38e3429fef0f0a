package items

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"
)

// maxWords allows the most items with a count each, and several large problems in one file.
const maxWords = maxLines

func splitWords(text string) ([]entry, error) {
	var words []entry
	number := 0
	for line := range strings.Lines(text) {
		number++
		for word := range strings.FieldsFuncSeq(withoutComment(line), isSpace) {
			if len(words) == maxWords {
				return nil, errTooManyItems
			}
			words = append(words, entry{word, number})
		}
	}
	return words, nil
}

// wordReader takes words from the front. After its first error it yields nothing.
type wordReader struct {
	words []entry
	err   error
	// irregular says that a line has not ended where it usually does, or has ended elsewhere.
	irregular bool
}

func (r *wordReader) next(what string) entry {
	if r.err == nil && len(r.words) == 0 {
		r.err = fmt.Errorf("the file ends before %s", what)
	}
	if r.err != nil {
		return entry{}
	}
	word := r.words[0]
	r.words = r.words[1:]
	return word
}

// lineLength returns how many words are left on the present line.
func (r *wordReader) lineLength() int {
	length := 0
	for length < len(r.words) && r.words[length].line == r.words[0].line {
		length++
	}
	return length
}

// expectLine notes whether the present line has the usual number of words.
func (r *wordReader) expectLine(words int) { r.irregular = r.irregular || r.lineLength() != words }

func (r *wordReader) count(what string) int {
	word := r.next(what)
	count, isCount := parseCount(word.text)
	if r.err == nil && !isCount {
		r.err = word.problemf("is not %s", what)
	}
	return count
}

func (r *wordReader) capacity() Number {
	word := r.next("the capacity")
	capacity, err := parseNumber(word.text)
	if r.err == nil && err != nil {
		r.err = word.problemf("is not a capacity")
	}
	return capacity
}

// sizes takes a number of sizes, each of which usually has a line of its own.
func (r *wordReader) sizes(count int) []entry {
	if r.err == nil && len(r.words) < count {
		r.err = fmt.Errorf("the file states %s, but has only %d", english.Plural(count, "item", ""), len(r.words))
	}
	if r.err != nil {
		return nil
	}
	sizes := r.words[:count]
	for range count {
		r.expectLine(1)
		r.words = r.words[1:]
	}
	return sizes
}

// end returns the first error, or one for words that are left over.
func (r *wordReader) end() error {
	if r.err == nil && len(r.words) > 0 {
		return r.words[0].problemf("follows all the items that the file states")
	}
	return r.err
}
