# yaml-language-server: $schema=pipeline.schema.json
#
# The whole study: "An Ant-Based Algorithm for the Dynamic Task Allocation
# Problem" (Ghizzioli, Nouyan, Birattari and Dorigo, TR/IRIDIA/2004-16).
# Change any line and run again: only what depends on it is computed anew.
# Times are in steps, which the paper calls minutes.

version: 1
seed: 1          # every random number derives from this and from names
instances: 1000  # evaluation instances of each class

# What is tuned for and ranked by: makespan, or weighted_tardiness where a class has
# due dates. Others are late_orders, flow_time, setups and setup_time.
# objective: makespan

# Table 2. The alternatives in the comments are other readings of the paper.
classes:
  hom:                       # a large factory with identical booths
    booths:
      - {count: 24, process_time: 5}
    absence: 0.02            # chance that a booth is broken for the whole instance
    queue: 10
    setup: 10
    first_setup: true        # false: a booth's first truck needs no setup
    hand_in_queue: false     # true: the truck in hand takes a place in the queue
    horizon: 420             # trucks arrive in steps 0 to 419
    tasks: 2016
    arrivals: uniform        # or even
    colours: {mean: 12, sd: 2, spread: 8, distribution: normal}  # or uniform
    mix:
      frequent: 0.25         # the first quarter of the colours ...
      ratio: 3               # ... is 3 times as likely as the rest,
      ratio_of: groups       # taken together; or colours: each against each
      switch_probability: 0.5
      switch_at: 210
      switch: exchange       # the groups trade odds; or mirror: the last colours become frequent

  het:                       # a medium factory with two kinds of booth
    booths:
      - {count: 6, process_time: [3, 9]}  # fast on the first half of the colours
      - {count: 6, process_time: [9, 3]}  # fast on the second half
    absence: 0.02
    queue: 5
    setup: 10
    horizon: 420
    tasks: 840
    colours: {mean: 10, sd: 2, spread: 8}
    mix: {frequent: 0.5, ratio: 3, switch_probability: 0.5, switch_at: 210}

  change:                    # the worked example of §4.3
    booths:
      - {count: 4, process_time: 5}
    queue: 5
    setup: 10
    horizon: 420
    tasks: 336
    colours: {mean: 2}
    mix: {frequent: 0.5, ratio: 3, switch_probability: 1, switch_at: 210}

  diff:                      # the worked example of §5.2: 0.77619 and 0.332 trucks a step
    booths:
      - {count: 2, process_time: [3, 9]}
      - {count: 2, process_time: [9, 3]}
    queue: 5
    setup: 10
    horizon: 420
    tasks: 465
    colours: {mean: 2}
    mix: {frequent: 0.5, ratio: 2.338}

# Table 4: the ranges that the tuner searches, and the values that the paper found.
# Options are never tuned. own_setup: a booth adds to its wait the setup that the
# offered truck would need. `dtalab algorithms` lists every parameter.
algorithms:
  MBA:
    ranges: {P: [0, 100], C: [0, 10000], L: [0, 5]}
    options: {own_setup: false}
    parameters:
      hom: {P: 46, C: 7200, L: 2.78}
      het: {P: 11, C: 5710, L: 2.25}
  LOCUST:
    # A calibration: of the readings of §6.1.2 that were tried, this one comes nearest
    # to the published means. The experiment "readings" runs the option's own default.
    options: {own_setup: true, empty_queue_skips_setup: true}
  ABA:
    ranges: &aba_ranges {xi: [0, 500], phi: [0, 500], alpha: [0, 100], beta: [0, 50]}
    options: &aba_options {own_setup: true, theta_min: 1, theta_max: 500, theta_init: 1}
    parameters:
      hom: {xi: 475, phi: 67.5, alpha: 44.6, beta: 2}
      het: {xi: 215, phi: 30, alpha: 78, beta: 2.5}
  ABAc:
    ranges: *aba_ranges
    options: *aba_options
    parameters:
      het: {xi: 430, phi: 450, alpha: 98, beta: 2.95}
  R-WASP:
    ranges: &wasp_ranges {xi: [0, 500], phi: [0, 500], delta: [0, 500]}
    options: &thresholds {theta_min: 1, theta_max: 500, theta_init: 1}
    parameters:
      hom: {xi: 345, phi: 480, delta: 490}
      het: {xi: 310, phi: 26, delta: 0}
      change: {xi: 345, phi: 480, delta: 490}
  R-WASPc:
    ranges: *wasp_ranges
    options: *thresholds
    parameters:
      het: {xi: 395, phi: 6, delta: 0.5}
  ATA:
    ranges: &ata_ranges {xi: [0, 500], phi: [0, 500], delta: [0, 500], gamma: [0, 500]}
    options: *thresholds
    parameters:
      hom: {xi: 165, phi: 205, delta: 1.2, gamma: 34}
      het: {xi: 224, phi: 115, delta: 0, gamma: 0}
      change: {xi: 165, phi: 205, delta: 1.2, gamma: 34}
  ATAc:
    ranges: *ata_ranges
    options: *thresholds
    parameters:
      het: {xi: 95, phi: 65, delta: 0, gamma: 25}
      diff: {xi: 95, phi: 65, delta: 0, gamma: 25}

  # The 16 configurations of Figure 11. The digits switch TUR, CFV, DOC and IMB;
  # gamma belongs to IMB.
  ATA-0000: &without_imb {ranges: *wasp_ranges, options: *thresholds}
  ATA-0001: &with_imb {ranges: *ata_ranges, options: *thresholds}
  ATA-0010: *without_imb
  ATA-0011: *with_imb
  ATA-0100: *without_imb
  ATA-0101: *with_imb
  ATA-0110: *without_imb
  ATA-0111: *with_imb
  ATA-1000: *without_imb
  ATA-1001: *with_imb
  ATA-1010: *without_imb
  ATA-1011: *with_imb
  ATA-1100: *without_imb
  ATA-1101: *with_imb
  ATA-1110: *without_imb
  ATA-1111: *with_imb

