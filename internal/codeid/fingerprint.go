package codeid

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
)

const addSource = "add a source.go that embeds *.go and calls codeid.Register"

// fingerprint identifies all that the roots reach.
func (g *graph) fingerprint(roots []*decl) (string, error) {
	reached := reach(roots, g.usedBy, g.shaping)
	libraries, err := g.libraries(reached)
	if err != nil {
		return "", err
	}
	// The parts form a set, so that the order of declarations does not matter.
	parts := map[string]bool{}
	for _, d := range reached {
		if d.opaque {
			return "", fmt.Errorf("%s: the cache cannot follow cgo, assembly or go:linkname: use plain Go", d.place())
		}
		assets := ""
		if d.embeds != nil {
			if assets, err = d.assets(); err != nil {
				return "", err
			}
		}
		parts[d.sum()+assets] = true
	}
	text := appendText(appendText(nil, g.build.toolchain()), libraries)
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		text = appendText(text, part)
	}
	// For code with effects at start-up, it does.
	for _, d := range g.first {
		if slices.Contains(reached, d) {
			text = append(text, d.sum()...)
		}
	}
	return fmt.Sprintf("%x", sha256.Sum256(text)), nil
}

// libraries identifies the code that the declarations import from outside the
// registered packages and the standard library. It is "" if there is none.
func (g *graph) libraries(decls []*decl) (string, error) {
	seen := map[string]bool{}
	used, versioned := false, true
	for _, d := range decls {
		for _, r := range d.uses {
			if seen[r.pkg] {
				continue
			}
			seen[r.pkg] = true
			if within(r.pkg, module) && g.pkg(r.pkg) == nil {
				return "", fmt.Errorf("%s: the cache cannot see changes to package %s: %s there", d.place(), r.pkg, addSource)
			}
			if g.build.isLibrary(r.pkg) {
				used, versioned = true, versioned && g.build.isVersioned(r.pkg)
			}
		}
	}
	switch {
	case !used:
		return "", nil
	case !versioned:
		return g.build.executable()
	default:
		return g.build.libraries()
	}
}
