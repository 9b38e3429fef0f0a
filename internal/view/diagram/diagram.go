// Package diagram draws an algorithm's phases and rules from the definition that the checker runs.
package diagram

import (
	"fmt"
	"slices"

	"binstretch/internal/sys/suggest"
)

// Diagram is a graph whose nodes are in groups. Its first node is where a run starts.
type Diagram struct {
	Title  string
	groups []group
	edges  []edge
}

type group struct {
	title string
	nodes []node
}

type node struct {
	// name is what the user calls the node, if it is a step with rules.
	id, name, title string
	// lines are always shown, and rules only on demand.
	lines, rules []string
	opened       bool
}

// edge is solid if it places an item, and dashed if it does not.
type edge struct {
	from, to string
	lines    []string
	dashed   bool
}

// AllSteps stands for every step in [Diagram.ShowRules].
const AllSteps = "all"

// rulesOnAScreen is how many rules fit beside the overview.
const rulesOnAScreen = 20

// ShowRules writes out the rules of some steps. With none named, it writes out all if they are few.
func (d *Diagram) ShowRules(steps []string) error {
	names, rules := []string{AllSteps}, 0
	for n := range d.nodes {
		if rules += len(n.rules); n.name != "" {
			names = append(names, n.name)
		}
	}
	for _, step := range steps {
		if !slices.Contains(names, step) {
			return suggest.Unknown("step", step, names)
		}
	}
	all := slices.Contains(steps, AllSteps) || steps == nil && rules <= rulesOnAScreen
	for n := range d.nodes {
		n.opened = all || slices.Contains(steps, n.name)
	}
	if !all {
		d.Title += ": an overview; --step shows the rules of a step"
	}
	return nil
}

func (d *Diagram) nodes(yield func(*node) bool) {
	for _, g := range d.groups {
		for i := range g.nodes {
			if !yield(&g.nodes[i]) {
				return
			}
		}
	}
}

func (n node) shown() []string {
	if n.opened {
		return slices.Concat(n.lines, n.rules)
	}
	return n.lines
}

// connect adds a line to the label of an edge, which it makes if it is new.
func (d *Diagram) connect(e edge, line string) {
	at := slices.IndexFunc(d.edges, func(other edge) bool {
		return other.from == e.from && other.to == e.to && other.dashed == e.dashed
	})
	if at < 0 {
		at, d.edges = len(d.edges), append(d.edges, e)
	}
	if line != "" && !slices.Contains(d.edges[at].lines, line) {
		d.edges[at].lines = append(d.edges[at].lines, line)
	}
}

func stepID(step int) string { return fmt.Sprint("step", step) }
