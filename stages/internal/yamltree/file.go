// Package yamltree reads a YAML file into values that remember where they were written,
// and fills structs from them. The structs' tags give each key's name, limits, default
// and documentation.
package yamltree

import (
	"errors"
	"regexp"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/textfile"
)

// The limits of one file.
const (
	MaxFileBytes = 1 << 20
	MaxValues    = 200_000 // with aliases written out
	MaxDepth     = 32      // of nesting
	MaxName      = 200     // bytes
)

// declaredEncoding is a comment in the first two lines that names a code page, as in Python.
var declaredEncoding = regexp.MustCompile(`^(?:.*\n)?#[ *-]*(?:en)?coding: *([-\w]+)[ *-]*\r?\n`)

const declaration = `a first line such as "# encoding: shift_jis"`

// ReadFile is [Parse] for the file at path.
func ReadFile(path string) (root *Node, notes []string, err error) {
	raw, err := textfile.Read(path, MaxFileBytes)
	if err != nil {
		return nil, nil, err
	}
	return Parse(path, raw)
}

// Parse returns the content of a file, with aliases and merge keys resolved. The notes
// say what was assumed of its encoding.
func Parse(name string, raw []byte) (root *Node, notes []string, err error) {
	encoding := ""
	if m := declaredEncoding.FindSubmatch(raw); m != nil {
		encoding = string(m[1])
	}
	text, note, err := textfile.Decode(name, raw, encoding)
	if errors.Is(err, textfile.ErrEncoding) {
		return nil, nil, fault.Inputf("%w in %s", err, declaration)
	} else if err != nil {
		return nil, nil, err
	}
	if strings.Contains(note, "assumed") {
		note += "; if names look wrong, name its encoding in " + declaration
	}
	if note != "" {
		notes = []string{name + ": " + note}
	}
	root, err = parseText(name, text)
	return root, notes, err
}

// ParseLine is [Parse] for a text that stands on one line of a file.
func ParseLine(name string, line int, text string) (*Node, error) {
	return parseText(name, strings.Repeat("\n", line-1)+text)
}
