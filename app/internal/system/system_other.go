//go:build !windows

package system

// LacksStandardError tells whether printed errors go nowhere, which happens only on Windows.
func LacksStandardError() bool { return false }
