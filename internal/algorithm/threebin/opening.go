package threebin

import (
	"slices"

	"binstretch/internal/algorithm/table"
)

var (
	swapAB = table.Naming{binB, binA, binC}
	swapAC = table.Naming{binC, binB, binA}
	swapBC = table.Naming{binA, binC, binB}

	jIsTheItem = &x[0]
)

func addFirstPhase(steps map[int]table.Step, variant string) {
	step1 := firstFit("first.1", "First Phase 1", first1, upTo4(binA), upTo4(binB))

	// When step 1 runs out, the fuller bin is named A. Steps 2 and 3 have one rule for either bin being that one.
	const says2 = "First Phase 2: j > 6 into the fuller of A and B, which is named A"
	big := x.Above(units(bigItem))
	step2 := []table.Rule{
		{ID: "first.2", Says: says2, When: when(big, a.AtLeast(b)), Into: binA, Set: jIsTheItem, Next: second1, Choice: "2"},
		{
			ID: "first.2", Says: says2, When: when(big, b.AtLeast(a)), Into: binB, Rename: swapAB,
			Set: jIsTheItem, Next: second1, Choice: "2",
		},
	}
	// With j the emptier bin passes 4, and so passes the other: it is the one to be named A.
	const says3 = "First Phase 3: j ≤ 6 into the emptier of A and B, which is then named A"
	step3 := []table.Rule{
		{ID: "first.3", Says: says3, When: when(a.AtLeast(b)), Into: binB, Rename: swapAB, Next: first4, Choice: "3"},
		{ID: "first.3", Says: says3, When: when(b.AtLeast(a)), Into: binA, Next: first4, Choice: "3"},
	}

	steps[first1] = table.Step{Name: "First Phase 1", Opening: true, Rules: slices.Concat(step1, step2, step3)}
	steps[first4] = table.Step{Name: "First Phase 4", Opening: true, Rules: slices.Concat(step4(), repair(steps, variant))}
}

func step4() []table.Rule {
	q := listed{binA, units(9).Plus(b.Plus(c).Half()), "q"}
	rules := firstFit("first.4", "First Phase 4", first4, upTo4(binB), q, upTo4(binC))

	// C's first item renames the bins so that B ≥ C. If the two are then equal, either naming will do.
	intoC := rules[2]
	keeping, swapping := intoC, intoC
	keeping.When, keeping.Choice = intoC.When.And(c.AtMost(units(0)), x.AtMost(b)), "4"
	swapping.When, swapping.Choice, swapping.Rename = intoC.When.And(c.AtMost(units(0)), x.AtLeast(b)), "4", swapBC
	return []table.Rule{rules[0], rules[1], keeping, swapping, intoC}
}

// repair adds the steps that follow step 4 in a variant, and returns the rules that step 4 runs out into.
func repair(steps map[int]table.Step, variant string) []table.Rule {
	const title5, title6 = "First Phase 5 (added)", "First Phase 6 (added)"
	var step5 []table.Rule
	switch variant {
	case Printed:
		return nil
	case Naive:
		step5 = firstFit("first.5", title5, first5, upToFull(binA), upToFull(binB), upToFull(binC))
	default:
		step6 := firstFit("first.6", title6, first6, upToFull(binB), upToFull(binA), upToFull(binC))
		steps[first6] = table.Step{Name: title6, Opening: true, Rules: step6}
		step5 = slices.Concat(firstFit("first.5", title5, first5, upTo4(binB), upToFull(binA), upToFull(binC)), step6)
	}
	steps[first5] = table.Step{Name: title5, Opening: true, Rules: step5}
	return step5
}

func addSecondPhase(steps map[int]table.Step) {
	q := listed{binA, units(6).Plus(j), "6+j"}
	step1 := firstFit("second.1", "Second Phase 1", second1, q, upTo4(binB))
	step2 := firstFit("second.2", "Second Phase 2", second2, upToFull(binA), upToFull(binB), upToFull(binC))
	steps3and4 := []table.Rule{
		{
			ID: "second.4", Says: "Second Phase 3 and 4: x < j into B, which is named A, and j = x",
			When: when(x.Below(j)), Into: binB, Rename: swapAB, Set: jIsTheItem, Next: second5,
		},
		{ID: "second.3", Says: "Second Phase 3: x into B", Into: binB, Next: second5},
	}
	step5 := firstFit("second.5", "Second Phase 5", second5, q, upToFull(binB))
	steps6and7 := []table.Rule{
		{
			ID: "second.7", Says: "Second Phase 6 and 7: y < j into C, which is named A, and j = y",
			When: when(x.Below(j)), Into: binC, Rename: swapAC, Set: jIsTheItem, Next: second8,
		},
		{ID: "second.6", Says: "Second Phase 6: y into C", Into: binC, Next: second8},
	}
	step8 := firstFit("second.8", "Second Phase 8", second8, q, upToFull(binB), upToFull(binC))

	// Step 2 begins only with an item that fits into A.
	steps[second1] = table.Step{
		Name: "Second Phase 1", Opening: true, Register: "j", Rules: slices.Concat(step1, step2[:1], steps3and4),
	}
	steps[second2] = table.Step{Name: "Second Phase 2", Opening: true, Rules: step2}
	steps[second5] = table.Step{Name: "Second Phase 5", Opening: true, Register: "j", Rules: slices.Concat(step5, steps6and7)}
	steps[second8] = table.Step{Name: "Second Phase 8", Opening: true, Register: "j", Rules: step8}
}
