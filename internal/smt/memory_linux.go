package smt

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

const memoryPollInterval = 10 * time.Millisecond

// residentMemory returns the bytes that a process and its descendants hold. One that has ended holds none.
func residentMemory(pid int) int64 {
	var mapped, pages int64
	sizes, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	_, _ = fmt.Sscan(string(sizes), &mapped, &pages)
	total := pages * int64(os.Getpagesize())

	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", pid))
	for word := range strings.FieldsSeq(string(children)) {
		if child, err := strconv.Atoi(word); err == nil {
			total += residentMemory(child)
		}
	}
	return total
}
