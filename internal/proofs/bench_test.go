package proofs

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"binstretch/internal/enumerate"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/report"
)

// BenchmarkCheck is for profiling. "make bench" measures the command beside its baseline.
func BenchmarkCheck(b *testing.B) {
	opening, paper := []string{openingID}, []string{"theorem1", "lemma2"}
	for name, request := range map[string]Request{
		"opening-64":     {Algorithm: algorithms.ThreeBin, Sizes: only(64), Claims: opening},
		"opening-224":    {Algorithm: algorithms.ThreeBin, Sizes: only(224), Claims: opening},
		"three-bin-64":   {Algorithm: algorithms.ThreeBin, Sizes: only(64)},
		"two-phase-6x12": {Algorithm: algorithms.TwoPhase, Bins: only(6), Claims: paper},
		"two-phase-8x12": {Algorithm: algorithms.TwoPhase, Bins: only(8), Claims: paper},
		"two-phase-3x36": {Algorithm: algorithms.TwoPhase, Sizes: only(36), Claims: paper},
		"two-phase-3x96": {Algorithm: algorithms.TwoPhase, Sizes: only(96), Claims: paper},
		"coverage-61":    {Algorithm: algorithms.ThreeBin, Sizes: only(61), Claims: []string{"theorem2"}, Coverage: true},
		"lemma1-3x36":    {Algorithm: algorithms.TwoPhase, Sizes: only(36), Claims: []string{"lemma1"}},
		"instances-3x12": {Algorithm: algorithms.TwoPhase, Engine: InstancesEngine},
		"failures-8x24":  {Algorithm: algorithms.TwoPhase, Engine: FailuresEngine, Bins: only(8), Sizes: only(24)},
	} {
		b.Run(name, func(b *testing.B) {
			job := jobOf(b, request)
			for b.Loop() {
				run := Check(b.Context(), job, enumerate.Options{Workers: runtime.GOMAXPROCS(0)})
				require.Equal(b, report.Holds, verdictOf(run))
				b.ReportMetric(float64(run.States), "states")
				b.ReportMetric(float64(run.Steps), "steps")
			}
		})
	}
}
