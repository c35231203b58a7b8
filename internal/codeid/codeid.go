// Package codeid fingerprints the code that a function can run, so that a cached
// result goes stale exactly when that code changes.
//
// No source need be on disk at run time, because each package carries its own:
//
//	//go:embed *.go
//	var source embed.FS
//
//	func init() { codeid.Register("dtalab/sim", source) }
//
// A fingerprint covers the top-level declarations that the function reaches by
// name, whatever their order, file, layout and comments. A type brings all its
// methods, and a variable brings the code that assigns to it or sets it up.
// Where syntax alone leaves a doubt, the declaration counts.
//
// Values are not code. Whatever a function is given at run time, as an argument,
// a receiver, a captured variable or through a setter, is an input, and belongs
// in the cache key beside the fingerprint.
package codeid

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"runtime"
	"sync"
)

var (
	mu      sync.Mutex
	running = newProgram(thisBuild())
	known   = map[question]string{}
)

// A question is a call of Of or Foreign whose answer is worth keeping.
type question struct {
	at      location
	foreign bool
	src     embed.FS
}

// Register makes a package's source known under its import path. It must be
// called from a file of that package. Besides *.go, src must embed every pattern
// that the package's other //go:embed directives use.
func Register(importPath string, src fs.FS) {
	// Only the caller can tell how this build spells the package's folder.
	_, file, _, _ := runtime.Caller(1)
	mu.Lock()
	defer mu.Unlock()
	running.add(importPath, path.Dir(file), src)
	clear(known)
}

// IsRegistered reports whether fn is a function written in a registered package,
// outside its tests. If so it is for [Of], and otherwise for [Foreign].
func IsRegistered(fn any) bool {
	at, err := locate(fn)
	mu.Lock()
	defer mu.Unlock()
	return err == nil && running.home(at) != ""
}

// Of returns the fingerprint of the top-level declaration that encloses fn's
// code, of all that this reaches, and of the Go version. If it reaches a library,
// the versions of all modules count too. Reaching a package of dtalab that is not
// registered is an error.
func Of(fn any) (string, error) {
	at, err := locate(fn)
	if err != nil {
		return "", err
	}
	return remember(question{at: at}, func() (string, error) { return running.of(at) })
}

// Foreign is [Of] for a function in a user's own module, where src holds the
// result of //go:embed *.go in fn's package. Every declaration of that package
// counts, with all that it reaches outside dtalab/cli. So do its embedded files,
// except those that are only handed to dtalab/cli.
//
// If src is nil, or cannot account for all that fn may run, the fingerprint is
// the SHA-256 of the executable.
func Foreign(fn any, src fs.FS) (string, error) {
	at, err := locate(fn)
	if err != nil {
		return "", err
	}
	compute := func() (string, error) { return running.foreign(at, src) }
	if constant, ok := src.(embed.FS); ok {
		return remember(question{at, true, constant}, compute)
	}
	mu.Lock()
	defer mu.Unlock()
	return compute()
}

// Program identifies the whole program: the bytes of all registered source, the
// Go version and the versions of all modules. It leaves out a user's own package.
func Program() string {
	sum, err := remember(question{}, running.whole)
	if err != nil {
		return fmt.Sprintf("unknown (%v)", err)
	}
	return sum
}

func remember(q question, compute func() (string, error)) (string, error) {
	mu.Lock()
	defer mu.Unlock()
	if sum, ok := known[q]; ok {
		return sum, nil
	}
	sum, err := compute()
	if err == nil {
		known[q] = sum
	}
	return sum, err
}
