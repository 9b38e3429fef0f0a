// Package progress shows how far a long run has come.
package progress

import (
	"context"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/schollz/progressbar/v3"

	"binstretch/internal/sys/limits"
)

const (
	quietPeriod    = time.Second
	redrawInterval = 200 * time.Millisecond
	barSteps       = 1000
)

// Meter draws a bar with the rate, the memory in use and the time left. It stays hidden for the first second.
// Its methods are safe for concurrent use, and do nothing on a nil Meter.
type Meter struct {
	work    atomic.Int64
	stop    chan struct{}
	stopped chan struct{}

	mu          sync.Mutex
	label, unit string
	began       time.Time
	fraction    float64
}

// Start returns a meter that draws on out until it is closed.
func Start(out io.Writer) *Meter {
	m := &Meter{stop: make(chan struct{}), stopped: make(chan struct{}), began: time.Now()}
	go m.draw(out)
	return m
}

// Begin starts a new task, whose work is counted in unit, as in "states".
func (m *Meter) Begin(label, unit string) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.label, m.unit, m.began, m.fraction = label, unit, time.Now(), 0
	m.work.Store(0)
}

// Add counts units of work.
func (m *Meter) Add(work int) {
	if m != nil {
		m.work.Add(int64(work))
	}
}

// Estimate sets the share of the task that is done, from 0 to 1.
func (m *Meter) Estimate(fraction float64) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.fraction = min(max(fraction, 0), 1)
}

// Close erases the bar. Call it once, before printing results.
func (m *Meter) Close() {
	if m != nil {
		close(m.stop)
		<-m.stopped
	}
}

func (m *Meter) draw(out io.Writer) {
	defer close(m.stopped)
	select {
	case <-m.stop:
		return
	case <-time.After(quietPeriod):
	}
	// One spare step keeps the bar from finishing between two tasks.
	bar := progressbar.NewOptions(barSteps+1, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(10),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd())
	for redraw := time.Tick(redrawInterval); ; {
		text, fraction := m.status(time.Now())
		bar.Describe(text)
		_ = bar.Set(int(fraction * barSteps)) // a bar that cannot be drawn must not stop the run
		select {
		case <-m.stop:
			_ = bar.Clear()
			return
		case <-redraw:
		}
	}
}

func (m *Meter) status(now time.Time) (text string, fraction float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	elapsed := max(now.Sub(m.began), time.Millisecond)
	rate, prefix := humanize.ComputeSI(float64(m.work.Load()) / elapsed.Seconds())
	text = fmt.Sprintf("%s: %.1f%s %s/s, %s", m.label, rate, prefix, m.unit, humanize.IBytes(limits.MemoryInUse()))
	if m.fraction >= 0.001 {
		left := time.Duration(float64(elapsed) * (1 - m.fraction) / m.fraction)
		text += fmt.Sprintf(", ~%s left", left.Round(time.Second))
	}
	return text, m.fraction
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
