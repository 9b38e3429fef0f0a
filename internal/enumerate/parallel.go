package enumerate

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// inParallel hands out the tasks 0 to tasks−1 to workers, until one fails or the context ends.
func inParallel(ctx context.Context, workers, tasks int, do func(worker, task int) error) error {
	var next atomic.Int64
	work := func(worker int) error {
		for task := int(next.Add(1) - 1); task < tasks; task = int(next.Add(1) - 1) {
			err := context.Cause(ctx)
			if err == nil {
				err = do(worker, task)
			}
			if err != nil {
				next.Store(int64(tasks))
				return err
			}
		}
		return context.Cause(ctx) // a task may have been cut short
	}
	if workers == 1 || tasks <= 1 {
		return work(0)
	}
	var group errgroup.Group
	for worker := range min(workers, tasks) {
		group.Go(func() error { return work(worker) })
	}
	return group.Wait()
}

// inChunks is inParallel for many small tasks, which it hands out a range at a time.
func inChunks(ctx context.Context, workers, tasks, chunk int, do func(worker, first, end int) error) error {
	return inParallel(ctx, workers, (tasks+chunk-1)/chunk, func(worker, task int) error {
		return do(worker, task*chunk, min((task+1)*chunk, tasks))
	})
}
