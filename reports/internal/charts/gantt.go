package charts

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// mostBlocks bounds the size of a Gantt chart, whatever the run.
const mostBlocks = 3000

// A Look is how a stretch of a Gantt chart is drawn.
type Look struct {
	Colour    Colour
	Thickness float64 // as a share of the row
	Offset    float64 // from the middle of the row downwards, as a share of the row
	Hatched   bool
}

// A Stretch is a time in which a row of a Gantt chart does one thing.
type Stretch struct {
	From, To float64
	Look
	Label string // written on it if there is room
}

// A Gantt has a lane for each of its panel's rows. The stretches of a lane are in
// order of time, and do not overlap; what does overlap them is a second Gantt.
type Gantt struct{ Lanes [][]Stretch }

// NewGantt returns a chart with empty lanes.
func NewGantt(lanes int) Gantt { return Gantt{make([][]Stretch, lanes)} }

// Add appends a stretch to a lane, or lengthens the last if that is the same thing.
func (g Gantt) Add(lane int, s Stretch) {
	if s.To <= s.From {
		return
	}
	if n := len(g.Lanes[lane]); n > 0 {
		last := &g.Lanes[lane][n-1]
		if last.To == s.From && last.Look == s.Look && last.Label == s.Label {
			last.To = s.To
			return
		}
	}
	g.Lanes[lane] = append(g.Lanes[lane], s)
}

// Blocks returns the number of stretches.
func (g Gantt) Blocks() int {
	n := 0
	for _, lane := range g.Lanes {
		n += len(lane)
	}
	return n
}

// Crowded reports whether the chart has too many stretches to draw each. It then
// divides time into slots, and shows what a lane did for most of each slot.
func (g Gantt) Crowded() bool {
	return g.Blocks() > mostBlocks && g.unlabelled(func(Stretch) bool { return true }).Blocks() > mostBlocks
}

// unlabelled drops the labels of some stretches, which lets them join their neighbours.
func (g Gantt) unlabelled(drop func(Stretch) bool) Gantt {
	joined := NewGantt(len(g.Lanes))
	for row, lane := range g.Lanes {
		for _, s := range lane {
			if drop(s) {
				s.Label = ""
			}
			joined.Add(row, s)
		}
	}
	return joined
}

// DataRange implements [plot.DataRanger].
func (g Gantt) DataRange() (xmin, xmax, ymin, ymax float64) {
	var ends []float64
	for _, lane := range g.Lanes {
		if len(lane) > 0 {
			ends = append(ends, lane[0].From, lane[len(lane)-1].To)
		}
	}
	return dataRange(ends, nil)
}

func (g Gantt) texts() []string {
	var labels []string
	for _, lane := range g.Lanes {
		for _, s := range lane {
			if s.Label != "" {
				labels = append(labels, s.Label)
			}
		}
	}
	return labels
}

// Plot implements [plot.Plotter].
func (g Gantt) Plot(c draw.Canvas, plt *plot.Plot) {
	const narrowest = 4 // of a stretch that is set apart from its neighbours
	at := placer(c, plt)
	if g.Crowded() {
		g = g.inSlots(min(mostBlocks/len(g.Lanes), int(c.Size().X)/2))
	} else {
		tooMany := g.Blocks() > mostBlocks
		g = g.unlabelled(func(s Stretch) bool { return tooMany || at(s.To, 0).X-at(s.From, 0).X < narrowest })
	}
	place := func(row int, s Stretch) vg.Rectangle {
		middle := float64(row) + s.Offset
		r := rectangle(at(s.From, middle-s.Thickness/2), at(s.To, middle+s.Thickness/2))
		if s.Label != "" {
			r.Max.X -= 0.8 // a hairline of paper between two orders
		}
		return r
	}
	byLook := map[Look][]vg.Rectangle{}
	for row, lane := range g.Lanes {
		for _, s := range lane {
			byLook[s.Look] = append(byLook[s.Look], place(row, s))
		}
	}
	for _, look := range slices.SortedFunc(maps.Keys(byLook), compareLooks) {
		if look.Hatched {
			hatch(c, look.Colour, byLook[look]...)
		} else {
			fill(c, look.Colour, byLook[look]...)
		}
	}
	for row, lane := range g.Lanes {
		for _, s := range lane {
			if s.Label != "" {
				writeInside(c, plt, place(row, s), s.Colour, s.Label)
			}
		}
	}
}

// compareLooks fixes the order of drawing, and with it the bytes of a file.
func compareLooks(a, b Look) int {
	if a.Hatched != b.Hatched {
		if a.Hatched {
			return 1
		}
		return -1
	}
	return cmp.Or(cmp.Compare(a.Colour, b.Colour),
		cmp.Compare(a.Thickness, b.Thickness), cmp.Compare(a.Offset, b.Offset))
}

// inSlots divides time evenly, and gives each slot the look that took most of it.
func (g Gantt) inSlots(slots int) Gantt {
	start, end, _, _ := g.DataRange()
	edge := func(slot int) float64 { return start + (end-start)*float64(slot)/float64(slots) }
	coarse := NewGantt(len(g.Lanes))
	spent := map[Look]float64{}
	for row, lane := range g.Lanes {
		for slot := range slots {
			from, to := edge(slot), edge(slot+1)
			for len(lane) > 0 && lane[0].To <= from {
				lane = lane[1:]
			}
			clear(spent)
			longest, idle := Look{}, to-from
			for i := 0; i < len(lane) && lane[i].From < to; i++ {
				time := min(lane[i].To, to) - max(lane[i].From, from)
				spent[lane[i].Look] += time
				if spent[lane[i].Look] > spent[longest] {
					longest = lane[i].Look
				}
				idle -= time
			}
			if spent[longest] >= idle {
				coarse.Add(row, Stretch{From: from, To: to, Look: longest})
			}
		}
	}
	return coarse
}
