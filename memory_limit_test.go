package binstretch_test

import (
	"runtime/debug"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"binstretch"
)

func TestCheckKeepsALowerMemoryLimitAndRestoresAHigherOne(t *testing.T) {
	const lower, higher = 256 << 20, 1 << 60
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	for _, limit := range []int64{lower, higher} {
		debug.SetMemoryLimit(limit)
		var during atomic.Int64
		binstretch.Check(t, binstretch.Algorithm[struct{}]{Step: func(struct{}, []int, int) (struct{}, int) {
			during.Store(debug.SetMemoryLimit(-1))
			return struct{}{}, 0
		}}, binstretch.Bounds{Bins: 1, Size: 2, Capacity: 2})
		assert.Equal(t, limit == lower, during.Load() == limit)
		assert.Equal(t, limit, debug.SetMemoryLimit(-1))
	}
}
