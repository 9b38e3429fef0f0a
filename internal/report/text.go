package report

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"binstretch/internal/sys/terminal"
)

// WriteText writes a table for each algorithm and engine, then the counterexamples, and then the verdict.
// The cases within the claims are listed where there is one table, or coverage was asked for.
func WriteText(out io.Writer, report *Report, palette terminal.Palette) {
	groups := groupRuns(report.Runs)
	for _, g := range groups {
		t := textTable{group: g, out: out, palette: palette, summaries: g.claims()}
		t.withCases = len(groups) == 1 || len(g[0].Coverage) > 0
		t.write()
	}
	for _, g := range groups {
		writeCounterexamples(out, g.claims(), palette)
	}
	verdict := painter(palette, report.Verdict)(string(report.Verdict))
	if report.Reason != "" {
		verdict += " (" + report.Reason + ")"
	} else if report.Verdict == Holds && report.has("", func(s Status) bool { return s == Sampled }) {
		verdict += " (but what is marked as sampled was checked on random runs only)"
	}
	fmt.Fprintln(out, palette.Strong("Verdict:"), verdict)
}

func painter(palette terminal.Palette, status Status) func(string) string {
	switch status {
	case Holds, Proved:
		return palette.Good
	case Violated:
		return palette.Bad
	default:
		return palette.Doubtful
	}
}

type textTable struct {
	group
	out       io.Writer
	palette   terminal.Palette
	summaries []*claimSummary
	withCases bool
}

func (t textTable) write() {
	fmt.Fprintln(t.out, t.palette.Strong(t.title()))
	rows := [][]cell{{plain("claim"), plain("verdict"), {text: "premise met", right: true}}}
	if t.group[0].Engine == SymbolicEngine {
		rows[0][2].text = "paths"
	}
	if slices.ContainsFunc(t.summaries, func(s *claimSummary) bool { return s.leastSlack() != "" }) {
		rows[0] = append(rows[0], cell{text: "least slack", right: true})
	}
	for _, summary := range t.summaries {
		rows = append(rows, t.rows(summary)...)
	}
	writeColumns(t.out, rows)
	t.writeNotes()
	t.writeExtent()
	t.writeWorstCase()
	t.writeCoverage()
	fmt.Fprintln(t.out)
}

func (t textTable) rows(s *claimSummary) [][]cell {
	verdict := cell{text: string(s.Status), paint: painter(t.palette, s.Status)}
	rows := [][]cell{{plain(s.ID), verdict, number(s.PremiseMet), {text: s.leastSlack(), right: true}, plain(t.remarks(s))}}
	if !t.withCases || s.Status == Vacuous || s.Status == Violated || len(s.Cases) == 1 && s.Cases[0].Slack == "" {
		return rows
	}
	for _, c := range s.Cases {
		row := []cell{plain("  " + c.Says), {}, number(c.PremiseMet), {text: c.Slack, right: true}}
		if c.PremiseMet == 0 {
			row[1] = cell{text: "never met", paint: t.palette.Doubtful}
		}
		if c.Tightest != nil {
			row = append(row, plain("on "+t.instance(c.Tightest)))
		}
		rows = append(rows, row)
	}
	return rows
}

// remarks says where a claim's status is not the same in all runs, and which of its cases were never met.
func (t textTable) remarks(s *claimSummary) string {
	var remarks []string
	if s.ShareStatus != "" {
		remarks = append(remarks, "partial: no violation in this shard")
	}
	for _, status := range Gravity() {
		if runs := s.runsBy[status]; len(runs) > 0 && len(s.runsBy) > 1 && (status != Holds || s.Status != Holds) {
			remarks = append(remarks, fmt.Sprintf("%s on %s", status, runs.bounds()))
		}
	}
	if !t.withCases && s.Status != Vacuous {
		for _, c := range s.Cases {
			if c.PremiseMet == 0 {
				remarks = append(remarks, "never met: "+c.Says)
			}
		}
	}
	if len(s.runsBy) == 2 && s.Status == Holds && len(s.runsBy[Vacuous]) > 3 {
		remarks[0] = fmt.Sprintf("vacuous in %d of %d runs", len(s.runsBy[Vacuous]), len(t.group))
	}
	return strings.Join(remarks, "; ")
}

