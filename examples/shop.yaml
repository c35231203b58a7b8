# An invented paint shop for orders.csv. Times are in steps, here minutes.
#
#   dtalab compare examples/orders.csv --shop examples/shop.yaml

booths:
  - count: 4            # the main line
    process_time: 3
    by_colour:          # colours that take longer here, named as in the order list
      Silver: 5
      Signal Red: 5
      Road Orange: 6
  - count: 3            # slower booths, but built for metallic and two-coat paints
    process_time: 5
    by_colour: {Silver: 3, Signal Red: 3, Road Orange: 3}

queue: 3                # trucks that may wait at each booth
setup: 10               # steps that a change of colour takes

# These may be left out; the values are the defaults.
absence: 0              # chance that a booth is broken for a whole run
first_setup: true       # false: a booth's first truck needs no setup
hand_in_queue: false    # true: the truck in hand takes a place in the queue
