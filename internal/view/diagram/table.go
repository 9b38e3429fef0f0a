package diagram

import (
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/view/explain"
)

const (
	steeringID = "steering"
	indent     = "\u00a0\u00a0\u00a0\u00a0"
)

// OfTable lists each step's rules in its node, and draws an edge for those that leave the step.
func OfTable(machine *table.Machine) *Diagram {
	rules := machine.Table()
	d := &Diagram{Title: ": the arriving item x takes the first rule that applies"}
	opening, strategies := group{title: "Opening"}, group{title: "Rules"}
	for index, step := range rules.Steps {
		notation := explain.Notation{Table: rules, Register: step.Register, Spec: machine.Spec(), Scale: 1}
		n := d.drawStep(notation, index)
		if step.Opening {
			opening.nodes = append(opening.nodes, n)
		} else {
			strategies.nodes = append(strategies.nodes, n)
		}
	}
	if len(opening.nodes) > 0 {
		strategies.title = "Good situations"
		if len(rules.Steering) > 0 {
			strategies.nodes = append(strategies.nodes, d.drawSteering(rules))
		}
		d.groups = append(d.groups, opening)
	}
	d.groups = append(d.groups, strategies)
	return d
}

func (d *Diagram) drawStep(notation explain.Notation, index int) node {
	rules := notation.Table
	step := rules.Steps[index]
	n := node{id: stepID(index), title: step.Name}
	if at := slices.IndexFunc(rules.Situations, func(s table.Situation) bool { return s.Step == index }); at >= 0 {
		n.lines = append(n.lines, "Premise: "+notation.Premise(rules.Situations[at]))
	}
	if step.Opening && len(rules.Steering) > 0 {
		n.lines = append(n.lines, "First, GSFF looks for a good situation")
	}
	for i, cases := range explain.Cases(step.Rules) {
		n.lines = append(n.lines, marker(i)+" "+strings.TrimPrefix(cases[0].Says, step.Name+": "))
		if conditions := notation.Guard(explain.CommonGuard(cases)); len(conditions) > 0 {
			n.lines = appendCondition(n.lines, "if "+strings.Join(conditions, " and "))
		}
		n.lines = append(n.lines, actions(notation, cases)...)
		if next := cases[0].Next; next != index {
			d.connect(edge{from: n.id, to: stepID(next)}, marker(i))
		}
	}
	for _, cases := range explain.Cases(step.Switches) {
		d.connect(edge{from: n.id, to: stepID(cases[0].Next), dashed: true}, "once it holds"+underAnyNaming(cases))
	}
	return n
}

// actions spells out where each case of a rule puts the item and how it renames, unless the rule's name says it all.
func actions(notation explain.Notation, cases []table.Rule) []string {
	common := notation.Guard(explain.CommonGuard(cases))
	var lines []string
	for _, rule := range cases {
		action := "into " + notation.Table.BinNames[rule.Into]
		if renaming := notation.Renaming(rule.Rename); renaming != "" {
			action += "; then " + renaming
		}
		own := slices.DeleteFunc(notation.Guard(rule.When), func(condition string) bool { return slices.Contains(common, condition) })
		switch {
		case len(own) > 0:
			action = "if " + strings.Join(own, " and ") + ": " + action
		case len(cases) > 1:
			action = "otherwise: " + action
		case strings.Contains(rule.Says, action):
			continue
		}
		lines = append(lines, indent+"– "+action)
	}
	return lines
}

// underAnyNaming sums up the cases of a rule that looks for a good situation, which are too many to list.
func underAnyNaming(cases []table.Rule) string {
	if slices.ContainsFunc(cases, func(rule table.Rule) bool { return !slices.IsSorted(rule.Rename) }) {
		return ", renaming to fit"
	}
	return ""
}

// marker counts rules in letters, as numbers would be taken for the paper's steps.
func marker(index int) string {
	letters := ""
	for ; index >= 0; index = index/26 - 1 {
		letters = string(rune('a'+index%26)) + letters
	}
	return "(" + letters + ")"
}

// appendCondition adds to the last line, or below it if that would make the node too wide.
func appendCondition(lines []string, condition string) []string {
	const width = 64
	if last := &lines[len(lines)-1]; len(*last)+len(condition) < width {
		*last += ", " + condition
		return lines
	}
	return append(lines, indent+condition)
}

// drawSteering stands for the first rules of every step of the opening, as an edge from each would hide all else.
func (d *Diagram) drawSteering(rules *table.Table) node {
	n := node{id: steeringID, title: "GSFF, in every step of the opening"}
	for i, cases := range explain.Cases(rules.Steering) {
		n.lines = append(n.lines, marker(i)+" "+strings.TrimPrefix(cases[0].Says, "GSFF: "))
		target := cases[0].Next
		if situation, known := rules.Situation(explain.SituationOf(cases[0])); known {
			target = situation.Step
		}
		placesItem := target == cases[0].Next // or else the situation's own box does
		if placesItem {
			n.lines[i] += " in " + targets(rules, cases)
		}
		n.lines[i] += underAnyNaming(cases)
		d.connect(edge{from: n.id, to: stepID(target), dashed: !placesItem}, marker(i))
	}
	return n
}

// targets lists the bins that the cases of a rule put the item into, in the order tried.
func targets(rules *table.Table, cases []table.Rule) string {
	names := make([]string, len(cases))
	for i, rule := range cases {
		names[i] = rules.BinNames[rule.Into]
	}
	return strings.Join(slices.Compact(names), ", else ")
}

// connect adds a line to the label of an edge, which it makes if it is new.
func (d *Diagram) connect(e edge, line string) {
	at := slices.IndexFunc(d.edges, func(other edge) bool {
		return other.from == e.from && other.to == e.to && other.dashed == e.dashed
	})
	if at < 0 {
		at, d.edges = len(d.edges), append(d.edges, e)
	}
	d.edges[at].lines = append(d.edges[at].lines, line)
}