# §6.1.3. Tuning draws instances of its own, never an evaluation instance.
tuning:
  # The paper's evolution strategy has the budget below. The race needs a fifth of it.
  # method: race
  # runs: 6400
  individuals: 20
  elites: 4
  generations: 40
  instances: 40    # fresh in each generation, shared by its individuals

experiments:
  comparison:              # Tables 5, 6, 8 and 9, with the paper's parameters
    parameters: given
    algorithms: &paper
      hom: [ATA, R-WASP, ABA, LOCUST, MBA]
      het: [ATA, R-WASP, ABA, LOCUST, MBA, ATAc, R-WASPc, ABAc]

  retuned:                 # the same, with parameters from our own tuning
    parameters: tuned
    algorithms: *paper

  rules:                   # Figure 12 and Table 7: what each of ATA's rules is worth
    parameters: tuned
    algorithms:
      hom: [ATA-0000, ATA-0001, ATA-0010, ATA-0011, ATA-0100, ATA-0101, ATA-0110, ATA-0111,
            ATA-1000, ATA-1001, ATA-1010, ATA-1011, ATA-1100, ATA-1101, ATA-1110, ATA-1111]

  beyond:                  # not in the paper: our central dispatcher, and a practitioner's rule
    parameters: tuned
    algorithms:
      hom: [BATCH, GREEDY, ATA]
      het: [BATCH, GREEDY, ATA, ATAc]

  examples:                # Figures 4 and 6, and how fast the booths adapt
    parameters: given
    instances: 100
    traces: 100
    algorithms:
      change: [ATA, R-WASP]
      diff: [ATAc]

  readings:                # the comparison under other readings of the paper
    parameters: given
    instances: 300
    algorithms: *paper
    variants:
      ratio_of_colours:
        description: each frequent colour 3 times as likely as each rare one
        class: {mix: {ratio_of: colours}}
      mirrored_switch:
        description: the switch mirrors the colours
        class: {mix: {switch: mirror}}
      uniform_colour_count:
        description: colour count uniform on mean ± 8
        class: {colours: {distribution: uniform}}
      even_releases:
        description: releases evenly spaced
        class: {arrivals: even}
      free_first_setup:
        description: the first truck needs no setup
        class: {first_setup: false}
      hand_in_queue:
        description: the truck in hand takes a queue place
        class: {hand_in_queue: true}
      aba_without_own_setup:
        description: ABA's wait without own setup
        options: {ABA: {own_setup: false}, ABAc: {own_setup: false}}
      mba_with_own_setup:
        description: MBA's wait with own setup
        options: {MBA: {own_setup: true}}
      locust_without_own_setup:
        description: LOCUST's wait without own setup
        options: {LOCUST: {own_setup: false}}
      locust_setup_at_empty_queue:
        description: LOCUST's own setup counts at an empty queue too
        options: {LOCUST: {empty_queue_skips_setup: false}}

  # A sweep runs an experiment at every combination of some values, and the report
  # draws a curve for each algorithm. `dtalab run --experiment setups` runs it alone.
  # setups:
  #   algorithms: {hom: [ATA, R-WASP, ABA, MBA]}
  #   sweep: {setup: [2, 5, 10, 20], tasks: [1000, 2016]}

analysis:
  confidence: 0.95

# The dynamic threshold model of §3.2, Eqs. 5 to 10. The paper gives no values;
# these make the workers specialise.
colony:
  workers: 6
  tasks: 2
  steps: 3000
  alpha: 3
  delta: 1
  p: 0.2
  xi: 10
  phi: 3
  sigma: 0.03
  theta_min: 1
  theta_max: 1000
  theta_init: 500

# A font for names in letters that the figures' own font lacks, such as Chinese.
# figures: {font: NotoSansCJK-Regular.ttc}

# The ceilings that --quick sets.
quick:
  instances: 30
  individuals: 8
  generations: 4
  tuning_instances: 4

# For `dtalab run --executor slurm`. Nothing here changes a result or a cache key.
slurm:
  cpus: 1          # of one array task
  retries: 2
  # partition: batch
  # account: my-project
  # time: "00:30:00"
  # memory: 1G
  # concurrency: 200
  # options: ["--qos=short"]
