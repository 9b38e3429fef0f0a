// Package catalog is the only place that names the built-in algorithms. Each has a file, and a line below.
package catalog

import "binstretch/internal/algorithm"

// BuiltIn returns the algorithms that come with the program.
func BuiltIn() algorithm.Catalog {
	return algorithm.Catalog{
		TwoPhase,
		ThreeBin,
		FirstFit,
	}
}

// DefaultToProve is the algorithm of a proof that names neither an algorithm nor a claim.
var DefaultToProve = ThreeBin
