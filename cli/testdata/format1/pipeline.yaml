# The study of the outputs in this folder.
instances: 6
classes:
  small:
    booths: [{count: 3, process_time: 2}]
    queue: 2
    setup: 3
    horizon: 30
    tasks: 40
    colours: {mean: 3}
algorithms:
  ATA:
    parameters:
      small: {xi: 165, phi: 205, delta: 1.2, gamma: 34}
tuning: {individuals: 4, elites: 1, generations: 2, instances: 2}
analysis: {resamples: 100}
experiments:
  comparison:
    algorithms: {small: [ATA, LOCUST]}
  retuned:
    parameters: tuned
    algorithms: {small: [MBA]}
