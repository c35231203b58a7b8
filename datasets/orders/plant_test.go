package orders

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

// A plant is a random shop whose truth is known, in minutes and square metres. It shares
// no code with the reader, and is compared with a Shop only by what a schedule depends on.
type plant struct {
	*rand.Rand
	colours, booths []string
	rows            []plantRow

	pace    pace
	speeds  []float64   // by booth
	times   [][]float64 // by booth and colour; +Inf if the booth cannot paint it
	setups  [][]float64 // nil if there are none
	start   []int       // each booth's colour; nil if there are none
	repair  []float64   // the start and end of the first booth's downtime; nil if it has none
	hasList bool        // the booths list their colours

	lots, hasQuantity, hasRelease, hasDue, hasWeight, hasPins bool
}

type plantRow struct {
	name                              string
	colour, quantity                  int
	size, release, due, weightAMinute float64
	own                               []float64 // by booth, for the pace byOrder
	allowed                           []int     // nil for every booth
}

// A pace is the way in which a plant says how long painting takes.
type pace int

const (
	byDuration pace = iota // a time for each order, and a factor for each booth
	byArea                 // an area for each order, and a speed for each booth
	byColour               // a time for each booth and colour
	byOrder                // a time for each booth and order
)

var plantStart = time.Date(2027, 1, 11, 6, 0, 0, 0, time.UTC)

func (p *plant) chance(of float64) bool { return p.Float64() < of }

func pick[T any](p *plant, items ...T) T { return items[p.IntN(len(items))] }

// word is made of random syllables, so that no vocabulary can know it.
func (p *plant) word() string { return (&draft{Rand: p.Rand}).word() }

func newPlant(seed uint64) *plant {
	p := &plant{Rand: rand.New(rand.NewPCG(seed, 21))}
	p.colours = pick(p, []string{"Red", "Blue", "White", "Dark Red"}, []string{"9010", "3020", "5002", "7016"},
		[]string{"W1", "W2", "K7", "K12"}, []string{p.word(), p.word() + "a", p.word() + "o", p.word() + "u"})[:2+p.IntN(3)]
	p.booths = pick(p, []string{"M1", "M2", "M3"}, []string{"Line 1", "Line 2", "Line 3"},
		[]string{"North", "South", "Old hall"}, []string{p.word(), p.word() + "i", p.word() + "e"})[:2+p.IntN(2)]
	p.pace = pick(p, byDuration, byArea, byColour, byOrder)
	p.hasQuantity, p.hasRelease, p.hasDue, p.hasPins = p.chance(0.5), p.chance(0.4), p.chance(0.7), p.chance(0.2)
	p.lots, p.hasWeight = p.hasQuantity && p.chance(0.5), p.hasDue && p.chance(0.5)
	p.hasList = p.pace != byColour && p.chance(0.3)
	p.drawBooths()
	for i := range len(p.colours) + 1 + p.IntN(6) {
		p.rows = append(p.rows, p.drawRow(i))
	}
	if p.chance(0.75) {
		p.drawSetups()
	}
	if p.chance(0.3) {
		p.repair = []float64{120, float64(180 + 30*p.IntN(5))}
	}
	return p
}

// drawBooths lets the first booth paint everything, so that every order has a booth.
func (p *plant) drawBooths() {
	hasStart := p.chance(0.3)
	for k := range p.booths {
		speed := map[pace]float64{byDuration: pick(p, 0.8, 1, 1.25, 2), byArea: pick(p, 0.5, 1.5, 2.0), byColour: 1, byOrder: 1}
		times := slices.Repeat([]float64{1}, len(p.colours))
		for c := range times {
			if p.pace == byColour {
				times[c] = pick(p, 2, 3, 6, 7.5, 12, 30)
			}
			if k > 0 && c > 0 && (p.pace == byColour || p.hasList) && p.chance(0.4) {
				times[c] = math.Inf(1)
			}
		}
		p.speeds, p.times = append(p.speeds, speed[p.pace]), append(p.times, times)
		if hasStart {
			p.start = append(p.start, 0)
		}
	}
}

func (p *plant) drawRow(i int) plantRow {
	row := plantRow{name: fmt.Sprint("A-", 100+i), colour: i % len(p.colours), quantity: 1, size: 1,
		due: math.Inf(1)}
	if p.hasQuantity {
		row.quantity += p.IntN(9)
	}
	if p.pace == byDuration || p.pace == byArea {
		row.size = float64(6 * (1 + p.IntN(30)))
	}
	if p.hasRelease && i > 0 {
		row.release = float64(15 * p.IntN(20))
	}
	if p.hasDue {
		row.due = row.release + float64(30*(1+p.IntN(20)))
	}
	if p.hasWeight {
		row.weightAMinute = float64(1 + p.IntN(9))
	}
	for k := range p.booths {
		own := float64(3 * (1 + p.IntN(20)))
		if k > 0 && i > 0 && p.chance(0.2) {
			own = math.Inf(1)
		}
		row.own = append(row.own, own)
	}
	if p.hasPins && (i == 0 || p.chance(0.5)) {
		row.allowed = pick(p, []int{0}, []int{0, len(p.booths) - 1})
	}
	return row
}

