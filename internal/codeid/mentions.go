package codeid

import (
	"go/ast"
	"go/token"
	"slices"
)

// A finder collects the package-level names that one declaration mentions.
type finder struct {
	*file
	decl     *decl
	imported []string
}

// findMentions fills in what d uses and writes. It returns the import path behind
// each imported name, in the order of the source.
func findMentions(d *decl, f *file) (imported []string) {
	m := &finder{file: f, decl: d}
	ast.Walk(m, d.node)
	for _, typ := range d.paramTypes() {
		d.params = append(d.params, m.resolve(baseType(typ))...)
	}
	slices.SortFunc(d.uses, compareRefs)
	d.uses = slices.Compact(d.uses)
	return m.imported
}

// Visit implements [ast.Visitor].
func (m *finder) Visit(node ast.Node) ast.Visitor {
	m.noteWrites(node)
	switch n := node.(type) {
	case *ast.Ident:
		m.use(m.resolve(n))
	case *ast.SelectorExpr:
		m.use(m.resolve(n))
		if id, ok := n.X.(*ast.Ident); !ok || m.imports[id.Name] == nil || m.pkg.declared[id.Name] {
			m.walk(n.X)
		}
	case *ast.FuncDecl: // all but the name, which may be a method's
		if n.Recv != nil {
			m.walk(n.Recv)
		}
		m.walk(n.Type)
		if n.Body != nil {
			m.walk(n.Body)
		}
	case *ast.CompositeLit:
		m.walk(n.Type)
		m.elements(n, n.Type)
	case *ast.CallExpr:
		if !slices.ContainsFunc(m.resolve(n.Fun), m.isFrontEnd) {
			return m
		}
		m.handOver(n.Args)
	case *ast.ImportSpec:
	default:
		return m
	}
	return nil
}

func (m *finder) walk(node ast.Node) {
	if node != nil {
		ast.Walk(m, node)
	}
}

func (m *finder) use(refs []ref) {
	for _, r := range refs {
		if r.pkg != m.pkg.path {
			m.imported = append(m.imported, r.pkg)
		}
		if !m.isFrontEnd(r) {
			m.decl.uses = append(m.decl.uses, r)
		}
	}
}

// resolve returns the package-level names that name or qualifier.name may mean.
func (m *finder) resolve(e ast.Expr) []ref {
	switch e := e.(type) {
	case *ast.Ident:
		switch {
		case m.isLocal(e):
		case m.pkg.declared[e.Name]:
			return []ref{{m.pkg.path, e.Name}}
		case e.IsExported():
			return refsTo(m.imports["."], e.Name)
		}
	case *ast.SelectorExpr:
		id, ok := e.X.(*ast.Ident)
		switch {
		case !ok || m.isLocal(id):
		case m.imports[id.Name] != nil:
			return refsTo(m.imports[id.Name], e.Sel.Name)
		case !m.pkg.declared[id.Name]:
			return refsTo(m.unnamed, e.Sel.Name) // some package is not named after its path
		}
	}
	return nil
}

func refsTo(paths []string, name string) []ref {
	var refs []ref
	for _, path := range paths {
		refs = append(refs, ref{path, name})
	}
	return refs
}

// isLocal reports whether id is a local name, a parameter, a field or a label.
//
// The parser's own resolution is deprecated because it cannot settle the keys of
// composite literals, which elements deals with. Type checking, the alternative,
// would need the source of every import.
func (m *finder) isLocal(id *ast.Ident) bool {
	return id.Obj != nil && id.Obj != m.syntax.Scope.Lookup(id.Name) //nolint:staticcheck // see above
}

// elements visits the inside of a literal, whose type is nil if unknown.
func (m *finder) elements(literal *ast.CompositeLit, typ ast.Expr) {
	var keyType, valueType ast.Expr
	switch t := typ.(type) {
	case *ast.ArrayType:
		valueType = t.Elt
	case *ast.MapType:
		keyType, valueType = t.Key, t.Value
	}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if id, ok := pair.Key.(*ast.Ident); ok && valueType == nil {
				m.key(id, typ)
			} else {
				m.element(pair.Key, keyType)
			}
			element = pair.Value
		}
		m.element(element, valueType)
	}
}

func (m *finder) element(e, typ ast.Expr) {
	if literal, ok := e.(*ast.CompositeLit); ok && literal.Type == nil {
		m.elements(literal, pointee(typ))
	} else {
		m.walk(e)
	}
}

// key notes a name that is a field if typ, which may be declared elsewhere, is a struct.
func (m *finder) key(id *ast.Ident, typ ast.Expr) {
	if is[*ast.StructType](typ) {
		return
	}
	var named ref
	if refs := m.resolve(baseType(typ)); len(refs) == 1 {
		named = refs[0]
	}
	for _, r := range m.resolve(id) {
		if r.pkg == m.pkg.path {
			m.decl.keys = append(m.decl.keys, literalKey{named, r})
		} else {
			m.use([]ref{r})
		}
	}
}

func (m *finder) isFrontEnd(r ref) bool { return m.pkg.path == userPath && r.pkg == frontEnd }

// handOver visits the arguments of a call into the front end. A variable passed
// there as it is, such as an embedded config, cannot get to the user's algorithm
// except as values that have their own place in the cache key.
func (m *finder) handOver(args []ast.Expr) {
	for _, arg := range args {
		if pair, ok := arg.(*ast.KeyValueExpr); ok {
			arg = pair.Value
		}
		if literal, ok := arg.(*ast.CompositeLit); ok && slices.ContainsFunc(m.resolve(literal.Type), m.isFrontEnd) {
			m.handOver(literal.Elts)
		} else if !is[*ast.Ident](arg) || m.imports["."] != nil {
			m.walk(arg)
		}
	}
}

func (m *finder) noteWrites(node ast.Node) {
	switch n := node.(type) {
	case *ast.AssignStmt:
		for _, target := range n.Lhs {
			m.write(target)
		}
	case *ast.RangeStmt:
		m.write(n.Key)
		m.write(n.Value)
	case *ast.IncDecStmt:
		m.write(n.X)
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			m.write(n.X)
		}
	case *ast.CallExpr:
		if isNamed(n.Fun, "clear", "copy", "delete") && len(n.Args) > 0 {
			m.write(n.Args[0])
		}
	}
}

// write notes the variable at the root of a target such as v.field[i].
func (m *finder) write(target ast.Expr) {
	target = ast.Unparen(target)
	m.decl.writes = append(m.decl.writes, m.resolve(target)...)
	switch t := target.(type) {
	case *ast.SelectorExpr:
		m.write(t.X)
	case *ast.IndexExpr:
		m.write(t.X)
	case *ast.SliceExpr:
		m.write(t.X)
	case *ast.StarExpr:
		m.write(t.X)
	}
}
