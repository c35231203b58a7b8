// Package offer turns a shop into a series of single decisions, for policies that are not written in Go.
// In each step the waiting trucks are offered once, oldest first. For each, the policy sees an
// [Observation] and answers with an action: a booth, or one of two ways to hold the truck.
//
// Studies and the environment for training both use it, so a policy is judged as it was trained.
package offer

import (
	"fmt"

	"dtalab/sim"
	"dtalab/sim/generator"
)

// A Decider makes the decisions. If it cannot, it calls [sim.Shop.Abort].
type Decider interface {
	// Begin is called before a run, once the observation shows the shop.
	Begin(s *sim.Shop)
	// Decide returns the action for a truck, which the observation shows.
	Decide(s *sim.Shop, truck sim.Truck) int
}

// A Policy offers the trucks to a Decider, and carries out its actions.
type Policy struct {
	*Observation
	decider    Decider
	stock      stock
	standstill standstill
}

// NewPolicy returns a policy for the instances of a class.
func NewPolicy(class *generator.Class, d Decider) (*Policy, error) {
	observation, err := newObservation(class)
	if err != nil {
		return nil, err
	}
	return &Policy{Observation: observation, decider: d, stock: stock{colours: make([]line, observation.Colours)}}, nil
}

// Reset begins a run.
func (p *Policy) Reset(s *sim.Shop, _ *sim.Rand) {
	p.stock.reset()
	p.standstill = standstill{}
	p.showShop(s)
	p.decider.Begin(s)
}

// HandChanged makes the policy a [sim.EventDriven]: a step in which no booth has room has no offers.
func (*Policy) HandChanged(*sim.Shop, int) {}

// Step offers each waiting truck that some booth can take.
func (p *Policy) Step(s *sim.Shop) {
	p.stock.addArrivals(s.Storage())
	waiting, offers := p.stock.trucks, 0
	for i, truck := range s.Storage() {
		if s.Open().Empty() {
			break
		} else if !anyTaker(s, truck) {
			continue
		}
		p.showOffer(s, truck, &p.stock)
		action := p.decider.Decide(s, truck)
		offers++
		if !p.Legal(action) {
			s.Abort(p.whyIllegal(s, action))
		} else if action == p.HoldAll() {
			break
		} else if action != p.Hold() {
			s.Assign(i, action)
			p.stock.remove(truck)
		}
	}
	if p.stock.trucks < waiting {
		p.standstill = standstill{}
	} else {
		p.standstill.count(s, offers)
	}
}

func anyTaker(s *sim.Shop, truck sim.Truck) bool {
	for k := range s.Open().All() {
		if s.MayPaint(k, truck) {
			return true
		}
	}
	return false
}

func (p *Policy) whyIllegal(s *sim.Shop, action int) error {
	why := "that booth may not paint this truck"
	switch {
	case action < 0 || action > p.HoldAll():
		why = fmt.Sprintf("the actions are 0 to %d", p.HoldAll())
	case action >= s.Booths():
		why = fmt.Sprintf("this instance has only the booths 0 to %d", s.Booths()-1)
	case s.Down(action):
		why = "that booth is down"
	case s.Room(action) == 0:
		why = "that booth's queue is full"
	}
	return fmt.Errorf("the action %d is illegal, as %s; choose one for which the mask is 1", action, why)
}
