package config

import (
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"
)

// parse turns the text of a YAML file into nodes, with aliases and merge keys resolved.
func parse(file, text string) (*node, error) {
	p := yamlFile{name: file, anchors: map[string]*node{}}
	body, err := p.document(text)
	if err != nil {
		return nil, err
	}
	shared, err := p.convert(body)
	if err != nil {
		return nil, err
	}
	return p.expand(shared, nil, 0)
}

type yamlFile struct {
	name    string
	anchors map[string]*node
	size    int // in values, aliases expanded
}

func (p *yamlFile) line(n int) *node { return &node{file: p.name, line: n} }

func lineOf(n ast.Node) int {
	if n == nil || n.GetToken() == nil {
		return 0
	}
	return n.GetToken().Position.Line
}

// convert returns a tree in which aliases still share their anchor's children.
func (p *yamlFile) convert(from ast.Node) (*node, error) {
	n := p.line(lineOf(from))
	switch from := from.(type) {
	case nil:
	case *ast.NullNode:
		if from.Token.Type != token.ImplicitNullType {
			n.kind = null
		}
	case *ast.StringNode:
		n.kind, n.text = scalar, from.Value
	case *ast.LiteralNode:
		n.kind, n.text = scalar, strings.TrimSpace(from.Value.Value)
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.InfinityNode, *ast.NanNode:
		n.kind, n.text = scalar, from.GetToken().Value
	case *ast.MappingKeyNode:
		return p.convert(from.Value)
	case *ast.TagNode:
		if !slices.Contains([]string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!seq", "!!map"}, from.Start.Value) {
			return nil, n.errorf("the tag %s has no meaning here; remove it, or put the text in quotes", quote(from.Start.Value))
		}
		return p.convert(from.Value)
	case *ast.AnchorNode:
		value, err := p.convert(from.Value)
		p.anchors[from.Name.GetToken().Value] = value
		return value, err
	case *ast.AliasNode:
		name := from.Value.GetToken().Value
		if p.anchors[name] == nil {
			return nil, n.errorf("the alias %s has no anchor before it; write %s in front of the value that it stands for", quote("*"+name), quote("&"+name))
		}
		return p.anchors[name], nil
	case *ast.SequenceNode:
		n.kind = list
		for i, value := range from.Values {
			item, err := p.convert(value)
			if err != nil {
				return nil, err
			}
			n.children = append(n.children, item.named(strconv.Itoa(i+1), item.line))
		}
	case *ast.MappingValueNode:
		return n, p.fill(n, []*ast.MappingValueNode{from})
	case *ast.MappingNode:
		return n, p.fill(n, from.Values)
	default:
		return nil, n.errorf("%s cannot stand here; if it is text, put it in quotes", quote(from.GetToken().Value))
	}
	return n, nil
}

func (n *node) named(key string, line int) *node {
	named := *n
	named.key, named.line = key, line
	return &named
}

// fill makes n a mapping of the pairs. Its own keys win over those of a merge key.
func (p *yamlFile) fill(n *node, pairs []*ast.MappingValueNode) error {
	n.kind = mapping
	lines := map[string]int{}
	var sources []*node
	for _, pair := range pairs {
		value, err := p.convert(pair.Value)
		if err != nil {
			return err
		}
		if pair.Key.IsMergeKey() {
			if value.kind == list {
				sources = append(sources, value.children...)
			} else {
				sources = append(sources, value)
			}
			continue
		}
		key, err := p.convert(pair.Key)
		switch {
		case err != nil:
			return err
		case key.kind != scalar:
			return key.errorf("a key must be a name; if this is one, put it in quotes")
		case lines[key.text] != 0:
			return key.errorf("the key %s is already on line %d; remove one of the two", quote(key.text), lines[key.text])
		}
		lines[key.text] = key.line
		n.children = append(n.children, value.named(key.text, key.line))
	}
	for _, source := range sources {
		if source.kind != mapping {
			return n.errorf("<< must be followed by the alias of a group of keys")
		}
		if err := p.grow(n, 1+len(source.children)); err != nil {
			return err
		}
		for _, child := range source.children {
			if lines[child.key] == 0 {
				lines[child.key] = child.line
				n.children = append(n.children, child)
			}
		}
	}
	return nil
}

// expand copies a tree, so that each node has one parent. An alias bomb stops here.
func (p *yamlFile) expand(from, parent *node, depth int) (*node, error) {
	if depth > maxDepth {
		return nil, from.errorf("values are nested more than %d deep, the limit", maxDepth)
	}
	if err := p.grow(from, 1+(len(from.key)+len(from.text))/64); err != nil {
		return nil, err
	}
	n := *from
	n.parent, n.children = parent, make([]*node, len(from.children))
	for i, child := range from.children {
		var err error
		if n.children[i], err = p.expand(child, &n, depth+1); err != nil {
			return nil, err
		}
	}
	return &n, nil
}

func (p *yamlFile) grow(at *node, values int) error {
	if p.size += values; p.size > maxValues {
		return at.errorf("with its aliases written out, the file has more than %s values, the limit", grouped(maxValues))
	}
	return nil
}
