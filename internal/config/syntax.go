package config

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// idleIndent is a tab on a blank line or before a comment, which YAML allows and the lexer does not.
var idleIndent = regexp.MustCompile(`(?m)^ *\t[ \t]*(#|$)`)

// document returns the syntax tree of the only document in the text.
func (p *yamlFile) document(text string) (ast.Node, error) {
	tokens := lexer.Tokenize(idleIndent.ReplaceAllString(text, "$1"))
	if err := cmp.Or(p.checkNesting(tokens), p.checkOneDocument(tokens)); err != nil {
		return nil, err
	}
	// Duplicate keys are found later, with a better message.
	parsed, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, p.syntaxError(err, text)
	}
	for _, doc := range parsed.Docs {
		if doc.Body != nil && doc.Body.Type() != ast.DirectiveType {
			return doc.Body, nil
		}
	}
	return nil, p.line(1).errorf("the file has no settings; `dtalab init` writes a study to start from")
}

// checkOneDocument looks at the tokens, since the parser drops whatever follows an empty document.
func (p *yamlFile) checkOneDocument(tokens token.Tokens) error {
	begun, ended := false, false
	for _, t := range tokens {
		switch {
		case t.Type == token.DocumentHeaderType || t.Type == token.DocumentEndType:
			ended = begun
		case ended && t.Type != token.CommentType:
			return p.line(t.Position.Line).errorf("a second YAML document starts here; remove the --- or ... above it, or make it a file of its own")
		case t.Type == token.MappingValueType:
			begun = true
		}
	}
	return nil
}

// checkNesting keeps deep nesting from the parser, whose cost is quadratic in it.
func (p *yamlFile) checkNesting(tokens token.Tokens) error {
	brackets, dashes := 0, 0
	for _, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets = max(brackets-1, 0)
		case token.SequenceEntryType, token.MappingKeyType:
			dashes++
		}
		if brackets+dashes > maxDepth {
			return p.line(t.Position.Line).errorf("values are nested more than %d deep, the limit", maxDepth)
		}
		if t.Next != nil && t.Next.Position.Line != t.Position.Line {
			dashes = 0
		}
	}
	return nil
}

func (p *yamlFile) syntaxError(err error, text string) error {
	var syntax yaml.Error
	if !errors.As(err, &syntax) || syntax.GetToken() == nil {
		return p.line(1).errorf("this is not valid YAML: %w", err)
	}
	at := syntax.GetToken().Position.Line
	for i, line := range strings.Split(text, "\n") {
		content := strings.TrimLeft(line, " \t")
		if i <= at && content != "" && content[0] != '#' && strings.Contains(line[:len(line)-len(content)], "\t") {
			return p.line(i + 1).errorf("the line is indented with a tab, which YAML forbids; use spaces")
		}
	}
	return p.line(at).errorf("this is not valid YAML: %.200s; check the indentation, brackets, quotes and the space after each colon, here and just above", syntax.GetMessage())
}
