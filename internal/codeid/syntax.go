package codeid

import (
	"crypto/sha256"
	"encoding/binary"
	"go/ast"
	"go/token"
	"reflect"
	"strconv"
	"strings"
)

// sum identifies one declaration, without what it mentions.
func (d *decl) sum() string {
	if d.hash == "" {
		b := make([]byte, 0, 4096)
		for _, text := range d.context {
			b = appendText(b, text)
		}
		sum := sha256.Sum256(appendNode(b, d.node))
		d.hash = string(sum[:])
	}
	return d.hash
}

var positionType = reflect.TypeFor[token.Pos]()

// appendSyntax encodes a syntax tree without its positions, comments and redundant
// parentheses. It works by reflection so that no field can be overlooked, not even
// one that a later Go adds.
func appendSyntax(b []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		if !v.IsNil() {
			return appendNode(b, v.Interface())
		}
		return append(b, 0)
	case reflect.Slice:
		b = append(b, '[')
		for i := range v.Len() {
			if _, empty := v.Index(i).Interface().(*ast.EmptyStmt); !empty {
				b = appendSyntax(b, v.Index(i))
			}
		}
		return append(b, ']')
	case reflect.String:
		return appendText(b, v.String())
	case reflect.Bool:
		return strconv.AppendBool(b, v.Bool())
	case reflect.Int:
		if v.Type() != positionType {
			return binary.AppendVarint(b, v.Int())
		}
	}
	return b
}

func appendNode(b []byte, node any) []byte {
	switch n := node.(type) {
	case *ast.CommentGroup:
		return append(b, 0)
	case *ast.ParenExpr:
		return appendNode(b, n.X)
	case *ast.Ident:
		return appendText(append(b, 'i'), n.Name)
	case *ast.BasicLit:
		if n.Kind != token.STRING && n.Kind != token.CHAR {
			return appendText(append(b, 'n'), strings.ToLower(n.Value)) // gofmt turns 1E3 into 1e3
		}
	// In these two, the mere presence of a position has a meaning: f(x...) and type A = B.
	case *ast.CallExpr:
		b = strconv.AppendBool(b, n.Ellipsis.IsValid())
	case *ast.TypeSpec:
		b = strconv.AppendBool(b, n.Assign.IsValid())
	}
	v := reflect.ValueOf(node).Elem()
	b = appendText(append(b, '('), v.Type().Name())
	for i := range v.NumField() {
		b = appendSyntax(b, v.Field(i))
	}
	return b
}

func appendText(b []byte, s string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}
