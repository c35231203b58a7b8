// Package palette chooses the colours in which a report draws algorithms and trucks.
package palette

import (
	"cmp"
	"hash/crc32"
	"slices"
	"strings"

	"dtalab/reports/internal/charts"
)

// builtIn has the colours of the built-in algorithms, most of them from Paul Tol's
// "muted" scheme, which is safe for colour-blind readers. An algorithm with DPS has
// a lighter relative of its parent's colour.
var builtIn = map[string]charts.Colour{
	"ATA": 0x332288, "ATAc": 0x88ccee, "R-WASP": 0x882255, "R-WASPc": 0xcc6677,
	"ABA": 0x117733, "ABAc": 0x44aa99, "MBA": 0x999933, "LOCUST": 0x8a8a8a,
	"GREEDY": 0xddcc77, "BATCH": 0xaa4499, "EDD": 0x8c564b, "ATCS": 0xe69f00, "PLAN": 0x004f6e,
}

// spare has the colours of users' algorithms.
var spare = []charts.Colour{0xee7733, 0x0077bb, 0xcc3311, 0x333333, 0xee3377, 0x66c61c, 0x9a7bff, 0x00b8d4}

// Algorithms gives each algorithm of a report its colour.
type Algorithms map[string]charts.Colour

// OfAlgorithms chooses the colours of some algorithms. That of a user's algorithm follows
// from its name, so it is the same in every report, unless another has taken it.
func OfAlgorithms(names []string) Algorithms {
	colours, free := Algorithms{}, []charts.Colour{}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if colour, ok := builtIn[Family(name)]; ok {
			colours[name] = colour
			continue
		}
		if len(free) == 0 {
			free = slices.Clone(spare)
		}
		const mostDistinct = 4 // the first ones are the easiest to tell from the built-in ones
		i := int(crc32.ChecksumIEEE([]byte(name)) % uint32(min(len(free), mostDistinct)))
		colours[name] = free[i]
		free = slices.Delete(free, i, i+1)
	}
	return colours
}

// Family returns the algorithm whose colour another has. A configuration such as
// ATA-1011 has ATA's if its first rule, TUR, is on, and otherwise R-WASP's.
func Family(algorithm string) string {
	code, ok := strings.CutPrefix(algorithm, "ATA-")
	switch {
	case !ok || len(code) != 4 || strings.Trim(code, "01") != "":
		return algorithm
	case code[0] == '1':
		return "ATA"
	}
	return "R-WASP"
}

// BuiltIn returns the colour of a built-in algorithm.
func BuiltIn(algorithm string) charts.Colour { return builtIn[Family(algorithm)] }

// series has the colours of what is no algorithm. The first seven are Okabe and Ito's,
// and safe for colour-blind readers; no longer list can be.
var series = []charts.Colour{
	0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442,
	0x5d3a9b, 0x8c564b, 0xa6d854, 0x00494d, 0xffb6c8, 0x920000, 0xb6a6ff,
	0x6b6b00, 0x7fe3d4, 0xe7298a, 0x1a237e, 0xd9b38c, 0xb300ff,
}

// Series returns the colour of series i, counted from 0, of something that is no algorithm.
func Series(i int) charts.Colour { return series[i%len(series)] }

// Distinguish returns a legend whose series all look different. Each line gets a pattern
// of its own, and a key whose colour an earlier one has gets another. The shorter label
// is the earlier, so that series look the same in whatever order a figure has them, and
// ATA keeps its colour beside ATA-1011.
func Distinguish(legend charts.Legend) charts.Legend {
	legend = slices.Clone(legend)
	free, keys := slices.Concat(spare, series), make([]*charts.Key, len(legend))
	for i := range legend {
		keys[i] = &legend[i]
		free = slices.DeleteFunc(free, func(c charts.Colour) bool { return c == legend[i].Colour })
	}
	slices.SortStableFunc(keys, func(a, b *charts.Key) int {
		return cmp.Or(len(a.Label)-len(b.Label), strings.Compare(a.Label, b.Label))
	})
	taken, pattern := map[charts.Colour]bool{}, charts.Pattern(0)
	for _, key := range keys {
		if taken[key.Colour] && len(free) > 0 {
			key.Colour, free = free[0], free[1:]
		}
		taken[key.Colour] = true
		if key.Symbol == charts.Solid {
			pattern++
			key.Pattern = pattern
		}
	}
	return legend
}

// Sequential returns the colour of a share from 0, which is pale, to 1.
func Sequential(share float64) charts.Colour { return charts.Colour(0xeef3f8).Mix(0x16406f, share) }

// Diverging returns the colour of a share from -1, which is blue, to 1, which is orange.
func Diverging(share float64) charts.Colour {
	const middle charts.Colour = 0xf3f3f3
	if share < 0 {
		return middle.Mix(0x2166ac, -share)
	}
	return middle.Mix(0xe08214, share)
}

// Alarm marks what went wrong: a late order or a breakdown.
const Alarm charts.Colour = 0xd7191c
