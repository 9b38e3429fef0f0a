package symbolic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/table"
	"binstretch/internal/model/table/tabletest"
	"binstretch/internal/proofs"
	"binstretch/internal/report"
)

const sampledMutants = 3

// refutedOnIntegers returns the claims that the states engine refutes for a table.
func refutedOnIntegers(t *testing.T, config algorithms.Config, rules *table.Table) []string {
	t.Helper()
	job, err := proofs.NewJob(report.SettingsOf(config, proofs.StatesEngine), nil)
	require.NoError(t, err)
	var refuted []string
	for _, claim := range proofs.CheckTable(t.Context(), job, rules, enumerate.Options{Workers: 1}).Claims {
		if claim.Status == report.Violated {
			refuted = append(refuted, claim.ID)
		}
	}
	return refuted
}

func TestNoMutantRefutedOnIntegersIsProved(t *testing.T) {
	options := testOptions(t)
	for _, config := range []algorithms.Config{
		{Algorithm: algorithms.ThreeBin, Variant: model.Corrected, Problem: model.Problem{Bins: 3, Size: 16}},
		{Algorithm: algorithms.FirstFit, Variant: model.Corrected, Problem: model.Problem{Bins: 2, Size: 12, Capacity: 16}},
	} {
		mutants := tabletest.Mutants(config.Table())
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(mutants), func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })
		tried, statuses := 0, map[report.Status]int{}
		for _, mutant := range mutants {
			if tried == sampledMutants && !thorough {
				break
			}
			claims := refutedOnIntegers(t, config, mutant.Table)
			if !thorough { // the theorem takes all other claims with it
				claims = slices.DeleteFunc(claims, func(id string) bool { return id == theoremClaim })
			}
			if len(claims) == 0 {
				continue
			}
			tried++
			proof := prove(t.Context(), subject{Table: mutant.Table, Size: config.Size, Capacity: config.Capacity}, claims, options)
			require.NoError(t, proof.Stopped, mutant.Name)
			require.Len(t, proof.Claims, len(claims))
			for _, claim := range proof.Claims {
				assert.Contains(t, []report.Status{report.Violated, report.Inconclusive}, claim.Status, "%s: %s", mutant.Name, claim.ID)
				statuses[claim.Status]++
			}
			t.Log(mutant.Name, claims, statuses)
		}
		t.Logf("%s: of %d mutants, %d with refuted claims were tried: %v", config.Algorithm, len(mutants), tried, statuses)
		assert.Positive(t, statuses[report.Violated])
	}
}
