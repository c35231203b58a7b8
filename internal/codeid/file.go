package codeid

import (
	"go/ast"
	gobuild "go/build"
	"go/token"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// A file is the context that gives its declarations their meaning.
type file struct {
	pkg        *pkg
	syntax     *ast.File
	lines      *token.File
	decls      []*decl
	platform   string              // the conditions under which it is compiled
	imports    map[string][]string // by qualifier, which is "." for dot imports
	unnamed    []string            // imports whose qualifier is only a guess
	unclaimed  []*ast.Comment      // directives that no declaration has taken yet
	directives map[*decl][]string
}

func newFile(p *pkg, syntax *ast.File, lines *token.File) *file {
	f := &file{
		pkg: p, syntax: syntax, lines: lines, platform: platformSuffix(lines.Name()),
		imports: map[string][]string{}, directives: map[*decl][]string{},
	}
	for _, spec := range syntax.Imports {
		f.addImport(spec)
	}
	for _, group := range syntax.Comments {
		for _, c := range group.List {
			switch {
			case !strings.HasPrefix(c.Text, "//go:"), strings.HasPrefix(c.Text, "//go:generate"):
			case c.Pos() < syntax.Package:
				f.platform += c.Text
			default:
				f.unclaimed = append(f.unclaimed, c)
			}
		}
	}
	return f
}

// usualName finds yaml in example.com/go-yaml, example.com/yaml.v3 and example.com/yaml/v2.
var usualName = regexp.MustCompile(`(\w+)(?:-go)?(?:[./]v\d+)?$`)

func (f *file) addImport(spec *ast.ImportSpec) {
	path := importPath(spec)
	if spec.Name != nil {
		f.imports[spec.Name.Name] = append(f.imports[spec.Name.Name], path)
		return
	}
	if match := usualName.FindStringSubmatch(path); match != nil {
		f.imports[match[1]] = append(f.imports[match[1]], path)
	}
	f.unnamed = append(f.unnamed, path)
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the quotes
	return path
}

// platformSuffix returns the end of a name such as lock_windows.go, or "" if the
// name does not restrict the file to a platform.
func platformSuffix(name string) string {
	nowhere := gobuild.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	if everywhere, _ := nowhere.MatchFile(".", name); everywhere {
		return ""
	}
	_, suffix, _ := strings.Cut(name, "_")
	return suffix
}

// takeDirectives gives d the directives since the previous declaration. They need
// not be in its doc comment: blank lines may stand between.
func (f *file) takeDirectives(d *decl) []string {
	for len(f.unclaimed) > 0 && f.unclaimed[0].Pos() < d.node.End() {
		f.directives[d] = append(f.directives[d], strings.Join(strings.Fields(f.unclaimed[0].Text), " "))
		f.unclaimed = f.unclaimed[1:]
	}
	return f.directives[d]
}

// context returns what d's syntax leaves unsaid, such as which package each
// rand.Int in it comes from.
func (f *file) context(d *decl, imported []string) []string {
	return []string{f.pkg.path, f.platform, d.kind.String(), strings.Join(f.directives[d], "\n"), strings.Join(imported, "\n")}
}
