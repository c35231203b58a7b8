package codeid

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
)

// isGo reports whether a file is Go source of the package itself, not of a subfolder.
func isGo(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.Contains(name, "/")
}

// isCompiled reports whether a file is compiled into the package on some platform.
func isCompiled(name string) bool {
	return isGo(name) && !strings.HasSuffix(name, "_test.go") && name[0] != '_' && name[0] != '.'
}

// embedPatterns returns the patterns of the //go:embed directives among the given ones.
func embedPatterns(directives []string) []string {
	var patterns []string
	for _, directive := range directives {
		rest, ok := strings.CutPrefix(directive, "//go:embed")
		for rest = strings.TrimSpace(rest); ok && rest != ""; rest = strings.TrimSpace(rest) {
			written := strings.Fields(rest)[0]
			pattern := written
			if quoted, err := strconv.QuotedPrefix(rest); err == nil {
				written = quoted
				pattern, _ = strconv.Unquote(quoted)
			}
			patterns, rest = append(patterns, pattern), rest[len(written):]
		}
	}
	return patterns
}

// embedsWithSource reports whether pattern stands beside *.go in a //go:embed
// directive, which means that p.src holds every file that it matches.
func (p *pkg) embedsWithSource(pattern string) bool {
	return slices.ContainsFunc(p.decls, func(d *decl) bool {
		return slices.Contains(d.embeds, "*.go") && slices.Contains(d.embeds, pattern)
	})
}

// assets identifies the files that d may have embedded.
func (d *decl) assets() (string, error) {
	for _, pattern := range d.embeds {
		if info, err := fs.Stat(d.pkg.src, pattern); (err != nil || info.IsDir()) && !d.pkg.embedsWithSource(pattern) {
			return "", fmt.Errorf("%s: the cache cannot see changes to %s: add that pattern to the //go:embed line of source.go",
				d.place(), pattern)
		}
	}
	return hashFiles(d.pkg.src, func(name string) bool { return !isGo(name) || slices.Contains(d.embeds, name) })
}

// hashFiles identifies the names and contents of the chosen files.
func hashFiles(src fs.FS, chosen func(name string) bool) (string, error) {
	h := sha256.New()
	err := fs.WalkDir(src, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !chosen(name) {
			return err
		}
		data, err := fs.ReadFile(src, name)
		fmt.Fprintf(h, "%q %x\n", name, sha256.Sum256(data))
		return err
	})
	return fmt.Sprintf("%x", h.Sum(nil)), err
}
