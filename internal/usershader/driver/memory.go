package driver

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"
)

// building is set while the compiler runs.
var building atomic.Bool

// limitMemory ends the process if the compiler grows without bound, as it does on macros that double each other. It
// works where there is a /proc; elsewhere the time limit has to do.
func limitMemory() {
	const mostBytes = 2 << 30
	for range time.Tick(100 * time.Millisecond) {
		if !building.Load() {
			continue
		}
		status, err := os.ReadFile("/proc/self/statm")
		if err != nil {
			return
		}
		var mapped, resident int64
		if _, err := fmt.Sscan(string(status), &mapped, &resident); err == nil && resident*int64(os.Getpagesize()) > mostBytes {
			os.Exit(1)
		}
	}
}
