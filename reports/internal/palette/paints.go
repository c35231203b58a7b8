package palette

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
)

// rarePaint stands for all colours beyond those that a reader can tell apart.
const rarePaint charts.Colour = 0xc9cdd3

// MostCurves is how many colours a panel over time follows.
const MostCurves = 6

// Distances between two paints, as [distance] measures them.
const (
	different = 1
	distinct  = 60
	unlike    = 150
)

// Paints tell how to draw and name the colours of a run's trucks.
type Paints struct {
	colours   map[int]inputs.Colour
	common    []int // the colours with a paint of their own, the most frequent first
	paints    map[int]charts.Colour
	taken     []charts.Colour
	arbitrary map[int]bool // see [Paints.IsArbitrary]
}

// OfTrucks chooses the paints. They depend on the instance alone, so all algorithms
// get the same. A colour is drawn as its name says wherever that can be told.
func OfTrucks(colours map[int]inputs.Colour) *Paints {
	byFrequency := slices.SortedFunc(maps.Keys(colours), func(a, b int) int {
		return cmp.Or(cmp.Compare(colours[b].Trucks, colours[a].Trucks), cmp.Compare(a, b))
	})
	p := &Paints{
		colours: colours, common: byFrequency[:min(len(byFrequency), len(series))],
		paints: map[int]charts.Colour{}, taken: []charts.Colour{charts.White},
		arbitrary: map[int]bool{},
	}
	if len(p.common) < len(colours) {
		p.taken = append(p.taken, rarePaint)
	}
	for _, colour := range p.common {
		if c, ok := ralPaint(colours[colour].Name); ok {
			p.take(colour, different, c) // a coater has many greys, which are better alike than untrue
		}
		if c, ok := namedPaint(colours[colour].Name); ok {
			const beige = 0xc8b48c
			p.take(colour, distinct, c, c.Mix(beige, 0.3), c.Mix(charts.Black, 0.4), c.Mix(charts.White, 0.5))
		}
	}
	someAreNamed, order := len(p.paints) > 0, p.common
	if len(order) <= MostCurves { // so that colour 1 has the first paint in every small shop
		order = slices.Sorted(slices.Values(order))
	}
	for _, colour := range order {
		if _, named := p.paints[colour]; someAreNamed && !named {
			p.arbitrary[colour] = true // and it must not pass for one of those
			p.take(colour, unlike, series...)
		}
		p.take(colour, distinct, series...)
		p.take(colour, different, series...)
	}
	return p
}

// take gives a colour that has no paint yet the first candidate that is at least some
// distance from every paint in use.
func (p *Paints) take(colour, least int, candidates ...charts.Colour) {
	if _, done := p.paints[colour]; done {
		return
	}
	for _, candidate := range candidates {
		tooNear := func(taken charts.Colour) bool { return distance(candidate, taken) < least }
		if !slices.ContainsFunc(p.taken, tooNear) {
			p.paints[colour], p.taken = candidate, append(p.taken, candidate)
			return
		}
	}
}

// distance adds up the differences of the three channels.
func distance(a, b charts.Colour) int {
	r1, g1, b1 := a.RGB()
	r2, g2, b2 := b.RGB()
	return max(r1-r2, r2-r1) + max(g1-g2, g2-g1) + max(b1-b2, b2-b1)
}

// Of returns a colour's paint.
func (p *Paints) Of(colour int) charts.Colour {
	if paint, ok := p.paints[colour]; ok {
		return paint
	}
	return rarePaint
}

// IsArbitrary reports whether a colour's paint has nothing to do with its name, in a
// run whose other paints lead the reader to expect that it has.
func (p *Paints) IsArbitrary(colour int) bool { return p.arbitrary[colour] }

// Name returns a colour's name, or "Colour 3" if that is only a number, and none of RAL's.
func (p *Paints) Name(colour int) string {
	name := p.colours[colour].Name
	if _, isRAL := ralPaint(name); strings.Trim(name, "0123456789") == "" && !isRAL {
		return "Colour " + name
	}
	return name
}

// Followed returns the most frequent colours, which get a curve, by number.
func (p *Paints) Followed() []int {
	return slices.Sorted(slices.Values(p.common[:min(len(p.common), MostCurves)]))
}

// CurveKeys returns the legend of the curves.
func (p *Paints) CurveKeys() charts.Legend { return p.keys(p.Followed(), charts.Solid) }

// BlockKeys returns the legend of a Gantt chart's blocks.
func (p *Paints) BlockKeys() charts.Legend {
	legend := p.keys(slices.Sorted(slices.Values(p.common)), charts.Block)
	if rest := len(p.colours) - len(p.common); rest > 0 {
		label := format.Count(rest, "rarer colour")
		legend = append(legend, charts.Key{Label: label, Colour: rarePaint, Symbol: charts.Block})
	}
	return legend
}

func (p *Paints) keys(colours []int, symbol charts.Symbol) charts.Legend {
	var legend charts.Legend
	for _, c := range colours {
		key := charts.Key{Label: p.Name(c), Colour: p.Of(c), Symbol: symbol}
		if p.IsArbitrary(c) {
			key.Label += "*"
		}
		legend = append(legend, key)
	}
	if slices.ContainsFunc(colours, p.IsArbitrary) {
		legend = append(legend,
			charts.Key{Label: "* not its real colour", Colour: charts.White, Symbol: charts.Block})
	}
	return legend
}
