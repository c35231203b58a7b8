package shop

import "dtalab/datasets/orders"

// ScheduleOptions returns the options with which a user's schedule for the case is read.
func (c Case) ScheduleOptions() (orders.Options, error) {
	return c.Class.options(listReading{Purpose: Purpose{Details: true}})
}

// With reads the case again, with the orders that an earlier schedule has reinstated.
func (c Case) With(e *orders.Earlier) (Case, error) { return c.again(e) }
