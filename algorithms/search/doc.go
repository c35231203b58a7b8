// Package search sequences known orders on the booths of a shop, for any
// objective and under every rule of the shop. Start with [Solve].
//
// The method is simulated annealing of a population of plans. A move exchanges two
// blocks of orders, of which one may be empty, or takes them to their best places. Most
// bad moves are refused in constant time, by a lower bound on their cost.
//
// The files, from the inside out: line.go times one booth, cost.go costs a move, kinds.go
// and propose.go draw one, cool.go and hop.go anneal one plan, and population.go many.
// objectives.go has all that depends on the objective.
//
// Effort counts moves and not seconds, so a seed gives the same schedule on any
// machine and with any number of workers.
//
// A policy that plans while orders arrive has no instance to pass to Solve. It
// keeps a [Problem] up to date instead, and calls [Annealer.Insert] and
// [Annealer.Improve].
package search
