package progress

import (
	"bytes"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func drawnAfter(t *testing.T, elapsed time.Duration) string {
	var out bytes.Buffer
	synctest.Test(t, func(*testing.T) {
		meter := Start(&out)
		meter.Begin("size 96", "states")
		meter.Add(4000)
		meter.Estimate(0.25)
		time.Sleep(elapsed)
		meter.Close()
	})
	return out.String()
}

func TestLongRunShowsRateMemoryAndTimeLeft(t *testing.T) {
	assert.Regexp(t, `size 96: 2\.0k states/s, [\d.]+ MiB, ~6s left`, drawnAfter(t, 2100*time.Millisecond))
}

func TestShortRunShowsNothing(t *testing.T) {
	assert.Empty(t, drawnAfter(t, quietPeriod/2))
}
