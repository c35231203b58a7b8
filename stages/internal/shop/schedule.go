package shop

import "dtalab/datasets/orders"

// ScheduleOptions returns the options with which a user's schedule for the case is read.
func (c Case) ScheduleOptions() (orders.Options, error) {
	return c.Class.options(listReading{Purpose: Purpose{Details: true}})
}

// ReadSchedule is [orders.ReadSchedule] with those options.
func (c Case) ReadSchedule(path string) (rows []orders.ScheduleRow, notes []string, err error) {
	options, err := c.ScheduleOptions()
	if err != nil {
		return nil, nil, err
	}
	return orders.ReadSchedule(path, c.Read, options)
}

// ReadEarlier is [orders.ReadEarlier] with those options.
func (c Case) ReadEarlier(path string) (e *orders.Earlier, notes []string, err error) {
	options, err := c.ScheduleOptions()
	if err != nil {
		return nil, nil, err
	}
	return orders.ReadEarlier(path, c.Read, options)
}

// With reads the case again, with the orders that an earlier schedule has reinstated.
func (c Case) With(e *orders.Earlier) (Case, error) { return c.again(e) }
