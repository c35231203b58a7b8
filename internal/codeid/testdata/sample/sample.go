// Package sample has one function of each kind that the runtime names differently.
package sample

func double(x int) int { return 2 * x }

// Leaf starts with inlined code.
func Leaf(x int) int { return double(x) }

// Maker is inlined into its caller, whose name the closure then takes.
func Maker(n int) func() int { return func() int { return n } }

func Nested() func() func() int {
	return func() func() int {
		return func() int { return 3 }
	}
}

var Literal = func() int { return 4 }

var Table = map[string]func() int{
	"five": func() int { return 5 },
}

type Counter struct{ n int }

func (c Counter) Value() int { return c.n }
func (c *Counter) Add()      { c.n++ }

type Valuer interface{ Value() int }

func Generic[T any](x T) T { return x }

type Box[T any] struct{ x T }

func (b *Box[T]) Get() T { return b.x }
