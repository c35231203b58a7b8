package environment

import (
	"errors"
	"iter"

	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/offer"
)

// A shop plays one episode after another. The simulator calls a policy, where a learner wants to call
// the simulator. So a run is a coroutine, which pauses at each offer.
type shop struct {
	*offer.Policy
	treatment compute.Treatment
	simulator sim.Simulator
	training  compute.RunID // the last training instance

	in      *generator.Instance
	resume  func() (struct{}, bool)
	abandon func()
	pause   func(struct{}) bool

	now      float64 // the time of the last offer
	action   int
	illegal  bool
	estimate sim.Measures // of the trucks assigned so far, as far as a policy can foresee
	charged  float64      // minus the rewards so far
	moves    []move

	over    bool // the run has returned result and failure
	result  sim.Result
	failure error
	ended   bool // and the learner has been told
}

func newShop(t compute.Treatment) (_ *shop, err error) {
	s := &shop{treatment: t, training: compute.RunID{Purpose: compute.Training}, abandon: func() {}}
	s.Policy, err = offer.NewPolicy(t.Shop, s)
	return s, err
}

// A start says which instance an episode has. If it says nothing, that is the next training instance.
type start struct {
	Seed     *int `json:"seed"`     // begins a new series of training instances
	Instance int  `json:"instance"` // asks for an evaluation instance, from 1
}

// begin runs a new episode up to its first offer.
func (s *shop) begin(how start) {
	s.abandon()
	if how.Seed != nil {
		s.training.Repeat, s.training.Instance = *how.Seed, 0
	}
	id := compute.Evaluating(how.Instance)
	if how.Instance == 0 {
		s.training.Instance++
		id = s.training
	}
	s.in, s.estimate, s.charged, s.illegal, s.ended = s.treatment.Draw(id), sim.Measures{}, 0, false, false
	s.resume, s.abandon = iter.Pull(func(pause func(struct{}) bool) {
		s.pause, s.now, s.moves = pause, 0, s.moves[:0]
		s.result, s.failure = s.simulator.Run(&s.in.Instance, s.Policy, 0)
	})
	s.advance()
}

func (s *shop) advance() {
	_, offering := s.resume()
	if s.over = !offering; s.over {
		s.Clear()
	}
}

// Begin has nothing to do, as the server sends the shop with the first offer.
func (*shop) Begin(*sim.Shop) {}

var errAbandoned = errors.New("the episode was abandoned")

// Decide pauses the run until the learner's action has come.
func (s *shop) Decide(view *sim.Shop, truck sim.Truck) int {
	if s.now = view.Time(); !s.pause(struct{}{}) {
		view.Abort(errAbandoned)
	}
	if s.action < s.Hold() {
		s.foresee(view, s.action, truck)
		s.moves = append(s.moves, move{task: truck.ID, booth: s.action, time: s.now})
	}
	return s.action
}

// step carries out an action, and returns its reward. If that ends the episode, it also returns how.
func (s *shop) step(action int) (reward float64, end *ending, err error) {
	if s.action, s.illegal = action, !s.Legal(action); s.illegal {
		s.action = s.Hold()
	}
	s.advance()
	measures := s.estimate
	if s.over {
		if end, err = s.ending(); err != nil {
			return 0, nil, err
		}
		measures, s.ended = end.result.Exact, true
	}
	before := s.charged
	s.charged = s.treatment.Objective.Value(measures)
	return before - s.charged, end, nil
}