// drawSetups makes most changes to a colour take equally long, so that a * can say so.
func (p *plant) drawSetups() {
	for from := range p.colours {
		times := make([]float64, len(p.colours))
		for to := range times {
			if times[to] = float64(6 * (to + 1)); p.chance(0.4) {
				times[to] = float64(3 * (1 + p.IntN(15)))
			}
		}
		times[from] = 0
		p.setups = append(p.setups, times)
	}
}

// minutes returns how long one piece of a row takes in a booth.
func (p *plant) minutes(row plantRow, booth int) float64 {
	minutes := row.size * p.times[booth][row.colour] / p.speeds[booth]
	if p.pace == byOrder {
		minutes *= row.own[booth]
	}
	if row.allowed != nil && !slices.Contains(row.allowed, booth) {
		return math.Inf(1)
	}
	return minutes
}

// differences lists where a shop is not the plant.
func (p *plant) differences(s *Shop) (found []string) {
	check := func(got, want float64, what ...any) {
		if got != want && !(math.Abs(got-want) <= 1e-6*math.Min(got, want)) {
			found = append(found, fmt.Sprintf("%v is %v, not %v", what, got, want))
		}
	}
	var booths, colours []int // the shop's index for each of the plant's
	for _, name := range p.booths {
		booths = append(booths, slices.IndexFunc(s.Booths, func(b Booth) bool { return b.Name == name }))
	}
	for _, name := range p.colours {
		colours = append(colours, slices.Index(s.Colours, name))
	}
	if len(s.Booths) != len(booths) || slices.Contains(booths, -1) || slices.Contains(colours, -1) {
		return []string{fmt.Sprint("the booths and colours are ", s.Booths, s.Colours)}
	}
	unit := s.Clock.Unit.Minutes()
	// The orders of a row are known by its line, as their names change no schedule.
	var lines []int
	for _, o := range s.Orders {
		lines = append(lines, o.Line)
	}
	if slices.Sort(lines); len(slices.Compact(slices.Clone(lines))) != len(p.rows) {
		return []string{fmt.Sprint("the orders have the lines ", lines)}
	}
	lines = slices.Compact(lines)
	trucks := make([]float64, len(p.rows))
	for j, o := range s.Orders {
		i := slices.Index(lines, o.Line)
		row, pieces := p.rows[i], 1.0
		if trucks[i]++; p.lots {
			trucks[i], pieces = trucks[i]*float64(row.quantity), float64(row.quantity)
		}
		check(float64(o.Colour), float64(colours[row.colour]), row.name, "colour")
		check(o.Arrival*unit, row.release, row.name, "release")
		check(o.Due*unit, row.due, row.name, "due")
		if p.hasWeight {
			check(o.Weight/unit, row.weightAMinute, row.name, "weight")
		} else {
			check(o.Weight, 1, row.name, "weight")
		}
		for k, booth := range booths {
			check(paintingTime(s, j, booth)*unit, pieces*p.minutes(row, k), row.name, "time in", p.booths[k])
		}
	}
	for i, row := range p.rows {
		check(trucks[i], float64(row.quantity), row.name, "quantity")
	}
	for from := range colours {
		for to := range colours {
			check(entry(s.Setups, colours[from], colours[to])*unit, entry(p.setups, from, to), "setup", from, to)
		}
	}
	for k, booth := range booths {
		if want := -1; p.start == nil {
			check(float64(s.Booths[booth].Colour), float64(want), "start colour")
		} else {
			check(float64(s.Booths[booth].Colour), float64(colours[p.start[k]]), "start colour")
		}
	}
	check(float64(len(s.Downtime)), float64(len(p.repair)/2), "number of pauses")
	for _, down := range s.Downtime[:min(len(s.Downtime), len(p.repair)/2)] {
		check(float64(down.Booth), float64(booths[0]), "booth of the pause")
		check(down.Start*unit, p.repair[0], "start of the pause")
		check(down.End*unit, p.repair[1], "end of the pause")
	}
	return found
}

func entry(matrix [][]float64, from, to int) float64 {
	if matrix == nil {
		return 0
	}
	return matrix[from][to]
}

// paintingTime is size × time × factor ÷ speed, or +Inf where the booth is barred.
func paintingTime(s *Shop, order, booth int) float64 {
	o, b := s.Orders[order], s.Booths[booth]
	time := o.Size / b.Speed
	if b.Times != nil {
		time *= b.Times[o.Colour]
	}
	if s.Factors != nil && s.Factors[order] != nil {
		if s.Factors[order][booth] == 0 {
			return math.Inf(1)
		}
		time *= s.Factors[order][booth]
	}
	return time
}
