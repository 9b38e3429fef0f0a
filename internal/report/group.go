package report

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
)

// group is consecutive runs that differ only in the number of bins and the size. They share one table.
type group []Run

func groupRuns(runs []Run) []group {
	var groups []group
	for _, run := range runs {
		if last := len(groups) - 1; last >= 0 && alike(groups[last][0].Settings, run.Settings) {
			groups[last] = append(groups[last], run)
		} else {
			groups = append(groups, group{run})
		}
	}
	return groups
}

func alike(a, b Settings) bool {
	a.Bins, a.Size = b.Bins, b.Size
	return reflect.DeepEqual(a, b)
}

// Title names the algorithm and the bounds of a run.
func (r Run) Title() string { return group{r}.title() }

func (g group) title() string { return g[0].name() + ": " + g.bounds() }

// name gives the algorithm with the settings that are not its defaults.
func (s Settings) name() string {
	parts := []string{s.Algorithm}
	if s.Variant != DefaultVariant {
		parts = append(parts, s.Variant)
	}
	if len(s.Without) > 0 {
		parts = append(parts, "without "+strings.Join(s.Without, " and "))
	}
	if s.Capacity > 0 {
		parts = append(parts, fmt.Sprint("capacity ", s.Capacity))
	}
	if s.Choices == AllChoices {
		parts = append(parts, "all choices")
	}
	parts = append(parts, s.Engine+" engine")
	if s.MaxItems > 0 {
		parts = append(parts, "up to "+counted(int64(s.MaxItems), "item"))
	}
	return strings.Join(parts, ", ")
}

// bounds writes the bins and sizes of the runs, as in "1..2 bins at size 12; 3 bins at sizes 12..16".
func (g group) bounds() string {
	if g[0].Engine == SymbolicEngine {
		return counted(int64(g[0].Bins), "bin") + ", all real sizes"
	}
	sizesOf := map[int][]int{}
	var bins []int
	for _, run := range g {
		if sizesOf[run.Bins] == nil {
			bins = append(bins, run.Bins)
		}
		sizesOf[run.Bins] = append(sizesOf[run.Bins], run.Size)
	}
	var parts []string
	for len(bins) > 0 {
		sizes := sizesOf[bins[0]]
		same := slices.DeleteFunc(slices.Clone(bins), func(m int) bool { return !slices.Equal(sizesOf[m], sizes) })
		bins = slices.DeleteFunc(bins, func(m int) bool { return slices.Contains(same, m) })
		parts = append(parts, fmt.Sprintf("%s %s at %s %s",
			Ranges(same), english.PluralWord(slices.Max(same), "bin", ""), english.PluralWord(len(sizes), "size", ""), Ranges(sizes)))
	}
	return strings.Join(parts, "; ")
}

// Ranges writes numbers as in "1..4, 7".
func Ranges(numbers []int) string {
	numbers = slices.Sorted(slices.Values(numbers))
	var parts []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] <= numbers[last]+1 {
			last++
		}
		part := fmt.Sprint(numbers[first])
		if numbers[last] > numbers[first] {
			part += fmt.Sprint("..", numbers[last])
		}
		parts, first = append(parts, part), last+1
	}
	return strings.Join(parts, ", ")
}

// claimSummary is one claim over the runs of a group.
type claimSummary struct {
	// Claim has the status and note of the first run with the gravest status, and the counts of all.
	Claim
	run    Run
	runsBy map[Status]group
}

func (g group) claims() []*claimSummary {
	var summaries []*claimSummary
	for _, run := range g {
		for _, claim := range run.Claims {
			at := slices.IndexFunc(summaries, func(s *claimSummary) bool { return s.ID == claim.ID })
			if at < 0 {
				at, summaries = len(summaries), append(summaries, &claimSummary{Claim: Claim{ID: claim.ID}, runsBy: map[Status]group{}})
			}
			summaries[at].add(run, claim)
		}
	}
	return summaries
}

func (s *claimSummary) add(run Run, claim Claim) {
	if len(s.runsBy) == 0 || Outweighs(claim.Status, s.Status) {
		s.ShareStatus = claim.ShareStatus
		s.run, s.Status, s.Note, s.Counterexample = run, claim.Status, claim.Note, claim.Counterexample
	}
	s.runsBy[claim.Status] = append(s.runsBy[claim.Status], run)
	s.PremiseMet += claim.PremiseMet
	s.Cases = AddCases(s.Cases, claim.Cases)
}

// AddCases joins the cases of one claim from two runs: the counts add up, and the smaller slack stays.
func AddCases(total, more []Case) []Case {
	total = slices.Clone(total)
	for i, c := range more {
		if i == len(total) {
			total = append(total, Case{Says: c.Says})
		}
		total[i].PremiseMet += c.PremiseMet
		if smaller(c.Slack, total[i].Slack) {
			total[i].Slack, total[i].Tightest = c.Slack, c.Tightest
		}
	}
	return total
}

// smaller compares two exact numbers. One that is missing counts as infinite.
func smaller(a, b string) bool {
	first, known := new(big.Rat).SetString(a)
	second, bothKnown := new(big.Rat).SetString(b)
	return known && (!bothKnown || first.Cmp(second) < 0)
}

func (s *claimSummary) leastSlack() string {
	least := ""
	if s.Status == Violated || s.Status == Inconclusive {
		return least
	}
	for _, c := range s.Cases {
		if smaller(c.Slack, least) {
			least = c.Slack
		}
	}
	return least
}

// AddCoverage joins the coverage of two runs: the counts add up, and the shorter instance stays.
func AddCoverage(total, more []Rule) []Rule {
	total = slices.Clone(total)
	for _, rule := range more {
		at := slices.IndexFunc(total, func(other Rule) bool { return other.ID == rule.ID })
		if at < 0 {
			total = append(total, rule)
			continue
		}
		total[at].Fired += rule.Fired
		if former := total[at].Shortest; former == nil || rule.Shortest != nil && len(rule.Shortest.Items) < len(former.Items) {
			total[at].Shortest = rule.Shortest
		}
	}
	return total
}
