package proofs

import (
	"fmt"
	"slices"
	"strings"

	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/threebin"
	"binstretch/internal/report"
	"binstretch/internal/suggest"
)

// Entry is a claim of the catalogue.
type Entry struct {
	Claim
	Algorithm algorithms.Name `json:"algorithm"`
	// Engines lists the engines of check that can decide the claim.
	Engines []string `json:"engines"`
}

// Catalogue returns all claims, in the order of the paper.
func Catalogue() []Entry {
	var entries []Entry
	add := func(algorithm algorithms.Name, engines []string, claims ...Claim) {
		for _, claim := range claims {
			entries = append(entries, Entry{claim, algorithm, engines})
		}
	}
	onValidInstances := []string{StatesEngine, InstancesEngine}
	add(algorithms.TwoPhase, onValidInstances, slices.Concat([]Claim{lemma1.Claim}, lemma2.claims())...)
	add(algorithms.TwoPhase, []string{FailuresEngine}, failingRuns.claims()...)
	add(algorithms.TwoPhase, onValidInstances, theorem1.Claim, tightness)
	for _, situation := range threebin.Situations() {
		add(algorithms.ThreeBin, onValidInstances, goodSituation(situation).Claim)
	}
	add(algorithms.ThreeBin, onValidInstances, theorem2Opening(nil).Claim, theorem2.Claim)
	add(algorithms.FirstFit, onValidInstances, packs.Claim)
	return entries
}

// Selectors returns every id that selects one of some claims: their own, and the ones above them, such as lemma2.
func Selectors(entries []Entry) []string {
	var selectors []string
	for _, entry := range entries {
		above, _, _ := strings.Cut(entry.ID, ".")
		for _, id := range []string{above, entry.ID} {
			if !slices.Contains(selectors, id) {
				selectors = append(selectors, id)
			}
		}
	}
	return selectors
}

// Select returns the claims that some ids select, in the order of the catalogue.
func Select(selectors []string) ([]Entry, error) {
	catalogue := Catalogue()
	known := Selectors(catalogue)
	for _, selector := range selectors {
		if !slices.Contains(known, selector) {
			return nil, suggest.Unknown("claim", selector, known)
		}
	}
	return slices.DeleteFunc(catalogue, func(entry Entry) bool {
		return !slices.ContainsFunc(selectors, func(selector string) bool { return report.Selects(selector, entry.ID) })
	}), nil
}

// claimsOf returns the ids of an algorithm's claims among the selected, or with none selected,
// of all that the engine can decide.
func claimsOf(algorithm algorithms.Name, engine string, selected []Entry) []string {
	if len(selected) == 0 {
		selected = slices.DeleteFunc(Catalogue(), func(entry Entry) bool { return !slices.Contains(entry.Engines, engine) })
	}
	var ids []string
	for _, entry := range selected {
		if entry.Algorithm == algorithm {
			ids = append(ids, entry.ID)
		}
	}
	return ids
}

// NotAbout returns the error for a claim that was asked of the wrong algorithm.
func (e Entry) NotAbout(algorithm algorithms.Name) error {
	return fmt.Errorf("%s is a claim about %s, not %s; see 'verify claims'", e.ID, e.Algorithm, algorithm)
}
