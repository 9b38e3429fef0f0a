package proofs

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"binstretch/internal/model"
)

func TestRequestWithoutAnAlgorithmChecksThoseThatFit(t *testing.T) {
	for _, row := range []struct {
		request Request
		want    []string
	}{
		{Request{Sizes: only(9)}, []string{"two-phase 3×9 states", "three-bin 3×9 states"}},
		{Request{Bins: Range{3, 4}}, []string{"two-phase 3×12 states", "two-phase 4×12 states", "three-bin 3×16 states"}},
		{Request{Bins: only(2), MaxItems: 4}, []string{"two-phase 2×12 instances"}},
		{Request{Variant: model.Naive}, []string{"three-bin 3×16 states"}},
		{Request{Without: []string{"gs2"}}, []string{"three-bin 3×16 states"}},
		{Request{Engine: FailuresEngine}, []string{"two-phase 3×12 failures"}},
		{Request{Claims: []string{"packs"}, Capacity: 18}, []string{"first-fit 3×12 states"}},
		{Request{Claims: []string{"lemma7"}}, []string{"two-phase 8×24 failures"}},
	} {
		var got []string
		for _, job := range jobsOf(t, row.request) {
			got = append(got, fmt.Sprintf("%s %d×%d %s", job.Algorithm, job.Bins, job.Size, job.Engine))
		}
		assert.Equal(t, row.want, got)
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	for cause, request := range map[string]Request{
		`did you mean "lemma2.iii"`:       {Claims: []string{"lemma2.iiii"}},
		`did you mean "three-bin"`:        {Algorithm: "threebin"},
		"works on 3 bins, not 4":          {Algorithm: threeBin, Bins: Range{3, 4}},
		"works on 3 bins, not 2":          {Algorithm: threeBin, Bins: Range{2, 3}},
		"unknown variant of two-phase":    {Algorithm: twoPhase, Variant: model.Naive},
		"unknown engine":                  {Engine: "fast"},
		"unknown good situation":          {Without: []string{"gs8"}},
		"give one with --capacity":        {Algorithm: firstFit},
		"gs1 is a claim about three-bin":  {Algorithm: twoPhase, Claims: []string{"lemma1", "gs1"}},
		"packs does not apply":            {Claims: []string{"packs"}},
		"the size must be from":           {Sizes: Range{1, math.MaxInt}},
		"bins times size":                 {Bins: only(1000), Sizes: only(10_000)},
		"more than 10000 runs":            {Algorithm: twoPhase, Bins: Range{1, 100}, Sizes: Range{1, 101}},
		"theorem1 is about valid":         {Engine: FailuresEngine, Claims: []string{"theorem1"}},
		"drop --max-items":                {Engine: FailuresEngine, MaxItems: 3},
		"checks lemmas of two-phase; for": {Algorithm: threeBin, Engine: FailuresEngine},
	} {
		_, err := request.Jobs()
		assert.ErrorContains(t, err, cause)
	}
}

// Users compare fingerprints across releases.
func TestFingerprintIsStable(t *testing.T) {
	job := jobOf(t, Request{Algorithm: threeBin, Claims: theOpening})
	assert.Equal(t, "12110cbfc4d9565d", job.Fingerprint(job.Claims))
}
