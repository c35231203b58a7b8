package yamltree

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"
)

var (
	// YAML 1.2 allows these and the parser does not: a tab on a blank line or
	// before a comment, and the version directive.
	idleIndent = regexp.MustCompile(`(?m)^ *\t[ \t]*(#|$)`)
	version    = regexp.MustCompile(`(?m)^%YAML 1\.2\b`)

	tabIndent   = regexp.MustCompile(`^ *\t`)
	errorPrefix = regexp.MustCompile(`^yaml: (line \d+: )?`)
)

// document returns the syntax tree of the only document in the text.
func (p *yamlFile) document(text string) (*yaml.Node, error) {
	text = strings.ReplaceAll(text, "\u00a0", " ") // text copied from a web page has no-break spaces
	text = version.ReplaceAllString(idleIndent.ReplaceAllString(text, "$1"), "")
	all, err := documents(text)
	switch {
	case err != nil:
		return nil, p.syntaxError(err, text)
	case len(all) == 0:
		return nil, p.line(1).Errorf("the file has no settings; `dtalab init` writes a study to start from")
	case len(all) > 1:
		return nil, p.line(all[1].Line).Errorf("a second YAML document starts here; remove the --- above it, or make it a file of its own")
	}
	return all[0], nil
}

// documents returns the documents that are not empty.
func documents(text string) (all []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		if body := document.Content[0]; body.ShortTag() != "!!null" {
			all = append(all, body)
		}
	}
}

// syntaxError finds the line at fault, as the end of the shortest beginning of
// the text that fails in the same way. The parser's own line is that of the
// enclosing block, which may be far above.
func (p *yamlFile) syntaxError(err error, text string) error {
	lines := slices.Collect(strings.Lines(text))
	last := sort.Search(len(lines)-1, func(i int) bool {
		_, same := documents(strings.Join(lines[:i+1], ""))
		return same != nil && same.Error() == err.Error()
	})
	at, cause := p.line(last+1), errorPrefix.ReplaceAllString(err.Error(), "")
	switch {
	case tabIndent.MatchString(lines[last]):
		return at.Errorf("the line is indented with a tab, which YAML forbids; use spaces")
	case strings.HasPrefix(lines[last], "```"):
		return at.Errorf("this line is a Markdown fence and not YAML; remove it")
	case strings.HasPrefix(cause, "unknown anchor"):
		return at.Errorf("%.200s; write &NAME in front of the value that *NAME stands for, above this line", cause)
	}
	return at.Errorf("this is not valid YAML: %.200s; check the indentation, brackets, quotes and the space after each colon, here and just above", cause)
}
