// Package progress shows how far a long run has come.
package progress

import (
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// Meter draws one bar for all the work of a command, with the time left, the rate and the memory in use.
// It stays hidden for the first second. Its methods are safe for concurrent use, and do nothing on a nil Meter.
type Meter struct {
	work    atomic.Int64
	stop    chan struct{}
	stopped chan struct{}

	mu          sync.Mutex
	label, unit string
	taskBegan   time.Time
	// bounds has the share of the whole at which each part begins, and then 1. It is nil for undivided work.
	bounds []float64
	part   int
	// from and to are the shares of the whole that the present task lies between.
	from, to float64
	// done is the share of the whole that is done, and doneBefore what it was when the clock began.
	done, doneBefore float64
	began            time.Time
}

// Start returns a meter that draws on out until it is closed.
func Start(out io.Writer) *Meter {
	m := &Meter{stop: make(chan struct{}), stopped: make(chan struct{}), began: time.Now(), taskBegan: time.Now(), to: 1}
	go m.draw(out)
	return m
}

func (m *Meter) update(change func()) {
	if m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		change()
	}
}

// Divide says that the work has parts, such as the runs of a range, with these positive costs in any unit.
// From then on the bar is about the whole, and never goes back.
func (m *Meter) Divide(costs ...float64) {
	m.update(func() {
		m.bounds, m.part = make([]float64, len(costs)+1), -1
		for i, cost := range costs {
			m.bounds[i+1] = m.bounds[i] + cost
		}
		for i := range costs {
			m.bounds[i+1] /= m.bounds[len(costs)]
		}
	})
}

// Part says that the part with an index begins. Those before the first to begin were done by an earlier run.
func (m *Meter) Part(index int) {
	m.update(func() {
		m.from, m.to, m.done = m.bounds[index], m.bounds[index+1], m.bounds[index]
		if m.part < 0 {
			m.doneBefore, m.began = m.done, time.Now()
		}
		m.part = index
	})
}

// Within says which stretch of the present part, from 0 to 1, the next tasks make up.
func (m *Meter) Within(from, to float64) {
	m.update(func() {
		if m.bounds != nil && m.part >= 0 {
			start, length := m.bounds[m.part], m.bounds[m.part+1]-m.bounds[m.part]
			m.from, m.to = start+from*length, start+to*length
			m.done = max(m.done, m.from)
		}
	})
}

// Begin starts a new task, whose work is counted in unit, as in "states". In undivided work the bar starts anew.
func (m *Meter) Begin(label, unit string) {
	m.update(func() {
		m.label, m.unit, m.taskBegan = label, unit, time.Now()
		m.work.Store(0)
		if m.bounds == nil {
			m.done, m.began = 0, time.Now()
		}
	})
}

// Add counts units of work.
func (m *Meter) Add(work int) {
	if m != nil {
		m.work.Add(int64(work))
	}
}

// Estimate sets the share of the task that is done, from 0 to 1.
func (m *Meter) Estimate(fraction float64) {
	m.update(func() {
		if done := m.from + (m.to-m.from)*min(fraction, 1); done > m.done {
			m.done = done
		}
	})
}

// Close erases the bar. Call it once, before printing results.
func (m *Meter) Close() {
	if m != nil {
		close(m.stop)
		<-m.stopped
	}
}

type meterKey struct{}

// With returns a context whose searches report to a meter.
func With(ctx context.Context, meter *Meter) context.Context {
	return context.WithValue(ctx, meterKey{}, meter)
}

// Of returns the context's meter, or the silent nil one.
func Of(ctx context.Context) *Meter {
	meter, _ := ctx.Value(meterKey{}).(*Meter)
	return meter
}
