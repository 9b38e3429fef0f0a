// Package diagram draws an algorithm's phases and rules from the definition that the checker runs.
package diagram

import (
	"fmt"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/table"
	"binstretch/internal/model/twophase"
)

// Diagram is a graph whose nodes are in groups. Its first node is where a run starts.
type Diagram struct {
	title  string
	groups []group
	edges  []edge
}

type group struct {
	title string
	nodes []node
}

type node struct {
	id, title string
	lines     []string
}

// edge is solid if it places an item, and dashed if it does not.
type edge struct {
	from, to string
	lines    []string
	dashed   bool
}

// Of returns the diagram of a valid config. First Fit may lack its capacity.
func Of(config algorithms.Config) *Diagram {
	d := &Diagram{title: string(config.Algorithm)}
	if config.Variant != model.Corrected {
		d.title += " (" + string(config.Variant) + ")"
	}
	for _, id := range config.Without {
		d.title += ", without " + id
	}
	switch machine := config.Machine().(type) {
	case *table.Machine:
		d.drawTable(machine)
	case *twophase.Machine:
		d.drawTwoPhase(machine)
	}
	return d
}

func stepID(step int) string { return fmt.Sprint("step", step) }
