//go:build unix

package main

import (
	"cmp"
	"fmt"
	"slices"

	"binstretch/internal/run"
)

// ratio is a load over a size.
type ratio struct{ load, size int }

func (r ratio) value() float64 { return float64(r.load) / float64(r.size) }

func (r ratio) String() string { return fmt.Sprintf("%d/%d", r.load, r.size) }

// row has the bounds that verify establishes for some bins, and the best published upper bound that we know of.
// A bound is zero if we have none.
type row struct {
	bins                         int
	lower, upper, publishedUpper ratio
}

var bestBounds = []row{
	{2, ratio{4, 3}, ratio{4, 3}, ratio{4, 3}},
	{3, ratio{164, 120}, ratio{321, 234}, ratio{11, 8}},
	{4, ratio{19, 14}, ratio{115, 84}, ratio{31, 22}},
	{5, ratio{34, 25}, ratio{61, 44}, ratio{23, 16}},
	{6, ratio{15, 11}, ratio{46, 33}, ratio{19, 13}},
	{7, ratio{15, 11}, ratio{34, 24}, ratio{3, 2}},
	{8, ratio{15, 11}, ratio{27, 19}, ratio{3, 2}},
	{9, ratio{19, 14}, ratio{20, 14}, ratio{3, 2}},
	{10, ratio{}, ratio{19, 13}, ratio{3, 2}},
	{11, ratio{}, ratio{19, 13}, ratio{3, 2}},
	{12, ratio{}, ratio{19, 13}, ratio{3, 2}},
}

func (r row) ours() []bound { return []bound{{lowerEnd, r.bins, r.lower}, {upperEnd, r.bins, r.upper}} }

func (r row) publishedLower() ratio {
	published := run.PublishedLowerBound(r.bins)
	return ratio{int(published.Num().Int64()), int(published.Denom().Int64())}
}

// end is what tells lower from upper bounds.
type end struct{ search, extension, inLean string }

var (
	lowerEnd = end{"bound --target", ".dot", "LowerBound"}
	upperEnd = end{"synthesize --capacity", ".strategy", "UpperBound"}
)

// bound is a ratio at one end, for some bins.
type bound struct {
	end
	bins int
	ratio
}

// command has the arguments with which verify establishes the bound.
func (b bound) command() string {
	return fmt.Sprintf("%s %d --bins %d --size %d", b.search, b.load, b.bins, b.size)
}

// tableBounds lists all of ours in bestBounds.
func tableBounds() (all []bound) {
	for _, r := range bestBounds {
		all = append(all, r.ours()...)
	}
	return slices.DeleteFunc(all, func(b bound) bool { return b.size == 0 })
}

// benchBounds establishes the bounds again, and prints the table of docs/upper-bounds.md.
func benchBounds(verify program) error {
	fmt.Println("| bins | published lower bound | ours | cost | our upper bound | cost | published upper bound |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for _, r := range bestBounds {
		cells := []string{"none |", "none |"}
		for column, b := range r.ours() {
			if b.size == 0 {
				continue
			}
			cost, err := verify.once(b.command(), 0)
			if err != nil {
				return err
			}
			cells[column] = fmt.Sprintf("%s ≈ %.4f | %.1f s, %.0f MiB", b.ratio, b.value(), cost.cpu.Seconds(), cost.mebibytes)
		}
		fmt.Printf("| %d | %s | %s | %s | %s |\n", r.bins, r.publishedLower(), cells[0], cells[1], r.publishedUpper)
	}
	return nil
}

// plotBounds prints the data that bounds.gnuplot draws.
func plotBounds(program) error {
	for _, r := range bestBounds {
		// What is still open begins at our lower bound, or else at the published one. Gnuplot leaves out a NaN.
		open := cmp.Or(r.lower, r.publishedLower())
		fmt.Println(r.bins, r.publishedLower().value(), r.lower.value(),
			r.upper.value(), r.publishedUpper.value(), open.value())
	}
	return nil
}
