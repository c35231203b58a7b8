package orders

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/fault"
)

// parse is Read for a file in memory, which it calls f.
func parse(raw []byte, o Options) (*Shop, error) {
	if err := o.settle(); err != nil {
		return nil, err
	}
	book, err := sheet.Parse("f", raw, o.forSheets(ordersSpec))
	if err != nil {
		return nil, err
	}
	return readShop(book, &o)
}

// trucks spells a list as "colour@release ...".
func trucks(l *List) string {
	var words []string
	for _, o := range l.Orders {
		words = append(words, fmt.Sprintf("%s@%d", l.Colours[o.Colour], o.Release))
	}
	return strings.Join(words, " ")
}

// An example is a file with its trucks and a part of its notes, or else with a part of its error.
type example struct {
	name, file         string
	options            Options
	want, note, refuse string
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			l, err := parse([]byte(e.file), e.options)
			switch {
			case e.refuse != "":
				if !fault.IsInput(err) || !strings.Contains(err.Error(), e.refuse) {
					t.Errorf("got %v, want an input error with %q", err, e.refuse)
				}
			case err != nil:
				t.Error(err)
			case trucks(l) != e.want:
				t.Errorf("got %s, want %s", trucks(l), e.want)
			case !strings.Contains(strings.Join(remarks(l), "\n"), e.note):
				t.Errorf("notes %q lack %q", remarks(l), e.note)
			}
		})
	}
}

func mustParse(t *testing.T, file string) *List {
	t.Helper()
	l, err := parse([]byte(file), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestShippedExample(t *testing.T) {
	l, err := Read("../../examples/orders.csv", Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := "300 trucks in 8 colours, released from time 0 to 177"
	if got := l.Summary(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestColoursAreInNaturalOrder(t *testing.T) {
	l := mustParse(t, "colour\nRAL 10\nfawn\n10\nral 9\nÉcru\n2\nBlue\n")
	if got, want := strings.Join(l.Colours, ","), "2,10,Blue,Écru,fawn,ral 9,RAL 10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOrdersKeepTheirLines(t *testing.T) {
	l := mustParse(t, "Title\n\ncolour,release,remark\nred,5,\"two\nlines\"\n\nred,1,\nred,1,\n")
	if got, want := fmt.Sprint(l.Orders[0].Line, l.Orders[1].Line, l.Orders[2].Line),
		"7 8 4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSpace(t *testing.T) {
	l := mustParse(t, "colour\nb\na\nb\na\nb\na\nb\na\n")
	for rate, want := range map[float64]string{
		7.0 / 3: "b@0 a@0 b@0 a@1 b@1 a@2 b@2 a@3",
		0.07:    "b@0 a@14 b@28 a@42 b@57 a@71 b@85 a@100", // 7/0.07 is 99.99999999999999
	} {
		if err := l.Space(rate); err != nil || trucks(l) != want {
			t.Errorf("rate %v: got %s, %v; want %s", rate, trucks(l), err, want)
		}
	}
	if err := l.Space(2); err != nil ||
		l.Summary() != "8 trucks in 2 colours, arriving in file order at a rate of 2" {
		t.Errorf("got %q, %v", l.Summary(), err)
	}
	for _, rate := range []float64{0, -1, math.NaN(), math.Inf(1), 1e-9} {
		if err := l.Space(rate); !fault.IsInput(err) {
			t.Errorf("rate %v: got %v, want an input error", rate, err)
		}
	}
	if err := mustParse(t, "colour,release\na,1\n").Space(1); !fault.IsInput(err) {
		t.Errorf("a rate for a list with releases: got %v, want an input error", err)
	}
}

func TestLimits(t *testing.T) {
	var colours strings.Builder
	for i := range maxColours + 1 {
		fmt.Fprintln(&colours, i)
	}
	check(t, []example{
		{name: "colours", file: "colour\n" + colours.String(),
			refuse: "f:10002: more than 10000 colours"},
		{name: "trucks", file: "colour\n" + strings.Repeat("a\n", maxTrucks+1),
			refuse: "f:1000002: more than 1000000 trucks"},
		{name: "columns", file: "colour,id\n" + strings.Repeat(",", 16_384),
			refuse: "f:2: more than 16384 columns"},
		{name: "name", file: "colour\n" + strings.Repeat("a", maxName+1),
			refuse: "longer than 200 bytes"},
	})
}

func FuzzParse(f *testing.F) {
	for _, examples := range [][]example{layouts, columns, numbers, clocks, stamps, workbooks(f),
		parquets(f)} {
		for _, e := range examples {
			f.Add([]byte(e.file))
		}
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		l, err := parse(raw, Options{})
		if err != nil {
			if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), "f") {
				t.Fatalf("not an input error that names the file: %v", err)
			}
			return
		}
		used, last := map[int]bool{}, 0
		for _, o := range l.Orders {
			if o.Release < last || o.Release > maxRelease || o.Line < 1 ||
				l.Colours[o.Colour] == "" {
				t.Fatalf("bad order %+v after step %d", o, last)
			}
			used[o.Colour], last = true, o.Release
		}
		if len(used) == 0 || len(used) != len(l.Colours) {
			t.Fatalf("%d colours in use, of %q", len(used), l.Colours)
		}
	})
}
