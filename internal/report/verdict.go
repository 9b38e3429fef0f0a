package report

import (
	"fmt"
	"slices"
	"strings"
)

// New returns the report of some runs. Named lists the claims that the user asked for by id:
// one that had nothing to say in any run makes the verdict inconclusive.
func New(runs []Run, named []string) *Report {
	report := &Report{Schema: Schema, Verdict: Holds, Runs: runs}
	if report.has("", func(s Status) bool { return s == Violated }) {
		report.Verdict = Violated
		return report
	}
	if report.has("", func(s Status) bool { return s == Inconclusive }) {
		report.Verdict, report.Reason = Inconclusive, "a claim is left open"
		return report
	}
	for _, id := range named {
		if !report.has(id, func(s Status) bool { return s != Vacuous }) {
			report.Verdict, report.Reason = Inconclusive, fmt.Sprintf("%s is vacuous here", id)
			break
		}
	}
	return report
}

// WithoutCoverage returns a copy of the report that lists no rules.
func (r *Report) WithoutCoverage() *Report {
	bare := *r
	bare.Runs = slices.Clone(r.Runs)
	for i := range bare.Runs {
		bare.Runs[i].Coverage = nil
	}
	return &bare
}

// has reports whether a claim that the selector selects has such a status in some run.
func (r *Report) has(selector string, such func(Status) bool) bool {
	for _, run := range r.Runs {
		for _, claim := range run.Claims {
			if (selector == "" || Selects(selector, claim.ID)) && such(claim.Status) {
				return true
			}
		}
	}
	return false
}

// Gravity lists the statuses, from the one that a reader must hear of first.
func Gravity() []Status { return []Status{Violated, Inconclusive, Sampled, Holds, Proved, Vacuous} }

// Outweighs reports whether s is the status of a whole that has parts with s and with other.
func Outweighs(s, other Status) bool {
	return slices.Index(Gravity(), s) < slices.Index(Gravity(), other)
}

// Selects reports whether a selector names a claim or one above it, as lemma2 does lemma2.iii.
func Selects(selector, id string) bool { return id == selector || strings.HasPrefix(id, selector+".") }
