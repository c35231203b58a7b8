package sim

import (
	"cmp"
	"math"
	"slices"

	"dtalab/internal/calendar"
)

// Bound returns a value of an objective that no schedule of the instance can beat,
// even one made with knowledge of the future and without queues. It returns false
// if it knows none above 0, or if the instance is not valid.
//
// The bound on the makespan is often close. Those on tardiness, late orders and flow
// time let each truck have the shop to itself, and are loose in a busy shop.
func Bound(in *Instance, objective Objective) (float64, bool) {
	t, err := NewTiming(in)
	if err != nil || len(in.Tasks) == 0 {
		return 0, false
	}
	objective = cmp.Or(objective, Makespan)
	if objective == Makespan && in.Details == nil {
		return float64(LowerBound(in)), true
	}
	if objective != Makespan && t.details.MeasureUntil > 0 {
		return 0, false
	}
	r := relax(t)
	bound, row := objective.Value(r.eachTruckAlone()), objective.row()
	if row.bound != nil {
		bound = max(bound, row.bound(r))
	}
	if !row.whole {
		bound = shaved(bound)
	}
	return bound, bound > 0
}

// shaved lowers a sum by more than rounding can have raised it.
func shaved(sum float64) float64 { return float64(sum * (1 - 1e-9)) }

// A relaxation is an instance with fewer rules, so that what it cannot do, the
// instance cannot either. Of the downtime, it keeps only that of all booths.
type relaxation struct {
	*Timing
	shared downtime
	loads  []colourLoad // by colour
	used   []int        // the colours that have trucks
	into   [][]float64  // by booth and colour: the shortest setup that leads to it
}

type colourLoad struct {
	trucks   int
	size     float64 // of all its trucks together
	smallest float64 // the least size of one
	fastest  float64 // the least time for size 1
	starts   int     // booths that start with it
}

func relax(t *Timing) *relaxation {
	r := &relaxation{
		Timing: t, shared: calendar.Union(t.details.Downtime), loads: make([]colourLoad, t.in.Colours),
	}
	fastest, _ := t.in.paintTimeRanges(t.clock)
	for j, task := range t.in.Tasks {
		load := &r.loads[task.Colour]
		if load.trucks == 0 {
			load.smallest, load.fastest = t.Size(j), fastest[task.Colour]
			r.used = append(r.used, task.Colour)
		}
		load.trucks++
		load.size += t.Size(j)
		load.smallest = min(load.smallest, t.Size(j))
		if t.details.hasFactors(j) {
			load.smallest = 0 // the booth that is slow at its colour may be the fastest for it
		}
	}
	for k := range t.booths {
		if colour := t.details.startColour(k); colour != NoColour {
			r.loads[colour].starts++
		}
	}
	for k, booth := range t.booths {
		if k > 0 && (booth.setups == nil && t.booths[k-1].setups == nil ||
			sameMatrix(booth.setups, t.booths[k-1].setups)) {
			r.into = append(r.into, r.into[k-1])
		} else {
			r.into = append(r.into, r.shortestInto(booth.setups))
		}
	}
	return r
}

// shortestInto returns, by colour, the shortest setup from any colour that a booth
// may have before it.
func (r *relaxation) shortestInto(matrix [][]float64) []float64 {
	if matrix == nil {
		return slices.Repeat([]float64{r.setup}, len(r.loads))
	}
	into := slices.Repeat([]float64{math.MaxFloat32}, len(r.loads)) // finite, as a price may be 0
	for from, row := range matrix {
		for _, to := range r.used {
			if from != to && r.loads[from].trucks+r.loads[from].starts > 0 {
				into[to] = min(into[to], row[to])
			}
		}
	}
	return into
}

// eachTruckAlone returns the measures if every truck were painted at its release,
// by the fastest booth and without a setup.
func (r *relaxation) eachTruckAlone() Measures {
	var m Measures
	for j, task := range r.in.Tasks {
		fastest := r.loads[task.Colour].fastest
		if r.details.hasFactors(j) {
			fastest, _ = r.in.paintTimeRange(r.clock, task.Colour, r.details.Factors[j])
		}
		_, end := r.shared.Work(r.Release(j), float64(r.Size(j)*fastest))
		m.Makespan = max(m.Makespan, end)
		m.FlowTime += end - r.Release(j)
		if late := r.Tardiness(j, end) - slack(end); late > 0 {
			m.LateOrders++
			m.WeightedTardiness += float64(r.Weight(j) * late)
		}
	}
	m.FlowTime = max(m.FlowTime/float64(len(r.in.Tasks))-slack(m.Makespan), 0)
	return m
}

// fewestSetups counts the runs that each colour needs. Only a booth's first run can
// do without a setup that counts, and only if it has no other colour at the start.
func (r *relaxation) fewestSetups() float64 {
	setups := 0
	for _, colour := range r.used {
		load, longestRun := r.loads[colour], 1
		for k, booth := range r.booths {
			if r.CanPaint(k, colour) {
				longestRun = max(longestRun, cmp.Or(booth.MaxRun, load.trucks))
			}
		}
		setups += max(ceilDiv(load.trucks, longestRun)-load.starts, 0)
	}
	for k := range r.booths {
		if r.details.startColour(k) == NoColour {
			setups--
		}
	}
	return float64(max(setups, 0))
}

// leastSetupTime lets each colour be set up once, by the shortest setup that leads to it.
func (r *relaxation) leastSetupTime() float64 {
	return r.entryCosts(func(k, colour int) float64 { return r.into[k][colour] })
}

// entryCosts returns the least cost of setting up each colour once, given the cost
// of doing so on each booth. A colour with which a booth starts is free, and so is
// one more for each booth that needs no first setup.
func (r *relaxation) entryCosts(cost func(k, colour int) float64) float64 {
	var costs []float64
	for _, colour := range r.used {
		least := math.Inf(1)
		for k := range r.booths {
			if r.CanPaint(k, colour) {
				least = min(least, cost(k, colour))
			}
		}
		if r.loads[colour].starts == 0 {
			costs = append(costs, least)
		}
	}
	slices.Sort(costs)
	for k, booth := range r.booths {
		free := r.details.startColour(k) == NoColour && (booth.setups != nil || r.in.FreeFirstSetup)
		if free && len(costs) > 0 {
			costs = costs[:len(costs)-1]
		}
	}
	total := 0.0
	for _, cost := range costs {
		total += cost
	}
	return total
}
