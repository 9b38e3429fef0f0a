package diagram

import (
	"fmt"
	"strings"

	"binstretch/internal/algorithm/twophase"
	"binstretch/internal/view/explain"
)

// OfTwoPhase draws the phases, and what an item makes of each type of bin.
func OfTwoPhase(machine *twophase.Machine) *Diagram {
	d, spec := new(Diagram), machine.Spec()
	first := node{id: stepID(twophase.FirstPhase), title: spec.Steps[twophase.FirstPhase].Name}
	for class := twophase.Huge; class >= twophase.Regular; class-- {
		var types []string
		for _, option := range machine.Options(class) {
			types = append(types, option.Type.String())
		}
		first.lines = append(first.lines, fmt.Sprintf("A %s item: into %s", class, strings.Join(types, ", else ")))
	}
	first.lines = append(first.lines, fmt.Sprintf("R and T take a regular item only up to a load of %d", twophase.RegularCap()))

	phases := group{title: "Phases", nodes: []node{first}}
	for _, branch := range machine.Branches() {
		second := node{id: stepID(branch.Step), title: spec.Steps[branch.Step].Name}
		for _, rule := range machine.ListRules(branch.Step) {
			_, says, _ := strings.Cut(spec.Rules[rule].Says, ": ")
			second.lines = append(second.lines, says)
		}
		phases.nodes = append(phases.nodes, second)

		condition, _, _ := strings.Cut(spec.Rules[branch.Rule].Says, ": ")
		quantity := "no"
		if branch.Exists {
			quantity = "some"
		}
		d.connect(edge{from: first.id, to: second.id, dashed: true}, fmt.Sprintf("%s, and %s bin of type %s", condition, quantity, branch.Decides))
	}
	d.groups = append(d.groups, phases, d.drawBinTypes())
	return d
}

func (d *Diagram) drawBinTypes() group {
	types := group{title: "What an item makes of a bin in the first phase"}
	for binType := range twophase.UntypedBin {
		types.nodes = append(types.nodes, node{id: "type" + binType.String(), title: binType.String(), lines: []string{explain.TypeName(binType)}})
	}
	for _, retyping := range twophase.Retypings() {
		d.connect(edge{from: "type" + retyping.From.String(), to: "type" + retyping.To.String()}, retyping.By.String())
	}
	return types
}
