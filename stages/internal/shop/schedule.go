package shop

import "dtalab/datasets/orders"

// ReadSchedule reads a user's schedule for the case, in the way its orders were read.
func (c Case) ReadSchedule(path string) (rows []orders.ScheduleRow, notes []string, err error) {
	options, err := c.Class.options(listReading{Purpose: Purpose{Details: true}})
	if err != nil {
		return nil, nil, err
	}
	return orders.ReadSchedule(path, c.Read, options)
}

// ReadEarlier is ReadSchedule for a schedule with orders that have left the list.
func (c Case) ReadEarlier(path string) (e *orders.Earlier, notes []string, err error) {
	options, err := c.Class.options(listReading{Purpose: Purpose{Details: true}})
	if err != nil {
		return nil, nil, err
	}
	return orders.ReadEarlier(path, c.Read, options)
}

// With reads the case again, with the orders that an earlier schedule has reinstated.
func (c Case) With(e *orders.Earlier) (Case, error) { return c.again(e) }
