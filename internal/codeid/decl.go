package codeid

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// A ref is a package-level name. An empty name stands for a blank import.
type ref struct{ pkg, name string }

// A literalKey is the k of T{k: v}, which names a field if T is a struct.
type literalKey struct{ typ, key ref }

// A decl is the unit of fingerprinting: a function, a method, a type, one line of
// a var or const block, a block of constants that count up, or a blank import.
type decl struct {
	pkg                 *pkg
	file                string
	firstLine, lastLine int
	kind                token.Token // FUNC, TYPE, VAR, CONST or IMPORT
	node                ast.Node
	names               []string // the names that reach it; for a method, its receiver's type
	embeds              []string // the patterns of its //go:embed directives
	opaque              bool     // whether it stands for code that is not Go, or that is linked by name

	context []string
	hash    string // empty until needed
	uses    []ref
	keys    []literalKey
	writes  []ref // what it assigns to or takes the address of
	params  []ref // the named types of its parameters
}

func (d *decl) place() string { return fmt.Sprintf("%s/%s:%d", d.pkg.path, d.file, d.firstLine) }

func (d *decl) declares(name string) bool { return slices.Contains(d.names, name) }

// definition returns the right side of a type declaration, or nil.
func (d *decl) definition() ast.Expr {
	if spec, ok := d.node.(*ast.TypeSpec); ok {
		return spec.Type
	}
	return nil
}

func (d *decl) isStruct() bool    { return is[*ast.StructType](d.definition()) }
func (d *decl) isInterface() bool { return is[*ast.InterfaceType](d.definition()) }
func (d *decl) isFuncType() bool  { return is[*ast.FuncType](d.definition()) }
func (d *decl) isVariable() bool  { return d.kind == token.VAR }
func (d *decl) isValue() bool     { return d.kind == token.VAR || d.kind == token.CONST }

func (d *decl) isInit() bool {
	f, ok := d.node.(*ast.FuncDecl)
	return ok && f.Recv == nil && f.Name.Name == "init"
}

// isRegistration reports whether d is an init that does nothing but call Register.
func (d *decl) isRegistration() bool {
	if !d.isInit() || len(d.uses) != 2 || !slices.Contains(d.uses, ref{self, "Register"}) {
		return false
	}
	return len(d.node.(*ast.FuncDecl).Body.List) == 1
}

// runsAtStart reports whether d is an init, or a variable whose value takes a call.
func (d *decl) runsAtStart() bool {
	if d.kind != token.VAR {
		return d.isInit()
	}
	calls := false
	ast.Inspect(d.node, func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok && !isEmptyPointer(call) {
			calls = true
		}
		return !calls && !is[*ast.FuncLit](n)
	})
	return calls
}

// isEmptyPointer recognises (*T)(nil), the usual way to assert that T has an interface.
func isEmptyPointer(call *ast.CallExpr) bool {
	return is[*ast.StarExpr](ast.Unparen(call.Fun)) && len(call.Args) == 1 && isNamed(call.Args[0], "nil")
}

func (d *decl) isGeneric() bool {
	f, ok := d.node.(*ast.FuncDecl)
	if !ok || f.Recv == nil {
		return ok && f.Type.TypeParams != nil
	}
	receiver := pointee(f.Recv.List[0].Type)
	return is[*ast.IndexExpr](receiver) || is[*ast.IndexListExpr](receiver)
}

// paramTypes returns the types of a function's parameters, with T for ...T.
func (d *decl) paramTypes() []ast.Expr {
	f, ok := d.node.(*ast.FuncDecl)
	if !ok {
		return nil
	}
	var types []ast.Expr
	for _, field := range f.Type.Params.List {
		typ := field.Type
		if variadic, ok := typ.(*ast.Ellipsis); ok {
			typ = variadic.Elt
		}
		types = append(types, typ)
	}
	return types
}

// baseType returns T for T, *T, T[P] and *T[P, Q].
func baseType(typ ast.Expr) ast.Expr {
	switch t := pointee(typ).(type) {
	case *ast.IndexExpr:
		return t.X
	case *ast.IndexListExpr:
		return t.X
	default:
		return t
	}
}

func pointee(typ ast.Expr) ast.Expr {
	if star, ok := ast.Unparen(typ).(*ast.StarExpr); ok {
		typ = star.X
	}
	return ast.Unparen(typ)
}

func is[T ast.Node](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

func isNamed(n ast.Node, names ...string) bool {
	id, ok := n.(*ast.Ident)
	return ok && slices.Contains(names, id.Name)
}

func compareRefs(a, b ref) int {
	if a.pkg != b.pkg {
		return strings.Compare(a.pkg, b.pkg)
	}
	return strings.Compare(a.name, b.name)
}
