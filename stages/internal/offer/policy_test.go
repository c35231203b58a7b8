package offer

import (
	"bytes"
	"encoding/binary"
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/sim/shoptest"
)

var shops = flag.Int64("shops", 150, "the number of random shops")

// roomy has the shapes of any random shop.
var roomy = &generator.Class{
	Booths: []generator.Subset{{Count: 6}}, Colours: generator.ColourCount{Mean: 7}, SetupsByBooth: true, Step: 0.5,
}

// A witness takes random legal actions, and keeps all that it is shown.
type witness struct {
	*Policy
	rng   *sim.Rand
	steps []int
	seen  [][]byte
	check func(s *sim.Shop, truck sim.Truck, action int)
}

func newWitness(t *testing.T) *witness {
	w := new(witness)
	var err error
	if w.Policy, err = NewPolicy(roomy, w); err != nil {
		t.Fatal(err)
	}
	return w
}

func (w *witness) Begin(*sim.Shop) {
	w.rng, w.steps, w.seen = sim.NewRand(1), []int{0}, [][]byte{bytes.Clone(w.Shop.Bytes)}
}

func (w *witness) Decide(s *sim.Shop, truck sim.Truck) int {
	w.steps, w.seen = append(w.steps, s.Now()), append(w.seen, bytes.Clone(w.Offer.Bytes))
	for {
		if action := w.rng.IntN(w.HoldAll() + 1); w.Legal(action) {
			if w.check != nil {
				w.check(s, truck, action)
			}
			return action
		}
	}
}

// until returns what a run has shown up to and including a step.
func (w *witness) until(t *testing.T, in *sim.Instance, step int) [][]byte {
	if _, err := new(sim.Simulator).Run(in, w.Policy, 1); err != nil {
		t.Fatal(err)
	}
	n, _ := slices.BinarySearch(w.steps, step+1)
	return w.seen[:n]
}

// value reads an offer by its layout, as another process would.
func (w *witness) value(name string, i int) float64 {
	f := w.Offer.Fields[slices.IndexFunc(w.Offer.Fields, func(f Field) bool { return f.Name == name })]
	switch data := w.Offer.Bytes[f.Offset:]; f.Type {
	case "float64":
		return math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	case "int32":
		return float64(int32(binary.LittleEndian.Uint32(data[4*i:])))
	default:
		return float64(data[i])
	}
}

func randomShop(seed int64) *sim.Instance {
	return shoptest.RandomShop(seed, sim.AllFeatures|sim.BarredOrders)
}

func TestLegalActionsGiveValidSchedules(t *testing.T) {
	for seed := range *shops {
		if err := shoptest.CheckPolicy(newWitness(t).Policy, randomShop(seed), seed); err != nil {
			t.Fatalf("shop %d: %v", seed, err)
		}
	}
}

// The schedule is the truth here. Without breakdowns, all that an offer says of a booth comes true.
func TestOffersComeTrue(t *testing.T) {
	type promise struct{ setup, end float64 }
	for seed := range *shops {
		in := shoptest.RandomShop(seed, sim.AllFeatures&^sim.Breakdowns|sim.BarredOrders)
		w, promises := newWitness(t), map[int]promise{}
		w.check = func(s *sim.Shop, truck sim.Truck, action int) {
			waiting, oldest := make([]float64, w.Colours), make([]float64, w.Colours)
			for _, other := range s.Storage() {
				if _, assigned := promises[other.ID]; !assigned {
					waiting[other.Colour]++
					oldest[other.Colour] = max(oldest[other.Colour], s.Time()-s.ReleaseTime(other))
				}
			}
			for c := range w.Colours {
				if w.value("waiting", c) != waiting[c] || w.value("oldest", c) != oldest[c] {
					t.Fatalf("shop %d, step %d: colour %d is not shown with %v trucks", seed, s.Now(), c, waiting[c])
				}
			}
			if action < w.Hold() {
				promises[truck.ID] = promise{w.value("setup", action), w.value("time", 0) + w.value("finish", action)}
			}
		}
		trace, err := new(sim.Simulator).Trace(in, w.Policy, seed, nil)
		if err != nil {
			t.Fatal(err)
		}
		for j, op := range trace.Schedule {
			if p := promises[j]; p.setup != op.Setup || math.Abs(p.end-op.End) > 1e-6 {
				t.Fatalf("shop %d: truck %d was promised %+v, and got %+v", seed, j, p, op)
			}
		}
	}
}

// withoutFuture drops the trucks and the breakdowns that come after a step, and prolongs those under way.
func withoutFuture(in *sim.Instance, step int) *sim.Instance {
	timing, _ := sim.NewTiming(in)
	n := 0
	for n < len(in.Tasks) && timing.Steps(timing.Release(n)) <= step {
		n++
	}
	other, d := *in, *in.Details
	other.Tasks, other.Details, d.Booths = in.Tasks[:n], &d, slices.Clone(d.Booths)
	for _, column := range []*[]float64{&d.Releases, &d.Sizes, &d.Dues, &d.Weights} {
		*column = (*column)[:min(n, len(*column))]
	}
	d.Factors = d.Factors[:min(n, len(d.Factors))]
	for k, booth := range d.Booths {
		d.Booths[k].Breakdowns = nil
		for _, b := range booth.Breakdowns {
			if timing.Steps(b.End) > step {
				b.End += 7.5
			}
			if timing.Steps(b.Start) <= step {
				d.Booths[k].Breakdowns = append(d.Booths[k].Breakdowns, b)
			}
		}
	}
	return &other
}

func TestNoObservationDependsOnTheFuture(t *testing.T) {
	for seed := range *shops {
		in, w := randomShop(seed), newWitness(t)
		w.until(t, in, 0)
		step := w.steps[len(w.steps)/2]
		if !slices.EqualFunc(w.until(t, in, step), w.until(t, withoutFuture(in, step), step), bytes.Equal) {
			t.Errorf("shop %d: what is shown up to step %d depends on what comes later", seed, step)
		}
	}
}

func TestWholeStepsShowTheSame(t *testing.T) {
	w, in := new(witness), &shoptest.Het().Draw(1).Instance
	w.Policy, _ = NewPolicy(shoptest.Het(), w)
	fast := w.until(t, in, math.MaxInt32)
	if w.wholeSteps = !w.wholeSteps; w.wholeSteps || !slices.EqualFunc(fast, w.until(t, in, math.MaxInt32), bytes.Equal) {
		t.Error("the fast path is not taken, or differs")
	}
}

// A stubborn decider holds every truck until some step, and then takes the first legal booth.
type stubborn struct {
	*Policy
	until, offers int
}

func (*stubborn) Begin(*sim.Shop) {}

func (d *stubborn) Decide(s *sim.Shop, _ sim.Truck) (action int) {
	if d.offers++; s.Now() < d.until {
		return d.Hold()
	}
	for !d.Legal(action) {
		action++
	}
	return action
}

func TestAStandstillEndsSoonButNotTooSoon(t *testing.T) {
	run := func(until int) (*stubborn, error) {
		d := &stubborn{until: until}
		d.Policy, _ = NewPolicy(shoptest.Het(), d)
		_, err := new(sim.Simulator).Run(&shoptest.Het().Draw(1).Instance, d.Policy, 1)
		return d, err
	}
	if _, err := run(patientSteps); err != nil {
		t.Error(err)
	}
	if d, err := run(math.MaxInt); err == nil || !strings.Contains(err.Error(), "must assign") || d.offers > 2*patientOffers {
		t.Errorf("after %d offers: %v", d.offers, err)
	}
}
