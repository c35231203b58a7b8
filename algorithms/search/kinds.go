package search

// A kind is a way to draw a move: a block around some order, a partner, and what they do.
type kind struct {
	origin  origin
	size    size
	partner partner
	shape   shape
}

type origin uint8

const (
	anyOrder    origin = iota
	costlyOrder        // drawn by its cost, or from the booth that ends last
)

type size uint8

const (
	oneOrder  size = iota
	colourRun      // the order's run of one colour, or one side of that run
	fewRuns        // its run and up to three that follow
	fewOrders      // up to a dozen, of any colours
)

type partner uint8

const (
	sameColour partner = iota
	sameTime
	sameBooth
	fastBooth
	anyBooth
	shortSetup
)

type shape uint8

const (
	beside     shape = iota // the block goes next to the partner
	swap                    // it changes places with a block around the partner
	evenSwap                // or with as much work from the edge of the partner's run
	toBest                  // it goes to the best place near the partner
	swapToBest              // both go to the best places in each other's booths
	swapTails               // the booths exchange all that follows
	link                    // the partner comes to follow the order; see Annealer.link
)

// kinds gives each kind its share of the effort in four extreme shops. In the first two, colours
// come in runs, and the shop is small or large. In the others every order needs a setup, and the
// shop has one booth or many. The shares were chosen by experiment.
var kinds = [...]struct {
	kind
	small, large, oneBooth, manyBooths float64
}{
	{kind{anyOrder, oneOrder, sameColour, beside}, 4, 9, 0, 0},
	{kind{anyOrder, oneOrder, sameColour, swap}, 4, 9, 0, 0},
	{kind{anyOrder, oneOrder, sameColour, toBest}, 3, 5, 0, 0},
	{kind{anyOrder, oneOrder, sameColour, swapToBest}, 2, 3, 0, 0},
	{kind{anyOrder, oneOrder, sameColour, swapTails}, 2, 1, 0, 0},
	{kind{anyOrder, oneOrder, sameTime, beside}, 8, 2, 4, 2},
	{kind{anyOrder, oneOrder, sameTime, swap}, 8, 2, 4, 2},
	{kind{anyOrder, oneOrder, sameTime, swapTails}, 3, 1, 0, 1},
	{kind{anyOrder, oneOrder, sameBooth, swap}, 2, 1, 3, 1},
	{kind{anyOrder, oneOrder, sameBooth, toBest}, 2, 2, 3, 5},
	{kind{anyOrder, oneOrder, fastBooth, toBest}, 1, 1, 0, 28},
	{kind{anyOrder, oneOrder, fastBooth, swapToBest}, 1, 0, 0, 8},
	{kind{anyOrder, oneOrder, anyBooth, beside}, 3, 1, 2, 1},
	{kind{anyOrder, colourRun, sameColour, beside}, 6, 13, 0, 0},
	{kind{anyOrder, colourRun, sameColour, swap}, 4, 8, 0, 0},
	{kind{anyOrder, colourRun, sameTime, beside}, 10, 9, 0, 0},
	{kind{anyOrder, colourRun, sameTime, swap}, 10, 9, 0, 0},
	{kind{anyOrder, colourRun, sameColour, evenSwap}, 30, 30, 0, 0},
	{kind{anyOrder, colourRun, sameTime, evenSwap}, 5, 5, 0, 0},
	{kind{anyOrder, fewRuns, sameTime, evenSwap}, 5, 5, 0, 0},
	{kind{anyOrder, colourRun, fastBooth, toBest}, 2, 1, 0, 0},
	{kind{anyOrder, fewOrders, sameColour, swap}, 1, 1, 0, 0},
	{kind{anyOrder, fewOrders, sameTime, swap}, 2, 0, 2, 1},
	{kind{anyOrder, fewOrders, sameBooth, toBest}, 1, 1, 4, 9},
	{kind{anyOrder, fewOrders, fastBooth, toBest}, 0, 0, 0, 11},
	{kind{anyOrder, fewOrders, shortSetup, link}, 10, 2, 76, 7},
	{kind{costlyOrder, oneOrder, sameColour, beside}, 4, 9, 0, 0},
	{kind{costlyOrder, oneOrder, sameColour, swap}, 4, 9, 0, 0},
	{kind{costlyOrder, oneOrder, sameTime, swap}, 2, 1, 2, 0},
	{kind{costlyOrder, oneOrder, fastBooth, toBest}, 1, 0, 0, 18},
	{kind{costlyOrder, oneOrder, fastBooth, swapToBest}, 0, 0, 0, 6},
}

// A mix holds the running sums of the kinds' shares in one shop.
type mix [len(kinds)]float64

// setMix places the shop between the extremes of kinds.
func (a *Annealer) setMix() {
	size, sum := float64(len(a.planned)-150)/600, 0.0
	for i, k := range kinds {
		if k.partner != shortSetup || a.problem.successors != nil {
			inRuns := between(k.small, k.large, size)
			if k.shape == evenSwap { // the runs of a very small shop are short enough for the other kinds
				inRuns *= between(0.25, 1, float64(len(a.planned)-50)/50)
			}
			alone := between(k.manyBooths, k.oneBooth, 1/float64(len(a.lines)))
			sum += between(inRuns, alone, a.scale.changes)
		}
		a.mix[i] = sum
	}
}

// draw returns a kind, given a uniform number in [0, 1).
func (m *mix) draw(u float64) kind {
	i := 0
	for u *= m[len(m)-1]; i < len(m)-1 && m[i] <= u; {
		i++
	}
	return kinds[i].kind
}
