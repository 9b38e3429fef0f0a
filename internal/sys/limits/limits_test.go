package limits

import (
	"context"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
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

func TestACgroupLowersAnyLimit(t *testing.T) {
	defer func(former memlimit.Provider) { cgroupLimit = former }(cgroupLimit)
	cgroupLimit = memlimit.Limit(256 << 20)
	for _, memory := range []uint64{0, 1 << 40} {
		ctx, stop := Guard(t.Context(), Limits{Memory: memory})
		require.NoError(t, Reserve(ctx, 1<<20))
		require.EqualError(t, Reserve(ctx, 256<<20), "the cgroup's memory limit of 256 MiB was reached")
		stop()
	}
}

func TestALowerGoLimitIsKept(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(300 << 20))
	_, stop := Guard(t.Context(), Limits{Memory: 1 << 30})
	assert.EqualValues(t, 300<<20, debug.SetMemoryLimit(-1))
	stop()
	assert.EqualValues(t, 300<<20, debug.SetMemoryLimit(-1))
}

func TestGuardsThatOverlapRestoreTheGoLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 40))
	_, stopFirst := Guard(t.Context(), Limits{Memory: 1000 << 20})
	_, stopSecond := Guard(t.Context(), Limits{Memory: 2000 << 20})
	assert.EqualValues(t, 800<<20, debug.SetMemoryLimit(-1))
	stopFirst()
	stopFirst()
	assert.EqualValues(t, 1600<<20, debug.SetMemoryLimit(-1))
	stopSecond()
	assert.EqualValues(t, 1<<40, debug.SetMemoryLimit(-1))
}

func TestWorkersFitTheCoresAndTheMemory(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(16))
	assert.Equal(t, 64, Workers(t.Context(), 1024))
	ctx, stop := Guard(t.Context(), Limits{Memory: 200 << 20})
	defer stop()
	assert.Equal(t, 25, Workers(ctx, 1024))
	assert.Equal(t, 3, Workers(ctx, 3))
}
