package limits

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTimeoutNamesTheLimit(t *testing.T) {
	ctx, stop := Watch(t.Context(), Limits{Timeout: time.Millisecond})
	defer stop()
	<-ctx.Done()
	assert.EqualError(t, context.Cause(ctx), "the time limit of 1ms was reached")
}

func TestLiveDataTripsTheMemoryLimit(t *testing.T) {
	ctx, stop := Watch(t.Context(), Limits{Memory: 64 << 20})
	defer stop()
	ballast := make([]byte, 64<<20)
	<-ctx.Done()
	runtime.KeepAlive(ballast)
	assert.EqualError(t, context.Cause(ctx), "the memory limit of 64 MiB was reached")
}

func TestReserveRefusesWhatDoesNotFit(t *testing.T) {
	ctx, stop := Watch(t.Context(), Limits{Memory: 1 << 30})
	defer stop()
	require.NoError(t, Reserve(ctx, 1<<20))
	require.ErrorContains(t, Reserve(ctx, 1<<30), "memory limit")
	assert.Error(t, ctx.Err())
}
