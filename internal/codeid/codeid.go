// Package codeid fingerprints the code that a function can run.
package codeid

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"sync"
)

// Register makes a package's source known under its import path.
func Register(path string, src fs.FS) {}

// Of returns the fingerprint of the code that fn can run.
func Of(fn any) (string, error) { return executable() }

// Foreign is [Of] for a function of another module, whose package's source is src.
func Foreign(fn any, src fs.FS) (string, error) { return executable() }

// IsRegistered reports whether [Of] can do better for fn than [Foreign].
func IsRegistered(fn any) bool { return false }

// Program identifies the whole program.
func Program() string {
	sum, _ := executable()
	return sum
}

var executable = sync.OnceValues(func() (string, error) {
	name, err := os.Executable()
	if err != nil {
		return "", err
	}
	data, err := os.ReadFile(name)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
})
