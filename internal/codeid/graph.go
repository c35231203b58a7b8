package codeid

import (
	"go/ast"
	"go/token"
	"slices"
)

// A graph links the declarations of several packages.
type graph struct {
	build  build
	pkgs   []*pkg
	named  map[ref][]*decl
	uses   map[*decl][]*decl // what a declaration mentions
	shapes map[*decl][]*decl // what may affect a declaration without being mentioned by it
	first  []*decl           // the code with effects that runs before main, in order
}

func newGraph(pkgs []*pkg, b build) *graph {
	g := &graph{build: b, pkgs: pkgs, named: map[ref][]*decl{}, uses: map[*decl][]*decl{}, shapes: map[*decl][]*decl{}}
	for d := range g.all {
		for _, name := range d.names {
			r := ref{d.pkg.path, name}
			g.named[r] = append(g.named[r], d)
		}
		// Importing a package for its effects runs its start-up code and its own blank imports.
		if d.kind == token.IMPORT || d.runsAtStart() {
			r := ref{pkg: d.pkg.path}
			g.named[r] = append(g.named[r], d)
		}
	}
	for d := range g.all {
		g.uses[d] = g.lookUp(d.uses)
		for _, k := range d.keys {
			// Of all things declared, only a constant or variable can be a key of a map or array.
			if !g.isStruct(k.typ) && slices.ContainsFunc(g.named[k.key], (*decl).isValue) {
				g.uses[d] = append(g.uses[d], g.named[k.key]...)
			}
		}
	}
	for d := range g.all {
		g.linkEffects(d)
	}
	return g
}

func (g *graph) all(yield func(*decl) bool) {
	for _, p := range g.pkgs {
		for _, d := range p.decls {
			if !yield(d) {
				return
			}
		}
	}
}

// pkg returns the package with an import path, or nil.
func (g *graph) pkg(importPath string) *pkg {
	for _, p := range g.pkgs {
		if p.path == importPath {
			return p
		}
	}
	return nil
}

func (g *graph) lookUp(refs []ref) []*decl {
	var found []*decl
	for _, r := range refs {
		found = append(found, g.named[r]...)
	}
	return found
}

// isStruct reports whether a type is known to be a struct on every platform.
func (g *graph) isStruct(typ ref) bool {
	return g.named[typ] != nil &&
		!slices.ContainsFunc(g.named[typ], func(d *decl) bool { return d.kind != token.FUNC && !d.isStruct() })
}

// users returns the other declarations that mention d.
func (g *graph) users(d *decl) []*decl {
	var found []*decl
	for user := range g.all {
		if user != d && slices.Contains(g.uses[user], d) {
			found = append(found, user)
		}
	}
	return found
}

// withSuppliers adds to the roots the declarations that supply them with code. The
// runtime cannot tell run[A] from run[B], nor which function a closure has captured
// from the parameters of its maker, so every place that could have chosen counts.
func (g *graph) withSuppliers(roots []*decl, closure bool) []*decl {
	return reach(roots, func(d *decl) []*decl {
		if d.isGeneric() || (closure && g.takesFunction(d)) {
			return g.users(d)
		}
		return nil
	})
}

func (g *graph) takesFunction(d *decl) bool {
	return slices.ContainsFunc(d.paramTypes(), func(typ ast.Expr) bool { return is[*ast.FuncType](typ) }) ||
		slices.ContainsFunc(g.lookUp(d.params), (*decl).isFuncType)
}

// reach returns the roots and all that the given kinds of edge lead to from them.
func reach(roots []*decl, edges ...func(*decl) []*decl) []*decl {
	var found []*decl
	seen := map[*decl]bool{}
	visit := func(decls []*decl) {
		for _, d := range decls {
			if !seen[d] {
				seen[d] = true
				found = append(found, d)
			}
		}
	}
	visit(roots)
	for i := 0; i < len(found); i++ {
		for _, from := range edges {
			visit(from(found[i]))
		}
	}
	return found
}

func (g *graph) usedBy(d *decl) []*decl  { return g.uses[d] }
func (g *graph) shaping(d *decl) []*decl { return g.shapes[d] }
