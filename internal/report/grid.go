package report

import (
	"maps"
	"slices"
	"strconv"
)

// axis is a setting that a check can take a range of.
type axis struct {
	name        string
	of          func(*Run) string
	isParameter bool
}

var (
	binsAxis     = axis{name: "bins", of: func(run *Run) string { return strconv.Itoa(run.Bins) }}
	sizeAxis     = axis{name: "size", of: func(run *Run) string { return strconv.Itoa(run.Size) }}
	capacityAxis = axis{name: "capacity", of: func(run *Run) string { return strconv.Itoa(run.Capacity) }}
)

func parameterAxis(name string) axis {
	return axis{name: name, of: func(run *Run) string { return run.Parameters[name] }, isParameter: true}
}

func (a axis) label(value string) string {
	switch {
	case a.isParameter:
		return a.name + " = " + value
	case a.name != binsAxis.name:
		return a.name + " " + value
	case value == "1":
		return "1 bin"
	default:
		return value + " bins"
	}
}

func (g Group) varies(a axis) bool {
	return slices.ContainsFunc(g, func(run *Run) bool { return a.of(run) != a.of(g[0]) })
}

// values returns the values that the runs have on an axis, from the lowest.
func (g Group) values(a axis) []string {
	values := map[string]bool{}
	for _, run := range g {
		values[a.of(run)] = true
	}
	return slices.SortedFunc(maps.Keys(values), compareFractions)
}

func compareFractions(a, b string) int { return exact(a).Cmp(exact(b)) }

// tuned returns the parameters that differ among the runs.
func (g Group) tuned() []axis {
	var axes []axis
	for _, name := range slices.Sorted(maps.Keys(g[0].Parameters)) {
		if a := parameterAxis(name); g.varies(a) {
			axes = append(axes, a)
		}
	}
	return axes
}

// axes returns all the settings that differ among the runs.
func (g Group) axes() []axis {
	all := slices.Concat([]axis{binsAxis, sizeAxis}, g.tuned(), []axis{capacityAxis})
	return slices.DeleteFunc(all, func(a axis) bool { return !g.varies(a) })
}

// split returns the runs that agree on some axes, in the order of their values.
func (g Group) split(axes ...axis) []Group {
	if len(axes) == 0 {
		return []Group{g}
	}
	byValue := map[string]Group{}
	for _, run := range g {
		byValue[axes[0].of(run)] = append(byValue[axes[0].of(run)], run)
	}
	var parts []Group
	for _, value := range g.values(axes[0]) {
		parts = append(parts, byValue[value].split(axes[1:]...)...)
	}
	return parts
}

// Grid lays out the runs of a group by their settings.
type Grid struct {
	// Across names the setting that has the values Columns, and Down those that label the rows.
	Across  string
	Columns []string
	Down    []string
	Rows    []GridRow
}

// GridRow has a run for each column, or nil where the report has none.
type GridRow struct {
	Labels []string
	Runs   []*Run
}

// Grid returns the picture of what holds where, or nil for a single run.
// The capacity goes across, or else the size, so that the answer is read along a row.
func (g Group) Grid() *Grid {
	down := g.axes()
	if len(down) == 0 {
		return nil
	}
	at := len(down) - 1
	if !g.varies(capacityAxis) && g.varies(sizeAxis) {
		at = slices.IndexFunc(down, func(a axis) bool { return a.name == sizeAxis.name })
	}
	across := down[at]
	down = slices.Delete(down, at, at+1)

	grid := &Grid{Across: across.name, Columns: g.values(across)}
	for _, a := range down {
		grid.Down = append(grid.Down, a.name)
	}
	for _, runs := range g.split(down...) {
		row := GridRow{Runs: make([]*Run, len(grid.Columns))}
		for _, a := range down {
			row.Labels = append(row.Labels, a.of(runs[0]))
		}
		for _, run := range runs {
			row.Runs[slices.Index(grid.Columns, across.of(run))] = run
		}
		grid.Rows = append(grid.Rows, row)
	}
	return grid
}

// Statuses returns the statuses that the runs have, the gravest first.
func (g Group) Statuses() []Status {
	return slices.DeleteFunc(Gravity(), func(status Status) bool {
		return !slices.ContainsFunc(g, func(run *Run) bool { return run.Status() == status })
	})
}

// Mark returns the sign of a status in a grid.
func Mark(status Status) string {
	return map[Status]string{Holds: "✓", Proved: "✓", Violated: "✗", Inconclusive: "?", Sampled: "≈", Vacuous: "○"}[status]
}
