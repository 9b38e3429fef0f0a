package check

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/enumerate"
	"binstretch/internal/algorithm"
	"binstretch/internal/report"
)

func TestAStopUnderAStrongerAdversaryShowsOnlyConfirmedSlacks(t *testing.T) {
	job := jobOf(t, Request{Algorithm: threeBin, Sizes: algorithm.Only(25), Claims: []string{"gs5"}})
	stopAfter := func(patience int64) report.Run {
		return Run(newImpatient(t.Context(), patience), job, enumerate.Options{Workers: 1})
	}
	const ample = 1 << 40
	clock := newImpatient(t.Context(), ample)
	whole := Run(clock, job, enumerate.Options{Workers: 1})
	require.NotEmpty(t, whole.Adversary)
	require.NotEmpty(t, whole.Claims[0].Cases[1].Slack)

	// The slacks are confirmed last.
	asked := ample - clock.patience.Load()
	for _, patience := range []int64{asked / 2, asked * 9 / 10, asked - 2} {
		run := stopAfter(patience)
		require.NotEmpty(t, run.Stopped)
		assert.Empty(t, run.Claims[0].Cases[1].Slack)
	}
}
