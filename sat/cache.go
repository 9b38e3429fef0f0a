package sat

import (
	"context"
	"sync"
)

// cache works out each answer once, however many workers ask for it at the same time.
type cache struct {
	entries sync.Map // from a question's key to its *entry
}

type entry struct {
	done    chan struct{}
	packing Packing
	err     error
}

func (c *cache) answer(ctx context.Context, key string, workOut func() (Packing, error)) (Packing, error) {
	for {
		stored, found := c.entries.Load(key)
		if !found {
			stored, found = c.entries.LoadOrStore(key, &entry{done: make(chan struct{})})
		}
		e := stored.(*entry)
		if !found {
			if e.packing, e.err = workOut(); e.err != nil {
				// A caller with more time may still find the answer.
				c.entries.Delete(key)
			}
			close(e.done)
			return e.packing, e.err
		}
		if err := e.wait(ctx); err != nil {
			return nil, err
		}
		if e.err == nil {
			return e.packing, nil
		}
	}
}

func (e *entry) wait(ctx context.Context) error {
	// The first select spares finished entries the lock of the context's channel, which all workers share.
	select {
	case <-e.done:
		return nil
	default:
	}
	select {
	case <-e.done:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
