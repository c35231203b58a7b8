package codeid

import (
	"go/token"
	"slices"
)

// linkEffects makes d count for the declarations that it may affect, although they
// never mention it.
func (g *graph) linkEffects(d *decl) {
	var affected []*decl
	switch {
	case d.kind == token.IMPORT:
		affected = d.pkg.decls
	case !d.runsAtStart():
		affected = g.written(d)
	case g.existsForEffect(d):
		affected = g.setUpBy(d)
	default:
		// A variable's value may mention much that it only reads, as a list of
		// algorithms does, so here it takes an assignment.
		affected = g.written(reach([]*decl{d}, g.usedBy)...)
	}
	for _, other := range affected {
		g.shapes[other] = append(g.shapes[other], d)
	}
	if len(affected) > 0 && d.runsAtStart() {
		g.first = append(g.first, d)
	}
}

// written returns the variables that the declarations assign to.
func (g *graph) written(decls ...*decl) []*decl {
	var targets []*decl
	for _, d := range decls {
		targets = append(targets, g.lookUp(d.writes)...)
	}
	return variables(targets)
}

// existsForEffect reports whether d is an init, a var _, or a variable that nothing can read.
func (g *graph) existsForEffect(d *decl) bool {
	return !slices.ContainsFunc(d.names, token.IsExported) && len(g.users(d)) == 0
}

// setUpBy returns what an init or its like may affect: every variable that it
// reaches, and its own file. If it may act on state outside the registered
// packages, such as a library's defaults, that is its whole package.
func (g *graph) setUpBy(d *decl) []*decl {
	run := reach([]*decl{d}, g.usedBy)
	affected := variables(run[1:])
	outward := len(affected) == 0 || slices.ContainsFunc(run, g.actsOutside)
	for _, other := range d.pkg.decls {
		if outward || other.file == d.file {
			affected = append(affected, other)
		}
	}
	return affected
}

func (g *graph) actsOutside(d *decl) bool {
	return slices.ContainsFunc(d.uses, func(r ref) bool { return g.build.isLibrary(r.pkg) }) ||
		slices.ContainsFunc(d.writes, func(r ref) bool { return g.pkg(r.pkg) == nil })
}

func variables(decls []*decl) []*decl {
	return slices.DeleteFunc(slices.Clone(decls), func(d *decl) bool { return !d.isVariable() })
}
