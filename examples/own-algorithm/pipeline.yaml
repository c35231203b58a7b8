# PATIENT against ATA, both tuned, on the paper's medium factory.
# `dtalab init` writes a pipeline.yaml that explains every key.
seed: 1
instances: 200

classes:
  het:
    booths:
      - {count: 6, process_time: [3, 9]}
      - {count: 6, process_time: [9, 3]}
    absence: 0.02
    queue: 5
    setup: 10
    horizon: 420
    tasks: 840
    colours: {mean: 10, sd: 2, spread: 8}
    mix: {frequent: 0.5, ratio: 3, switch_probability: 0.5, switch_at: 210}

tuning: {individuals: 20, elites: 4, generations: 15, instances: 10}

experiments:
  duel:
    parameters: tuned
    traces: 1
    algorithms:
      het: [PATIENT, ATA]
