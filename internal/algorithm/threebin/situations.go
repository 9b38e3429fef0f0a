package threebin

import (
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
)

var (
	situation1 = table.Situation{ID: "gs1", Step: gs1, Premises: []table.Guard{
		when(a.Plus(b).AtLeast(units(26))),
	}}
	situation2 = table.Situation{ID: "gs2", Step: gs2, Premises: []table.Guard{
		when(a.AtLeast(units(4)), a.AtMost(units(6))),
	}}
	situation3 = table.Situation{ID: "gs3", Step: gs3, Premises: []table.Guard{
		when(a.AtLeast(units(15)), c.AtMost(units(6))),
		when(a.AtLeast(units(15)), b.Plus(c).AtLeast(units(22))),
	}}
	situation4 = table.Situation{ID: "gs4", Step: gs4, Set: &c[0], Premises: []table.Guard{
		when(a.Plus(b).AtLeast(units(15).Plus(c.Half())), b.Below(units(4)), c.Below(units(4))),
	}}
	situation5 = table.Situation{ID: "gs5", Step: gs5, Premises: []table.Guard{{
		HoldBig: []int{binA},
		All:     []table.Constraint{b.AtLeast(units(3)), b.AtMost(units(6)), c.AtMost(units(0))},
	}}}
	situation6 = table.Situation{ID: "gs6", Step: gs6, Premises: []table.Guard{
		when(c.AtMost(units(6)), b.AtLeast(units(6)), a.AtLeast(b.Plus(units(4)).Minus(c))),
	}}
	situation7 = table.Situation{
		ID: "gs7", Step: gs7,
		Premises: []table.Guard{
			when(c.AtMost(b), b.Below(units(6)), a.Above(units(6)), a.AtMost(units(9).Plus(b.Plus(c).Half()))),
		},
		Arriving: []table.Constraint{a.Plus(x).Above(capacity)},
	}

	situations = []table.Situation{situation1, situation2, situation3, situation4, situation5, situation6, situation7}
)

var namings = []table.Naming{
	{binA, binB, binC}, {binA, binC, binB}, {binB, binA, binC}, {binB, binC, binA}, {binC, binA, binB}, {binC, binB, binA},
}

// gs7Rule is all of GS7's strategy: with the item, B takes the part of A in GS6.
var gs7Rule = table.Rule{
	ID: "steer.gs7", Says: "GSFF: GS7 applies to the item, which gives GS6", Into: binB, Rename: swapAB, Next: gs6,
}

func strategies() map[int]table.Step {
	otherwise := func(id, title string, bin, next int) []table.Rule {
		name := binNames[bin]
		return []table.Rule{{ID: id + "." + name, Says: title + ": otherwise into " + name, Into: bin, Next: next}}
	}
	toGS1 := switchTo(situation1)
	return map[int]table.Step{
		gs1: {Name: "GS1", Rules: []table.Rule{{ID: "gs1.C", Says: "GS1: everything into C", Into: binC, Next: gs1}}},
		gs2: {Name: "GS2", Switches: toGS1, Rules: slices.Concat(
			firstFit("gs2", "GS2", gs2, upToFull(binB)), otherwise("gs2", "GS2", binA, gs2))},
		gs3: {Name: "GS3", Switches: toGS1, Rules: slices.Concat(
			firstFit("gs3", "GS3", gs3, upToFull(binB)), otherwise("gs3", "GS3", binC, gs3))},
		gs4: {Name: "GS4", Register: "c", Switches: switchTo(situation1, situation3), Rules: slices.Concat(
			[]table.Rule{{
				ID: "gs4.B", Says: "GS4: an item of at least 11 − c/2 into B",
				When: when(x.AtLeast(units(11).Minus(cOnEntry.Half()))), Into: binB, Next: gs4,
			}},
			firstFit("gs4", "GS4", gs4, upToFull(binA)), otherwise("gs4", "GS4", binC, gs4))},
		gs5: {Name: "GS5", Switches: switchTo(situation1, situation2, situation3, situation4), Rules: slices.Concat(
			firstFit("gs5", "GS5", gs5, upToFull(binA)), otherwise("gs5", "GS5", binB, gs5FirstFit))},
		gs5FirstFit: {Name: "GS5, First Fit", Switches: toGS1, Rules: firstFit(
			"gs5.then", "GS5, First Fit", gs5FirstFit, upToFull(binB), upToFull(binA), upToFull(binC))},
		gs6: {Name: "GS6", Switches: toGS1, Rules: firstFit("gs6", "GS6", gs6, upToFull(binA), upToFull(binB), upToFull(binC))},
		gs7: {Name: "GS7", Rules: []table.Rule{gs7Rule}},
	}
}

// entries returns a rule for each way to name the bins so that a situation holds.
func entries(situation table.Situation) []table.Rule {
	var rules []table.Rule
	for _, naming := range namings {
		for _, premise := range situation.Premises {
			rules = append(rules, table.Rule{When: premise.Under(naming), Rename: naming, Set: situation.Set, Next: situation.Step})
		}
	}
	return rules
}

func switchTo(targets ...table.Situation) []table.Rule {
	var rules []table.Rule
	for _, situation := range targets {
		name := strings.ToUpper(situation.ID)
		for _, rule := range entries(situation) {
			rule.ID, rule.Says, rule.Choice = "switch."+situation.ID, name+" holds: switch to its strategy", situation.ID
			rules = append(rules, rule)
		}
	}
	return rules
}

// steering returns the part of GSFF that looks for a good situation: GS7 for this item, or else a bin
// for the item that gives one of the others.
func steering(without []string) []table.Rule {
	var rules []table.Rule
	for _, situation := range slices.Concat(situations[6:], situations[:6]) {
		if slices.Contains(without, situation.ID) {
			continue
		}
		name := strings.ToUpper(situation.ID)
		cases, says := placementsGiving(situation), "GSFF: the item gives "+name
		if situation.ID == situation7.ID {
			cases, says = gs7UnderEveryNaming(), gs7Rule.Says
		}
		for _, rule := range cases {
			rule.ID, rule.Says, rule.Choice = "steer."+situation.ID, says, "steer"
			rules = append(rules, rule)
		}
	}
	return rules
}

func placementsGiving(situation table.Situation) []table.Rule {
	var rules []table.Rule
	for bin := range binNames {
		for _, entry := range entries(situation) {
			for _, guard := range entry.When.AfterPlacing(bin, bigItem) {
				rule := entry
				rule.When, rule.Into = guard.And(table.Fits(bin)), bin
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

func gs7UnderEveryNaming() []table.Rule {
	rules := make([]table.Rule, len(namings))
	for i, naming := range namings {
		rule := gs7Rule
		rule.When = situation7.Premises[0].And(situation7.Arriving...).Under(naming)
		rule.Into = naming[gs7Rule.Into]
		rule.Rename = table.Naming{naming[gs7Rule.Rename[binA]], naming[gs7Rule.Rename[binB]], naming[gs7Rule.Rename[binC]]}
		rules[i] = rule
	}
	return rules
}
