package codeid

import "testing"

func TestEditsThatChangeTheFingerprint(t *testing.T) {
	checkEdits(t, true, map[string]tree{
		"literal":              body("print(«1|2»)", ""),
		"case in a string":     body(`print("«a|A»")`, ""),
		"comment in a string":  body(`print("// «a|b»")`, ""),
		"operator":             body("print(1 «+|-» 2)", ""),
		"grouping":             body("print(«(1+2)|1+2»*3)", ""),
		"side of a slice":      body("print(s[«1:|:1»])", "var s []int"),
		"clause of a loop":     body("for «g();;|;;g()» {}", "func g() {}"),
		"spread argument":      body("g(s«|...»)", "var s []any; func g(...any) {}"),
		"channel direction":    body("var _ «<-chan|chan<-» int", ""),
		"alias or definition":  body("var _ T", "type T «|=» int"),
		"struct tag":           body("var _ T", "type T struct{ X int `parquet:\"«a|b»\"` }"),
		"directive":            body("g()", "«|//go:noinline»\nfunc g() {}"),
		"callee of a callee":   body("g()", "func g() { h() }; func h() { print(«1|2») }"),
		"constant":             body("print(c)", "const (d = «1|2»; c = d)"),
		"place in iota block":  body("print(c)", "const (a = iota; «|b;» c)"),
		"repeated constant":    body("print(c)", "const (a = «1|2»; c)"),
		"uncalled method":      body("var _ T", "type T int; func (*T) String() string { return «`a`|`b`» }"),
		"new method":           body("var _ T", "type T int; «|func (T) M() {}»"),
		"generic type method":  body("var _ T[int, int]", "type T[A, B any] int; func (*T[A, B]) M() { print(«1|2») }"),
		"method of an alias":   body("var _ T", "type T int; type A = T; type B = A; func (B) M() { print(«1|2») }"),
		"embedded field":       body("var _ struct{ T }", "type T «int|uint»"),
		"field named as type":  body("var _ struct{ T T }", "type T «int|uint»"),
		"shadowed builtin":     body("print(min(1, 2))", "«|func min(a, b int) int { return 0 }»"),
		"use before shadowing": body("c := c; print(c)", "const c = «1|2»"),
		"use after shadowing":  body("{ c := 0; print(c) }; print(c)", "const c = «1|2»"),
		"left of a selector":   body("print(v.x)", "var v = struct{ x int }{«1|2»}"),
		"map key":              body("_ = map[int]int{c: 0}", "const c = «1|2»"),
		"key of a named map":   body("_ = M{c: 0}", "type M map[int]int; const c = «1|2»"),
		"key, type elided":     body("_ = []M{{c: 0}}", "type M [9]int; const c = «1|2»"),
		"key, type shadowed":   body("type S map[int]int; _ = S{c: 0}", "type S struct{ c int }; const c = «1|2»"),

		"other package":    importing(`"dtalab/b"`, "b.G()", "func G() { print(«1|2») }"),
		"import alias":     importing(`x "dtalab/b"`, "x.G()", "func G() { print(«1|2») }"),
		"dot import":       importing(`. "dtalab/b"`, "G()", "func G() { print(«1|2») }"),
		"dot import key":   importing(`. "dtalab/b"`, "_ = M{C: 0}", "type M map[int]int; const C = «1|2»"),
		"odd package name": importing(`"dtalab/b"`, "odd.G()", "package odd; func G() { print(«1|2») }"),
		"import path":      importing(`"math/rand«|/v2»"`, "rand.Int()", ""),
		"swapped aliases":  importing(`(«x|y» "math/rand"; «y|x» "math/rand/v2")`, "print(x.Int() - y.Int())", ""),
		"blank import":     importing(`_ "image/«png|gif»"`, "", ""),
		"blank import's init": importing(`_ "dtalab/b"`, "", "var v int; func init() { v = «1|2» }").
			with(tree{"a/other.go": ""}),

		"init in the same file":     {"a/f.go": "var v int; func init() { v = «1|2» }\nfunc F() {} //ROOT"},
		"init of a variable":        body("print(v)", "var v int").with(tree{"a/i.go": "func init() { v = «1|2» }"}),
		"init through a call":       body("print(v)", "var v []int; func fill(int) { read(v) }").with(tree{"a/i.go": "func init() { fill(«1|2») }"}),
		"init in another package":   body("print(V)", "var V int").with(tree{"b/b.go": `import "dtalab/a"; func init() { a.V = «1|2» }`}),
		"init of outside state":     body("", `import "time"; var z *time.Location; func init() { time.Local = «z|nil» }`),
		"init that calls a library": body("", `import "example.com/go-plot/v2"; var v int; func init() { plot.Set(v, «1|2») }`),
		"order of inits":            body("print(v)", "var v int; func init() { v = «1|2» }; func init() { v = «2|1» }"),
		"order of effects":          body("print(a, b)", "var n int; func next() int { n++; return n }; var «a|b» = next(); var «b|a» = next()"),
		"blank variable":            body("print(v)", "var v T").with(tree{"a/i.go": "var _ = v.Add(«1|2»)"}),
		"unread variable":           body("print(v)", "var v T").with(tree{"a/i.go": "var unread = v.Add(«1|2»)"}),
		"variable with an effect":   body("print(v)", "var v int; func set(x int) int { v = x; return x }; var X = set(«1|2»)"),
		"setter":                    body("print(v)", "var v []int; func Set() { v[0] = «1|2» }"),

		"file of another platform": body("g()", "").with(tree{"a/g_linux.go": "func g() {}", "a/g_plan9.go": "func g() { print(«1|2») }"}),
		"swapped platforms":        body("g()", "").with(tree{"a/g_«arm64|amd64».go": "func g() {}", "a/g_«amd64|arm64».go": "func g() { print() }"}),
		"build constraint":         body("g()", "//go:build «|!»unix\n\npackage a\nfunc g() {}"),
		"embedded file":            embedding("print(page)", "pages/*", "«a|b»"),
		"embedded file by name":    embedding("print(page)", `"pages/x.html"`, "«a|b»"),
		"embed pattern":            embedding("print(page)", "pages/«*|x.html»", ""),

		"type argument": {"a/f.go": "func F[T any]() {} //ROOT", "a/o.go": "type X «int|uint»; var G = F[X]"},
		"captured function": {
			"a/f.go": "type rule func()\nfunc F(r rule) func() { return func() { r() } } //ROOT closure",
			"a/o.go": "func g() { print(«1|2») }; func via(r func()) func() { return F(r) }; var G = via(g)",
		},
	})
}

