package codeid

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
)

const (
	module   = "dtalab"
	frontEnd = module + "/cli"
	self     = module + "/internal/codeid"
	userPath = "main" // stands for a user's package, which nothing registered can import
)

// A program is a set of registered packages and the build that they are part of.
type program struct {
	build   build
	sources map[string]fs.FS  // by import path
	folders map[string]string // the import path of each folder, as the runtime spells it
	graph   *graph            // nil until needed
}

func newProgram(b build) *program {
	return &program{build: b, sources: map[string]fs.FS{}, folders: map[string]string{}}
}

func (p *program) add(importPath, folder string, src fs.FS) {
	p.sources[importPath], p.folders[folder], p.graph = src, importPath, nil
}

// home returns the import path of the registered package that holds at, or "".
func (p *program) home(at location) string {
	if at.isWrapper() {
		if importPath := at.owner().pkg; p.sources[importPath] != nil {
			return importPath
		}
	} else if isCompiled(path.Base(at.file)) {
		return p.folders[path.Dir(at.file)]
	}
	return ""
}

// load parses every package, because any of them may assign to another's variables.
func (p *program) load() error {
	if p.graph != nil {
		return nil
	}
	paths := slices.Sorted(maps.Keys(p.sources))
	pkgs, errs := make([]*pkg, len(paths)), make([]error, len(paths))
	var parsing sync.WaitGroup
	for i, importPath := range paths {
		parsing.Go(func() { pkgs[i], errs[i] = parsePackage(importPath, p.sources[importPath]) })
	}
	parsing.Wait()
	if err := errors.Join(errs...); err != nil {
		return err
	}
	p.graph = newGraph(pkgs, p.build)
	return nil
}

func (p *program) of(at location) (string, error) {
	home := p.home(at)
	if home == "" {
		return "", fmt.Errorf("%s is in a test or in a package that is not registered: %s", at.symbol, addSource)
	}
	if err := p.load(); err != nil {
		return "", err
	}
	roots := at.within(p.graph.pkg(home))
	if len(roots) == 0 {
		return "", fmt.Errorf("the source of %s does not hold the code of %s: pass a function or a concrete type's method, and embed *.go",
			home, at.symbol)
	}
	return p.graph.fingerprint(p.graph.withSuppliers(roots, at.isClosure()))
}

func (p *program) foreign(at location, src fs.FS) (string, error) {
	if src == nil || p.home(at) != "" {
		return p.build.executable()
	}
	user, err := parsePackage(userPath, src)
	if err != nil || !accountsFor(user, at) {
		return p.build.executable()
	}
	if err := p.load(); err != nil {
		return "", err
	}
	// An embedded file counts only if some other declaration uses it.
	roots := slices.DeleteFunc(slices.Clone(user.decls), func(d *decl) bool { return d.embeds != nil })
	sum, err := newGraph(append(slices.Clone(p.graph.pkgs), user), p.build).fingerprint(roots)
	if err != nil {
		return p.build.executable()
	}
	return sum, nil
}

// accountsFor reports whether a user's package is complete, holds the function,
// and cannot be configured by code that imports it.
func accountsFor(user *pkg, at location) bool {
	if !user.embedsWithSource("*.go") || len(at.within(user)) == 0 {
		return false
	}
	if user.name == "main" {
		return true
	}
	hasState := slices.ContainsFunc(user.decls, func(d *decl) bool {
		return d.kind == token.VAR && len(d.names) > 0 && d.embeds == nil
	})
	return !hasState && !at.captures()
}

func (p *program) whole() (string, error) {
	libraries, err := p.build.libraries()
	if err != nil {
		return "", err
	}
	h := sha256.New()
	fmt.Fprintln(h, p.build.toolchain(), libraries)
	for _, importPath := range slices.Sorted(maps.Keys(p.sources)) {
		sum, err := hashFiles(p.sources[importPath], func(name string) bool { return !isGo(name) || isCompiled(name) })
		if err != nil {
			return "", err
		}
		fmt.Fprintln(h, importPath, sum)
	}
	return fmt.Sprintf("%x", h.Sum(nil)), nil
}

// within reports whether importPath is root or lies below it.
func within(importPath, root string) bool {
	rest, ok := strings.CutPrefix(importPath, root)
	return ok && (rest == "" || rest[0] == '/')
}
