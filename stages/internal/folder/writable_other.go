//go:build !unix

package folder

// writable cannot tell here without writing, so it leaves that to the run's end.
func writable(string) error { return nil }