func TestEditsThatLeaveTheFingerprint(t *testing.T) {
	const unrelated = "var x = «1|2»; "
	checkEdits(t, false, map[string]tree{
		"comments":              body("g(«|/* why */») «|// how\n»", "«|// g does it.\n//nolint:all\n»func g() {}"),
		"field comments":        body("var _ T", "type T struct {\n«|// above\n»x int «|// beside»\n}"),
		"line breaks":           body("print(«1, 2|\n1,\n2,\n»)«; |\r\n\r\n»print()", ""),
		"what gofmt removes":    body("if «(true)|true» { print(«1E3, 0XFF|1e3, 0xFF»)«;;|» }", ""),
		"go:generate":           body("g()", "«|//go:generate stringer»\nfunc g() {}"),
		"order":                 body("g(); h()", "func «g|h»() {}; func «h|g»() {}"),
		"order of variables":    body("print(a, b)", "func g() int { return 1 }; var «a|b» = g(); var «b|a» = g()"),
		"grouping in blocks":    body("print(a, b)", "«var a = 1; var b = 2|var (b = 2; a = 1)»"),
		"renamed file":          body("g()", "").with(tree{"a/«one|two_words».go": "func g() {}"}),
		"move beside source.go": body("g()", "«func g() {}|»").with(tree{"a/source.go": registration + "\n«|func g() {}»"}),
		"move to other imports": body("g()", `import ("os"; "fmt"); «func g() { fmt.Print() }|»`).
			with(tree{"a/g.go": `import "fmt"; «|func g() { fmt.Print() }»`}),
		"test file":          body("var _ T", "type T int").with(tree{"a/f_test.go": "func (T) M() { print(«1|2») }"}),
		"ignored file":       body("", "").with(tree{"a/_draft.go": "«not|nor» Go"}),
		"unrelated function": body("", "func plot() { print(«1|2») }"),
		"unrelated constant": body("print(a)", "const (a = 1; b = «1|2»)"),
		"unrelated package":  importing(`"dtalab/b"`, "b.G()", "func G() {}; func H() { print(«1|2») }"),
		"unrelated init":     body("", "var v int; func init() { v = «1|2» }"),
		"unrelated asset":    embedding("", "pages/*", "«a|b»"),
		"Go beside an asset": embedding("print(page)", "pages/*", "").with(tree{"a/g.go": "// «a|b»"}),

		"local variable":    body("x := 0; print(x)", unrelated),
		"parameter":         body("g(0)", unrelated+"func g(x int) { print(x) }"),
		"type parameter":    body("g[int]()", unrelated+"func g[x any]() { var _ x }"),
		"label":             body("x: for { break x }", unrelated),
		"field":             body("print(T{}.x)", unrelated+"type T struct{ x int }"),
		"method name":       body("T(0).x()", unrelated+"type T int; func (T) x() {}"),
		"interface method":  body("var _ interface{ x() }", unrelated),
		"struct key":        body("_ = &T{x: 0}", unrelated+"type T struct{ x int }; func (T) M() {}"),
		"elided struct key": body("_ = map[int][]*T{0: {{x: 0}}}", unrelated+"type T struct{ x int }"),
		"imported struct key": importing(`"dtalab/b"`, "_ = b.T{X: 0}", "type T struct{ X int }").
			with(tree{"a/x.go": "var X = «1|2»"}),
		"key named as a function": importing(`"net/http"`, "_ = http.Server{Handler: nil}", "").
			with(tree{"a/x.go": "func Handler() { print(«1|2») }"}),
		"local hides an import": importing(`"dtalab/b"`, "var b struct{ X int }; print(b.X)", "var X = «1|2»"),

		"another algorithm":     algorithms.with(tree{"a/mba.go": "func mba() spec { return spec{New: func() { print(shared, «1|2») }} }"}),
		"a new algorithm":       algorithms.with(tree{"a/all.go": "var All = concat(ata(), mba()«|, aba()»)", "«|a/aba.go»": "func aba() spec { print(shared) }"}),
		"an interface asserted": algorithms.with(tree{"a/x.go": "type x int; func (x) M() { print(shared, «1|2») }; var _ any = (*x)(nil)"}),
	})
}

var algorithms = tree{
	"a/spec.go": "type spec struct{ New func() }; var shared = []int{1}; func concat(...spec) []spec { return nil }",
	"a/all.go":  "var All = concat(ata(), mba())",
	"a/ata.go":  "func ata() spec { return spec{New: func() { print(shared) }} } //ROOT closure",
	"a/mba.go":  "func mba() spec { return spec{} }",
}
