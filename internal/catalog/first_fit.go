package catalog

import (
	"binstretch/internal/algorithm"
	"binstretch/internal/algorithm/firstfit"
	"binstretch/internal/algorithm/table"
	"binstretch/internal/algorithm/twophase"
)

// FirstFit is the baseline. It has no units of its own, and borrows the size of two-phase.
var FirstFit = algorithm.FromTable(
	algorithm.Algorithm{Name: "first-fit", Scale: twophase.Scale},
	algorithm.TableClaims{Whole: algorithm.Packs},
	func(c algorithm.Config) *table.Table { return firstfit.Table(c.Bins, c.Size) },
)
