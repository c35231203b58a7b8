package codeid

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
)

// A build is what went into the program besides the registered source.
type build struct {
	debug.BuildInfo
	executable func() (string, error)
}

func thisBuild() build {
	b := build{executable: sync.OnceValues(hashExecutable)}
	if info, ok := debug.ReadBuildInfo(); ok {
		b.BuildInfo = *info
	}
	b.GoVersion = runtime.Version()
	return b
}

// toolchain describes the compiler and those of its settings that alter behaviour.
func (b build) toolchain() string {
	text := b.GoVersion
	for _, s := range b.Settings {
		if s.Key == "-tags" || s.Key == "DefaultGODEBUG" {
			text += " " + s.Key + "=" + s.Value
		}
	}
	return text
}

// provider returns the dependency with the longest path that holds a package, or nil.
func (b build) provider(importPath string) *debug.Module {
	var best *debug.Module
	for _, m := range b.Deps {
		if within(importPath, m.Path) && (best == nil || len(m.Path) > len(best.Path)) {
			best = m
		}
	}
	return best
}

// isLibrary reports whether a package is neither dtalab's nor in the standard library.
func (b build) isLibrary(importPath string) bool {
	if within(importPath, module) || importPath == userPath {
		return false
	}
	// A user's module may have a name without a dot, like the standard library's.
	return hasDomain(importPath) || within(importPath, b.Main.Path) || b.provider(importPath) != nil
}

func hasDomain(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	return strings.Contains(first, ".")
}

// isVersioned reports whether a library package belongs to a dependency, as
// opposed to the main module or to a module that the build did not record.
func (b build) isVersioned(importPath string) bool {
	m := b.provider(importPath)
	return m != nil && (!within(importPath, b.Main.Path) || len(m.Path) > len(b.Main.Path))
}

// libraries identifies all dependencies. A module in a local or vendor folder has
// no checksum and can be edited freely; only the executable identifies that.
func (b build) libraries() (string, error) {
	var lines []string
	for _, m := range b.Deps {
		if m.Path == module {
			continue
		}
		used := m
		if m.Replace != nil {
			used = m.Replace
		}
		if used.Sum == "" {
			return b.executable()
		}
		lines = append(lines, m.Path+" "+used.Version+" "+used.Sum)
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n"), nil
}

func hashExecutable() (string, error) {
	// Where it exists, this stays the running program even after a rebuild has replaced the file.
	f, err := os.Open("/proc/self/exe")
	if err != nil {
		var name string
		if name, err = os.Executable(); err == nil {
			f, err = os.Open(name)
		}
	}
	h := sha256.New()
	if err == nil {
		defer f.Close()
		_, err = io.Copy(h, f)
	}
	if err != nil {
		return "", fmt.Errorf("reading the running program to identify its code: %w", err)
	}
	return fmt.Sprintf("%x", h.Sum(nil)), nil
}
