//go:build unix

package textfile

import "testing"

func TestReadStopsOnAnEndlessDevice(t *testing.T) {
	_, err := Read("/dev/zero", 1<<20)
	wantRefusal(t, err, "limit of 1 MB")
}
