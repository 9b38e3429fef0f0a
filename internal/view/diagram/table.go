package diagram

import (
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/model"
)

const steeringID = "steering"

// OfTable draws each step with its lines, and an edge for those that leave it.
func OfTable(rules *table.Table) *Diagram {
	d := new(Diagram)
	opening, others := group{title: "Opening"}, group{title: "Steps"}
	for index, step := range rules.Steps {
		if step.Opening {
			opening.nodes = append(opening.nodes, d.drawStep(rules, index))
		} else {
			others.nodes = append(others.nodes, d.drawStep(rules, index))
		}
	}
	if len(rules.Steering.Cases) > 0 {
		others.title, others.nodes = "Good situations", append(others.nodes, d.drawSteering(rules))
	}
	d.groups = slices.DeleteFunc([]group{opening, others}, func(g group) bool { return g.nodes == nil })
	return d
}

func (d *Diagram) drawStep(rules *table.Table, index int) node {
	step := rules.Steps[index]
	n := node{id: stepID(index), name: step.ID, title: step.Name}
	if at := slices.IndexFunc(rules.Situations, func(s table.Situation) bool { return s.Step == index }); at >= 0 {
		n.lines = append(n.lines, "if "+rules.Situations[at].Says)
	}
	draw := func(list []table.Rule, placing bool) {
		for _, rule := range list {
			if rule.From != index {
				continue
			}
			n.rules = slices.Compact(append(n.rules, strings.Split(rule.Quote, "\n")...))
			for _, c := range rule.Cases {
				if c.Next != index {
					d.connect(edge{from: n.id, to: stepID(c.Next), dashed: !placing}, edgeLabel(c.ID))
				}
			}
		}
	}
	if draw(step.Rules, true); step.Else != model.None {
		n.rules = append(n.rules, "else "+rules.Steps[step.Else].ID)
		d.connect(edge{from: n.id, to: stepID(step.Else), dashed: true}, "else")
	}
	draw(step.Switches, false)
	return n
}

// edgeLabel leaves out an id that only repeats where its edge leads.
func edgeLabel(id string) string {
	if strings.HasPrefix(id, table.SteeringPrefix) || strings.HasPrefix(id, table.SwitchPrefix) {
		return ""
	}
	return id
}

// drawSteering stands for the first rule of every step of the opening, as an edge from each would hide all else.
func (d *Diagram) drawSteering(rules *table.Table) node {
	n := node{id: steeringID, title: "Steering", lines: []string{"comes first in every step of the opening"}}
	for _, c := range rules.Steering.Cases {
		situation, _ := rules.Situation(strings.TrimPrefix(c.ID, table.SteeringPrefix))
		d.connect(edge{from: n.id, to: stepID(situation.Step), dashed: situation.Arriving != nil}, "")
	}
	return n
}
