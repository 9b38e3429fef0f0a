package proofs

import (
	"math"

	"binstretch/internal/model/twophase"
)

var notBounded = check[failingRun]{
	says:  "s(𝓛) > 12|𝓛| or v(𝓛) > 0",
	holds: func(r *failingRun) bool { return !r.bounded() },
}

var lemma3i = statement[failingRun]{
	Claim:   Claim{"lemma3.i", "A failing run without a clean tail is not bounded.", "Section 2, Lemma 3(i)"},
	premise: func(r *failingRun) bool { return !r.withHugeItemBins && !r.cleanTail },
	cases:   []check[failingRun]{notBounded},
}

// hugeBinsAbove compares s(𝓗), less some load, with 12n + h plus a constant.
func (r *failingRun) hugeBinsAbove(less, constant int) int {
	h := r.partH()
	return r.Above(h.Load-less, 12*h.Bins+h.Bins%4+constant)
}

func (r *failingRun) firstRegularIsHuge() bool { return r.firstRegular > r.final }

var lemma3ii = statement[failingRun]{
	Claim:   Claim{"lemma3.ii", "With a clean tail, s(𝓗) ≥ 12n + h + ρ − 4.", "Section 2, Lemma 3(ii)"},
	premise: (*failingRun).hasCleanTail,
	cases: []check[failingRun]{{says: "s(𝓗) ≥ 12n + h + ρ − 4", slack: func(r *failingRun) int {
		if r.firstRegularIsHuge() {
			return r.hugeBinsAbove(r.list[r.firstRegular].oldLoad, -4)
		}
		return r.hugeBinsAbove(0, 0)
	}}},
}

var lemma3iii = statement[failingRun]{
	Claim:   Claim{"lemma3.iii", "With a clean tail and R̄ not in 𝓗, s(𝓗) ≥ 12n + h.", "Section 2, Lemma 3(iii)"},
	premise: func(r *failingRun) bool { return r.cleanTail && !r.firstRegularIsHuge() },
	cases:   []check[failingRun]{{says: "s(𝓗) ≥ 12n + h", slack: func(r *failingRun) int { return r.hugeBinsAbove(0, 0) }}},
}

var lemma3iv = statement[failingRun]{
	Claim:   Claim{"lemma3.iv", "With a clean tail and R̄ in 𝓗, s(𝓗) ≥ 12n + h − 1.", "Section 2, Lemma 3(iv)"},
	premise: func(r *failingRun) bool { return r.cleanTail && r.firstRegularIsHuge() },
	cases:   []check[failingRun]{{says: "s(𝓗) ≥ 12n + h − 1", slack: func(r *failingRun) int { return r.hugeBinsAbove(0, -1) }}},
}

var lemma4i = statement[failingRun]{
	Claim:   Claim{"lemma4.i", "With a clean tail, every bin before F has s > 9.", "Section 2, Lemma 4(i)"},
	premise: func(r *failingRun) bool { return r.cleanTail && r.final > 0 },
	cases: []check[failingRun]{{
		says: "s(B) > 9", strict: true,
		slack: func(r *failingRun) int { return r.Above(r.smallestBefore(r.final)[0], 9) },
	}},
}

func (r *failingRun) smallestBefore(position int) twoSmallest {
	smallest := noneYet
	for i := range position {
		smallest.add(r.list[i].Load)
	}
	return smallest
}

// leastOver returns the least measure of the bins that qualify, given the smallest loads before each.
func (r *failingRun) leastOver(qualifies func(position int) bool, measure func(bin *listedBin, before twoSmallest) int) int {
	least, before := math.MaxInt, noneYet
	for position := range r.list {
		if qualifies(position) {
			least = min(least, measure(&r.list[position], before))
		}
		before.add(r.list[position].Load)
	}
	return least
}

// leastTriple returns the least slack of Lemma 4(ii), or math.MaxInt if there are no such three bins.
func (r *failingRun) leastTriple() int {
	return r.leastOver(
		func(position int) bool { return position >= 2 && position <= r.final && r.list[position].newItems >= 2 },
		func(bin *listedBin, before twoSmallest) int {
			return r.Above(before[0]+before[1]+bin.Load-bin.oldLoad, 36)
		})
}

var lemma4ii = statement[failingRun]{
	Claim: Claim{
		"lemma4.ii", "With a clean tail, three bins up to F, the last with two new items and old load o, hold more than 36 + o.",
		"Section 2, Lemma 4(ii)",
	},
	premise: func(r *failingRun) bool { return r.cleanTail && r.leastTriple() < math.MaxInt },
	cases:   []check[failingRun]{{says: "s(B) + s(B′) + s(B″) > 36 + o", strict: true, slack: (*failingRun).leastTriple}},
}

// leastPair returns the least slack of Lemma 4(iii) with B′ = R̄ or with another B′, or math.MaxInt if there is none.
func (r *failingRun) leastPair(isFirstRegular bool, bound int) int {
	return r.leastOver(
		func(position int) bool {
			return position > r.critical && r.list[position].frozen == twophase.RegularBin && (position == r.firstRegular) == isFirstRegular
		},
		func(bin *listedBin, before twoSmallest) int { return r.Above(before[0]+bin.Load, bound) })
}

func pairHoldsMore(says string, isFirstRegular bool, bound int) check[failingRun] {
	return check[failingRun]{
		says: says, strict: true,
		premise: func(r *failingRun) bool { return r.leastPair(isFirstRegular, bound) < math.MaxInt },
		slack:   func(r *failingRun) int { return r.leastPair(isFirstRegular, bound) },
	}
}

var lemma4iii = statement[failingRun]{
	Claim: Claim{
		"lemma4.iii", "With a clean tail, an R bin B′ after C and any bin before it hold more than 22, or 21 if B′ = R̄.",
		"Section 2, Lemma 4(iii)",
	},
	premise: func(r *failingRun) bool {
		return r.cleanTail && min(r.leastPair(false, 0), r.leastPair(true, 0)) < math.MaxInt
	},
	cases: []check[failingRun]{
		pairHoldsMore("B′ ≠ R̄: s(B) + s(B′) > 22", false, 22),
		pairHoldsMore("B′ = R̄: s(B) + s(B′) > 21", true, 21),
	},
}

var lemma5 = statement[failingRun]{
	Claim:   Claim{"lemma5", "A failing run with a clean tail that is not spread is not bounded.", "Section 2, Lemma 5"},
	premise: func(r *failingRun) bool { return r.cleanTail && !r.isSpread() },
	cases:   []check[failingRun]{notBounded},
}
