//go:build unix && !linux

package smt

import (
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// memoryPollInterval is long, as each look starts a program.
const memoryPollInterval = 250 * time.Millisecond

// residentMemory returns the bytes that the group of a process holds.
func residentMemory(pid int) (total int64) {
	listing, _ := exec.Command("ps", "-A", "-o", "pgid=", "-o", "rss=").Output()
	for line := range strings.Lines(string(listing)) {
		var group, kibibytes int64
		if _, err := fmt.Sscan(line, &group, &kibibytes); err == nil && group == int64(pid) {
			total += kibibytes << 10
		}
	}
	return total
}
