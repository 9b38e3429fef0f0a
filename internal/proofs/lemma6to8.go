package proofs

import (
	"math"

	"binstretch/internal/model/twophase"
)

// weighs returns the case that a part of the list has at least some weight.
func weighs(says string, premise func(*failingRun) bool, part func(*failingRun) twophase.Total, bound int) check[failingRun] {
	return check[failingRun]{says: says, premise: premise, slack: func(r *failingRun) int { return part(r).WeightAbove(r.Units, bound) }}
}

func strictly(c check[failingRun]) check[failingRun] {
	c.strict = true
	return c
}

var lemma6 = statement[failingRun]{
	Claim:   Claim{"lemma6", "In a spread run, w(𝓕) > 5, or > 4 if F is in block 1.", "Section 2, Lemma 6"},
	premise: (*failingRun).isSpread,
	cases: []check[failingRun]{
		strictly(weighs("F is past block 1: w(𝓕) > 5", func(r *failingRun) bool { return r.list[r.final].block > 1 }, (*failingRun).partF, 5)),
		strictly(weighs("F is in block 1: w(𝓕) > 4", func(r *failingRun) bool { return r.list[r.final].block == 1 }, (*failingRun).partF, 4)),
	},
}

func (r *failingRun) criticalIsRegular() bool {
	return r.list[r.critical].frozen == twophase.RegularBin
}
func (r *failingRun) criticalIsEmpty() bool   { return r.list[r.critical].frozen == twophase.EmptyBin }
func (r *failingRun) criticalIsSpecial() bool { return r.list[r.critical].block == 0 }

var lemma7 = statement[failingRun]{
	Claim:   Claim{"lemma7", "In a spread run, w(𝓒) is at least −6 if C is an R bin, −5 if an E bin, −4 if special.", "Section 2, Lemma 7"},
	premise: (*failingRun).isSpread,
	cases: []check[failingRun]{
		weighs("C is an R bin: w(𝓒) ≥ −6", (*failingRun).criticalIsRegular, (*failingRun).partC, -6),
		weighs("C is an E bin: w(𝓒) ≥ −5", (*failingRun).criticalIsEmpty, (*failingRun).partC, -5),
		weighs("C is special: w(𝓒) ≥ −4", (*failingRun).criticalIsSpecial, (*failingRun).partC, -4),
	},
}

// lightestBlock returns the least weight of a whole block in 𝓓, or math.MaxInt if there is none.
func (r *failingRun) lightestBlock() int {
	least := math.MaxInt
	for end := r.blockStart(r.final); end > 0; {
		start := r.blockStart(end - 1)
		if start <= r.critical {
			break
		}
		least, end = min(least, r.total(start, end).WeightAbove(r.Units, 0)), start
	}
	return least
}

var lemma8i = statement[failingRun]{
	Claim:   Claim{"lemma8.i", "In a spread run, every whole block in 𝓓 has w ≥ 0.", "Section 2, Lemma 8(i)"},
	premise: func(r *failingRun) bool { return r.isSpread() && r.lightestBlock() < math.MaxInt },
	cases:   []check[failingRun]{{says: "w(block) ≥ 0", slack: (*failingRun).lightestBlock}},
}

var lemma8ii = statement[failingRun]{
	Claim: Claim{
		"lemma8.ii", "In a spread run with no special bin in 𝓓, w(𝓓) ≥ 0, and ≥ 1 if C is an R bin.", "Section 2, Lemma 8(ii)",
	},
	premise: func(r *failingRun) bool { return r.isSpread() && r.list[r.critical+1].block > 0 },
	cases: []check[failingRun]{
		weighs("w(𝓓) ≥ 0", nil, (*failingRun).partD, 0),
		weighs("C is an R bin: w(𝓓) ≥ 1", (*failingRun).criticalIsRegular, (*failingRun).partD, 1),
	},
}

var contradiction = statement[failingRun]{
	Claim: Claim{"contradiction", "A failing run has w(𝓛) > 0 or is not bounded.", "Section 2, proof of Theorem 1"},
	cases: []check[failingRun]{
		{
			says:    "with regular bins: w(𝓛) > 0, or the run is not bounded",
			premise: func(r *failingRun) bool { return !r.withHugeItemBins },
			holds:   func(r *failingRun) bool { return r.all.WeightAbove(r.Units, 0) > 0 || !r.bounded() },
		},
		{
			says:    "with huge-item bins: the run is not bounded",
			premise: func(r *failingRun) bool { return r.withHugeItemBins },
			holds:   notBounded.holds,
		},
	},
}
