// Package diagram draws an algorithm's phases and rules from the definition that the checker runs.
package diagram

import (
	"fmt"
)

// Diagram is a graph whose nodes are in groups. Its first node is where a run starts.
type Diagram struct {
	// Title is what follows the name of the algorithm, which the caller puts before it.
	Title  string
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

func stepID(step int) string { return fmt.Sprint("step", step) }
