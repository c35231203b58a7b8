package codeid

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"slices"
	"strings"
)

// A pkg is a parsed package, with the files of all platforms taken together.
type pkg struct {
	path, name string
	src        fs.FS
	declared   map[string]bool
	decls      []*decl // in the order of files and lines, which is the order of initialisation
}

func parsePackage(importPath string, src fs.FS) (*pkg, error) {
	p := &pkg{path: importPath, src: src, declared: map[string]bool{}}
	files, err := p.parseFiles()
	if err != nil {
		return nil, fmt.Errorf("reading the source of %s: %w", importPath, err)
	}
	for _, f := range files {
		for _, d := range f.decls {
			d.context = f.context(d, findMentions(d, f))
			if !d.isRegistration() {
				p.decls = append(p.decls, d)
			}
		}
	}
	p.followAliases()
	return p, nil
}

func (p *pkg) parseFiles() ([]*file, error) {
	entries, err := fs.ReadDir(p.src, ".")
	if err != nil {
		return nil, err
	}
	var files []*file
	for _, entry := range entries {
		if entry.IsDir() || !isCompiled(entry.Name()) {
			continue
		}
		text, err := fs.ReadFile(p.src, entry.Name())
		if err != nil {
			return nil, err
		}
		positions := token.NewFileSet()
		syntax, err := parser.ParseFile(positions, entry.Name(), text, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		f := newFile(p, syntax, positions.File(syntax.Pos()))
		// A generator marked //go:build ignore must not pass for the package.
		if p.name == "" || p.name == "main" {
			p.name = syntax.Name.Name
		}
		for _, d := range syntax.Decls {
			f.split(d)
		}
		files = append(files, f)
	}
	return files, nil
}

// split adds the parts of a top-level declaration that can be reached separately.
func (f *file) split(node ast.Decl) {
	switch n := node.(type) {
	case *ast.FuncDecl:
		name := n.Name
		if n.Recv.NumFields() > 0 {
			name, _ = baseType(n.Recv.List[0].Type).(*ast.Ident)
		}
		d := f.add(token.FUNC, n, name)
		d.opaque = d.opaque || n.Body == nil
	case *ast.GenDecl:
		if n.Tok == token.CONST && countsUp(n) {
			var names []*ast.Ident
			for _, spec := range n.Specs {
				names = append(names, spec.(*ast.ValueSpec).Names...)
			}
			f.add(n.Tok, n, names...)
			return
		}
		for _, spec := range n.Specs {
			f.addSpec(n.Tok, spec)
		}
	}
}

func (f *file) addSpec(kind token.Token, spec ast.Spec) {
	switch s := spec.(type) {
	case *ast.ValueSpec:
		f.add(kind, s, s.Names...)
	case *ast.TypeSpec:
		f.add(kind, s, s.Name)
	case *ast.ImportSpec:
		if path := importPath(s); path == "C" {
			f.add(kind, s).opaque = true
		} else if s.Name != nil && s.Name.Name == "_" && path != "embed" {
			f.add(kind, s).uses = []ref{{pkg: path}}
		}
	}
}

func (f *file) add(kind token.Token, node ast.Node, names ...*ast.Ident) *decl {
	d := &decl{
		pkg: f.pkg, file: f.lines.Name(), kind: kind, node: node,
		firstLine: f.lines.Line(node.Pos()), lastLine: f.lines.Line(node.End()),
	}
	for _, id := range names {
		if id != nil && id.Name != "_" && id.Name != "init" {
			d.names = append(d.names, id.Name)
			f.pkg.declared[id.Name] = true
		}
	}
	directives := f.takeDirectives(d)
	d.embeds = embedPatterns(directives)
	d.opaque = slices.ContainsFunc(directives, func(s string) bool { return strings.HasPrefix(s, "//go:linkname") })
	f.decls = append(f.decls, d)
	return d
}

// countsUp reports whether the constants of a block depend on their places in it.
func countsUp(block *ast.GenDecl) bool {
	for n := range ast.Preorder(block) {
		if spec, ok := n.(*ast.ValueSpec); (ok && spec.Values == nil) || isNamed(n, "iota") {
			return true
		}
	}
	return false
}

// followAliases makes T bring the methods that are declared on A, given type A = T.
func (p *pkg) followAliases() {
	targets := map[string][]string{}
	for _, d := range p.decls {
		if spec, ok := d.node.(*ast.TypeSpec); ok && spec.Assign.IsValid() {
			if target, ok := baseType(spec.Type).(*ast.Ident); ok {
				targets[spec.Name.Name] = append(targets[spec.Name.Name], target.Name)
			}
		}
	}
	for _, d := range p.decls {
		for i := 0; d.kind == token.FUNC && i < len(d.names); i++ {
			for _, target := range targets[d.names[i]] {
				if !d.declares(target) {
					d.names = append(d.names, target)
				}
			}
		}
	}
}
