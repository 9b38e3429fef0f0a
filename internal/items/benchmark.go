package items

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"
)

// benchmark is a problem as its file states it.
type benchmark struct {
	name   string
	size   Number // the zero Number if the file states none
	bins   int    // likewise
	sizes  []entry
	counts []int // by size; nil if each is one item
	// usualLines says that the numbers stand on the lines where the format has them.
	usualLines bool
	// unchosen says that this is only the first of several problems.
	unchosen error
}

func (b *benchmark) length() int {
	if b.counts == nil {
		return len(b.sizes)
	}
	return sum(b.counts)
}

// isExact reports whether the lines are the usual ones, and all sizes are numbers that fit into a bin.
func (b *benchmark) isExact() bool {
	return b.usualLines && !slices.ContainsFunc(b.sizes, func(e entry) bool {
		size, err := parseNumber(e.text)
		return err != nil || !b.size.IsZero() && size.exceeds(b.size)
	})
}

// conflict says where the user's flags contradict the file, if they do.
func (b *benchmark) conflict(options Options) string {
	switch {
	case !b.size.IsZero() && !options.Size.IsZero() && b.size != options.Size:
		return fmt.Sprintf("--size %s is not the file's %s", options.Size, b.size)
	case b.bins != 0 && options.Bins != 0 && b.bins != options.Bins:
		return fmt.Sprintf("--bins %d is not the file's %d", options.Bins, b.bins)
	}
	return ""
}

func (b *benchmark) instance(options Options) (Instance, error) {
	if b.unchosen != nil {
		return Instance{}, b.unchosen
	}
	options.Size = cmp.Or(options.Size, b.size, options.DefaultSize)
	instance, err := scaleCells(b.sizes, options)
	if err != nil {
		return instance, err
	}
	instance.Bins = cmp.Or(options.Bins, b.bins)
	return instance.repeated(b.counts)
}

// String tells what the file states.
func (b *benchmark) String() string {
	facts := []string{english.Plural(b.length(), "item", "")}
	if !b.size.IsZero() {
		facts = append(facts, "size "+b.size.String())
	}
	if b.bins != 0 {
		facts = append(facts, english.Plural(b.bins, "bin", ""))
	}
	return english.WordSeries(facts, "and")
}
