package report

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func runWith(bins, size int, claims ...Claim) Run {
	return Run{Settings: Settings{Algorithm: "two-phase", Variant: "corrected", Engine: "states", Bins: bins, Size: size}, Claims: claims}
}

func TestVerdict(t *testing.T) {
	claims := func(first, second Status) []Run {
		return []Run{runWith(3, 12, Claim{ID: "lemma2.i", Status: first}, Claim{ID: "lemma2.ii", Status: second})}
	}
	assert.Equal(t, Holds, New(claims(Sampled, Vacuous), nil).Verdict)
	assert.Equal(t, Holds, New(claims(Holds, Vacuous), []string{"lemma2"}).Verdict)
	assert.Equal(t, Inconclusive, New(claims(Vacuous, Holds), []string{"lemma2.i"}).Verdict)
	assert.Equal(t, Inconclusive, New(claims(Holds, Inconclusive), nil).Verdict)
	assert.Equal(t, Violated, New(claims(Inconclusive, Violated), nil).Verdict)
}

func TestBoundsNameJustTheRuns(t *testing.T) {
	runs := group{runWith(1, 12), runWith(2, 12), runWith(3, 12), runWith(3, 13), runWith(3, 15), runWith(5, 12)}
	assert.Equal(t, "1..2, 5 bins at size 12; 3 bins at sizes 12..13, 15", runs.bounds())
}

func TestJUnitCountsEachOutcomeAndKeepsTextAsText(t *testing.T) {
	const odd = `<b> & "]]>`
	var out strings.Builder
	require.NoError(t, WriteJUnit(&out, New([]Run{runWith(3, 12,
		Claim{ID: "a", Status: Holds}, Claim{ID: "b", Status: Vacuous}, Claim{ID: "c", Status: Inconclusive},
		Claim{ID: odd, Status: Violated, Counterexample: &Counterexample{Failure: odd}},
	)}, nil)))

	var read junitSuites
	require.NoError(t, xml.Unmarshal([]byte(out.String()), &read))
	assert.Equal(t, junitCounts{Tests: 4, Failures: 1, Errors: 1, Skipped: 1}, read.junitCounts)
	assert.Equal(t, odd, read.Suites[0].Cases[3].Name)
	assert.Contains(t, read.Suites[0].Cases[3].Failure.Text, odd)
}

func TestJUnitIsNotGreenWhereANamedClaimIsVacuous(t *testing.T) {
	var out strings.Builder
	require.NoError(t, WriteJUnit(&out, New([]Run{runWith(3, 12, Claim{ID: "lemma6", Status: Vacuous})}, []string{"lemma6"})))
	assert.Contains(t, out.String(), `<error message="inconclusive: lemma6 is vacuous here">`)
}
