# The paper's study, cut down to seconds, with what it takes to give every table rows.
extends: builtin
instances: 60  # from 50 on, R's Wilcoxon test is the normal approximation
tuning: {individuals: 4, elites: 2, generations: 2, instances: 2}

classes:
  "größe, \"1\"":  # a name that CSV has to quote
    booths: [{count: 4, process_time: 5}]
    queue: 5
    setup: 10
    orders: {file: ../../examples/orders.csv}
    instances: 1   # which leaves nulls in the summary
  plant:  # a real shop, with clock times and due dates
    orders: {file: ../../examples/paint-shop.xlsx}
    instances: 8

experiments:
  plant: {algorithms: {plant: [ATA, ATCS, R-WASP]}, traces: 1, sweep: {queue: [1, 2]}}
  copies: {algorithms: {plant: [ATA, ATCS, EDD]}}  # two of them are deterministic
  examples: {instances: 12, traces: 3}  # few enough for Wilcoxon's exact test
  readings: {instances: 8}
  orders: {algorithms: {"größe, \"1\"": [ATA, LOCUST]}}
  noise:
    parameters: tuned
    instances: 10
    repeats: 3
    algorithms:
      hom: [ATA-0000, ATA-0001, ATA-0010, ATA-0011, ATA-0100, ATA-0101, ATA-0110, ATA-0111,
            ATA-1000, ATA-1001, ATA-1010, ATA-1011, ATA-1100, ATA-1101, ATA-1110, ATA-1111]