func (t textTable) instance(instance *Instance) string {
	text := listItems(instance.Items)
	if start := instance.Start; start != nil {
		loads := make([]int, 3)
		for i, bin := range start.Bins {
			loads[bin-1] += instance.Items[i]
		}
		text = fmt.Sprintf("%s after loads %s", listItems(instance.Items[len(start.Bins):]), Join(loads, ", "))
	}
	if slices.ContainsFunc(t.group, func(run Run) bool { return run.Size != instance.Size }) {
		text += fmt.Sprint(" at size ", instance.Size)
	}
	if slices.ContainsFunc(t.group, func(run Run) bool { return run.Bins != instance.Bins }) {
		text += " in " + counted(int64(instance.Bins), "bin")
	}
	return text
}

// writeNotes gives each note once, with the claims that it is about.
func (t textTable) writeNotes() {
	var notes []string
	claimsOf := map[string][]string{}
	for _, s := range t.summaries {
		if s.Note != "" && claimsOf[s.Note] == nil {
			notes = append(notes, s.Note)
		}
		claimsOf[s.Note] = append(claimsOf[s.Note], s.ID)
	}
	for _, note := range notes {
		fmt.Fprintf(t.out, "  %s: %s\n", strings.Join(claimsOf[note], ", "), indented(note, "    "))
	}
}

func (t textTable) writeExtent() {
	var total Run
	multisets, sequences := new(big.Int), new(big.Int)
	for _, run := range t.group {
		total.States, total.Steps, total.Samples = total.States+run.States, total.Steps+run.Steps, total.Samples+run.Samples
		total.Seconds += run.Seconds
		addDecimal(multisets, run.Multisets)
		addDecimal(sequences, run.Sequences)
	}
	var parts []string
	if sequences.Sign() > 0 {
		parts = append(parts, humanize.BigComma(sequences)+" sequences", humanize.BigComma(multisets)+" multisets")
	}
	if total.Samples > 0 {
		parts = append(parts, fmt.Sprintf("%s with seed %d", counted(total.Samples, "random run"), t.group[0].Seed))
	}
	if total.States > 0 {
		parts = append(parts, counted(total.States, "state"))
	}
	if total.Steps > 0 {
		parts = append(parts, counted(total.Steps, "step"))
	}
	if len(parts) > 0 {
		fmt.Fprintf(t.out, "  Covered %s in %.2f s.\n", strings.Join(parts, ", "), total.Seconds)
	}
	if run := t.group[0]; run.Obligations > 0 {
		fmt.Fprintf(t.out, "  %s discharged %s in %.2f s.\n", run.Solver, counted(int64(run.Obligations), "obligation"), run.Seconds)
	}
	if slices.ContainsFunc(t.group, func(run Run) bool { return run.Adversary != "" }) {
		fmt.Fprintln(t.out, "  The counts include some invalid instances, as a stronger adversary is cheaper to play.")
	}
	if at := slices.IndexFunc(t.group, func(run Run) bool { return run.Stopped != "" }); at >= 0 {
		where := " on " + t.group[at:at+1].bounds()
		if t.group[at].Engine == SymbolicEngine {
			where = ""
		}
		fmt.Fprintf(t.out, "  Stopped%s: %s.\n", where, t.group[at].Stopped)
	}
}

func addDecimal(total *big.Int, decimal string) {
	if n, ok := new(big.Int).SetString(decimal, 10); ok {
		total.Add(total, n)
	}
}

// writeWorstCase gives the highest ratio among the runs, if every one of them has a worst case.
func (t textTable) writeWorstCase() {
	var worst *WorstCase
	for _, run := range t.group {
		if run.WorstCase == nil {
			return
		}
		if worst == nil || smaller(worst.Ratio, run.WorstCase.Ratio) {
			worst = run.WorstCase
		}
	}
	fmt.Fprintf(t.out, "  Worst case: load %d, ratio %s, on %s.\n", worst.Load, worst.Ratio, t.instance(&worst.Instance))
}

func (t textTable) writeCoverage() {
	var rules []Rule
	for _, run := range t.group {
		rules = AddCoverage(rules, run.Coverage)
	}
	if len(rules) == 0 {
		return
	}
	rows := [][]cell{{plain("rule"), {text: "fired", right: true}, plain("meaning"), plain("shortest instance")}}
	var never []string
	for _, rule := range rules {
		row := []cell{plain(rule.ID), number(rule.Fired), plain(rule.Says)}
		if rule.Shortest != nil {
			row = append(row, plain(t.instance(rule.Shortest)))
		}
		if rows = append(rows, row); rule.Fired == 0 {
			never = append(never, rule.ID)
		}
	}
	fmt.Fprintln(t.out)
	writeColumns(t.out, rows)
	if len(never) == 0 {
		fmt.Fprintln(t.out, "  Every rule fired.")
	} else {
		fmt.Fprintf(t.out, "  %s %s.\n", t.palette.Doubtful("Never fired:"), strings.Join(never, ", "))
	}
}
