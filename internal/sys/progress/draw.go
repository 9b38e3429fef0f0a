package progress

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/schollz/progressbar/v3"

	"binstretch/internal/sys/limits"
	"binstretch/internal/sys/terminal"
)

const (
	quietPeriod    = time.Second
	redrawInterval = 200 * time.Millisecond
	barSteps       = 1000
	barWidth       = 8
	// textWidth keeps the line from wrapping, after which it could not be redrawn.
	textWidth = terminal.Width - barWidth - len(" 100% ||   ")
)

func (m *Meter) draw(out io.Writer) {
	defer close(m.stopped)
	select {
	case <-m.stop:
		return
	case <-time.After(quietPeriod):
	}
	// One spare step keeps the bar from finishing between two tasks.
	bar := progressbar.NewOptions(barSteps+1, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd())
	for redraw := time.Tick(redrawInterval); ; {
		text, done := m.status(time.Now())
		bar.Describe(text)
		_ = bar.Set(int(done * barSteps)) // a bar that cannot be drawn must not stop the run
		select {
		case <-m.stop:
			_ = bar.Clear()
			return
		case <-redraw:
		}
	}
}

// status returns as much as fits of the time left, the part, the task, the memory and the rate.
func (m *Meter) status(now time.Time) (text string, done float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	var facts []string
	if gained := m.done - m.doneBefore; gained >= 0.001 {
		left := time.Duration(float64(now.Sub(m.began)) * (1 - m.done) / gained)
		facts = append(facts, fmt.Sprintf("~%s left", left.Round(time.Second)))
	}
	if parts := len(m.bounds) - 1; parts > 1 {
		facts = append(facts, fmt.Sprintf("%d/%d", m.part+1, parts))
	}
	rate, prefix := humanize.ComputeSI(float64(m.work.Load()) / max(now.Sub(m.taskBegan), time.Millisecond).Seconds())
	facts = append(facts, m.label, humanize.IBytes(limits.MemoryInUse()), fmt.Sprintf("%.0f%s %s/s", rate, prefix, m.unit))
	for terminal.Columns(strings.Join(facts, ", ")) > textWidth {
		facts = facts[:len(facts)-1]
	}
	return strings.Join(facts, ", "), m.done
}
