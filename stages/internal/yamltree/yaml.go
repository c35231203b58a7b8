package yamltree

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"dtalab/internal/humanize"
)

var plainTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!seq", "!!map", "!!merge"}

func parseText(file, text string) (*Node, error) {
	p := yamlFile{name: file, anchors: map[*yaml.Node]*Node{}}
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
	anchors map[*yaml.Node]*Node
	size    int // in values, aliases expanded
}

func (p *yamlFile) line(n int) *Node { return &Node{File: p.name, Line: n} }

// convert returns a tree in which aliases still share their anchor's children.
func (p *yamlFile) convert(from *yaml.Node) (*Node, error) {
	n := p.line(from.Line)
	if tag := from.ShortTag(); from.Style&yaml.TaggedStyle != 0 && !slices.Contains(plainTags, tag) {
		return nil, n.Errorf("the tag %s has no meaning here; remove it, or put the text in quotes", humanize.Quote(tag))
	}
	switch {
	case from.Kind == yaml.AliasNode:
		if p.anchors[from.Alias] == nil {
			return nil, n.Errorf("the alias %s is inside the value that it stands for; move it out", humanize.Quote("*"+from.Value))
		}
		return p.anchors[from.Alias], nil
	case from.Kind == yaml.MappingNode:
		if err := p.fill(n, from.Content); err != nil {
			return nil, err
		}
	case from.Kind == yaml.SequenceNode:
		n.Kind = List
		for i, value := range from.Content {
			item, err := p.convert(value)
			if err != nil {
				return nil, err
			}
			n.Children = append(n.Children, item.named(strconv.Itoa(i+1), value.Line))
		}
	case from.ShortTag() != "!!null":
		n.Kind, n.Text = Scalar, strings.TrimRight(from.Value, "\n") // which ends a block of text
	case from.Value != "":
		n.Kind = Null
	}
	if from.Anchor != "" {
		p.anchors[from] = n
	}
	return n, nil
}

func (n *Node) named(key string, line int) *Node {
	named := *n
	named.Key, named.Line = key, line
	return &named
}

// fill makes n a mapping of keys and values, given in turn. Its own keys win over those of a merge key.
func (p *yamlFile) fill(n *Node, pairs []*yaml.Node) error {
	n.Kind = Mapping
	lines := map[string]int{}
	var sources []*Node
	for pair := range slices.Chunk(pairs, 2) {
		key, err := p.convert(pair[0])
		if err != nil {
			return err
		}
		value, err := p.convert(pair[1])
		switch {
		case err != nil:
			return err
		case pair[0].ShortTag() == "!!merge" && value.Kind == List:
			sources = append(sources, value.Children...)
		case pair[0].ShortTag() == "!!merge":
			sources = append(sources, value)
		case key.Kind != Scalar:
			return key.Errorf("a key must be a name; if this is one, put it in quotes")
		case lines[key.Text] != 0:
			return key.Errorf("the key %s is already on line %d; remove one of the two", humanize.Quote(key.Text), lines[key.Text])
		default:
			lines[key.Text] = key.Line
			n.Children = append(n.Children, value.named(key.Text, key.Line))
		}
	}
	for _, source := range sources {
		if source.Kind != Mapping {
			return n.Errorf("<< must be followed by the alias of a group of keys")
		}
		if err := p.grow(n, 1+len(source.Children)); err != nil {
			return err
		}
		for _, child := range source.Children {
			if lines[child.Key] == 0 {
				lines[child.Key] = child.Line
				n.Children = append(n.Children, child)
			}
		}
	}
	return nil
}

// expand copies a tree, so that each node has one parent. An alias bomb stops here.
func (p *yamlFile) expand(from, parent *Node, depth int) (*Node, error) {
	if depth > MaxDepth {
		return nil, from.Errorf("values are nested more than %d deep, the limit", MaxDepth)
	}
	if err := p.grow(from, 1+(len(from.Key)+len(from.Text))/64); err != nil {
		return nil, err
	}
	n := *from
	n.Parent, n.Children = parent, make([]*Node, len(from.Children))
	for i, child := range from.Children {
		var err error
		if n.Children[i], err = p.expand(child, &n, depth+1); err != nil {
			return nil, err
		}
	}
	return &n, nil
}

func (p *yamlFile) grow(at *Node, values int) error {
	if p.size += values; p.size > MaxValues {
		return at.Errorf("with its aliases written out, the file has more than %s values, the limit", humanize.Grouped(MaxValues))
	}
	return nil
}
