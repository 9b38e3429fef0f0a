package catalog

import (
	"binstretch/internal/algorithm"
	"binstretch/internal/algorithm/table"
	"binstretch/internal/algorithm/threebin"
	"binstretch/proofs/paper"
)

// ThreeBin is the paper's algorithm for three bins.
var ThreeBin = algorithm.FromTable(
	algorithm.Algorithm{
		Name: "three-bin", Scale: threebin.Scale, Stretched: threebin.Stretched, Bins: 3,
		Variants: []string{threebin.Printed, threebin.Naive},
		Suite: []algorithm.SuiteRow{
			{Engine: algorithm.StatesEngine, Sizes: algorithm.Range{First: 16, Last: 32}},
			{Engine: algorithm.StatesEngine, Sizes: algorithm.Only(61)}, // the first size that needs the added steps
			{Engine: algorithm.InstancesEngine, MaxItems: 6},
		},
	},
	algorithm.TableClaims{Whole: paper.Theorem2, Opening: paper.Theorem2Opening, Situations: paper.GoodSituations()},
	func(c algorithm.Config) *table.Table { return threebin.Table(c.Variant, c.Without) },
)
