package report

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"binstretch/internal/sys/terminal"
)

// writeCounterexamples shows each violated claim in the first run that violates it.
func writeCounterexamples(out io.Writer, summaries []*claimSummary, palette terminal.Palette) {
	for i, s := range summaries {
		if s.Counterexample == nil {
			continue
		}
		heading := s.ID + " is violated by " + s.run.Title()
		if s.run.Engine == SymbolicEngine {
			heading += fmt.Sprint(", scaled to size ", s.Counterexample.Size)
		}
		fmt.Fprintln(out, palette.Bad(heading))
		same := slices.IndexFunc(summaries[:i], func(other *claimSummary) bool {
			return other.Counterexample != nil && reflect.DeepEqual(other.Counterexample.Instance, s.Counterexample.Instance)
		})
		if same >= 0 {
			fmt.Fprintf(out, "  on the same instance as %s\n  %s\n\n", summaries[same].ID, field("failure", s.Counterexample.Failure, "  "))
		} else {
			fmt.Fprintf(out, "  %s%s\n\n", indented(s.Counterexample.String(), "  "), s.furtherCounterexamples())
		}
	}
}

// furtherCounterexamples lists the items for the next few runs that violate the claim.
func (s *claimSummary) furtherCounterexamples() string {
	const most = 4
	var lines []string
	for _, run := range s.runsBy[Violated][1:] {
		claim := run.Claims[slices.IndexFunc(run.Claims, func(claim Claim) bool { return claim.ID == s.ID })]
		if len(lines) == most {
			lines = append(lines, "and more, which --json lists")
			break
		}
		if claim.Counterexample != nil {
			lines = append(lines, group{run}.bounds()+": "+listItems(claim.Counterexample.Items))
		}
	}
	if len(lines) == 0 {
		return ""
	}
	return "\n  " + field("also", strings.Join(lines, "\n"), "  ")
}

// String gives the items, their offline packing, what went wrong, and the command that shows it.
func (c *Counterexample) String() string {
	items := Join(c.Items, " ")
	if len(c.Items) == 0 {
		items = "none"
	} else if c.Shortest && c.Start == nil {
		items += "  (the fewest possible)"
	}
	lines := []string{field("items", items, "")}
	if c.Start != nil {
		lines = append(lines, field("start", fmt.Sprintf("the first %s in bins %s, which meets %s",
			counted(int64(len(c.Start.Bins)), "item"), Join(c.Start.Bins, ", "), c.Start.Situation), ""))
	}
	if len(c.Offline) > 0 {
		bins := make([]string, len(c.Offline))
		for i, bin := range c.Offline {
			bins[i] = "[" + Join(bin, " ") + "]"
		}
		lines = append(lines, field("offline", strings.Join(bins, " "), ""))
	}
	if len(c.Placed) > 0 {
		lines = append(lines, field("bins", Join(c.Placed, " "), ""))
	}
	lines = append(lines, field("failure", c.Failure, ""))
	if c.Command != "" {
		lines = append(lines, field("replay", c.Command, ""))
	}
	return strings.Join(lines, "\n")
}

// field writes a label and a value, whose later lines start under its first, given the margin of the label.
func field(label, value, margin string) string {
	return fmt.Sprintf("%-9s%s", label, indented(value, margin+strings.Repeat(" ", 9)))
}

func indented(text, margin string) string { return strings.ReplaceAll(text, "\n", "\n"+margin) }
