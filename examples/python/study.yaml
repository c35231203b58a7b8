# A learned policy and a rule in Python, against tuned ATA, ATAc and BATCH on the paper's medium factory.
extends: paper
instances: 100
tuning: {method: race, runs: 3000}

algorithms:
  LEARNED:
    command: [python, learned.py, weights.npy]
  PATIENT:
    command: [python, patient.py]
    ranges: {weight: [0, 20], patience: [0, 200]}
    whole: [patience]
    parameters: {het: {weight: 5, patience: 30}}
    tuned: false # 3,000 runs of Python would take some minutes

experiments:
  python:
    parameters: tuned
    traces: 1
    algorithms:
      het: [LEARNED, PATIENT, ATA, ATAc, BATCH]
  # These remove the paper's own experiments.
  comparison: null
  retuned: null
  rules: null
  beyond: null
  examples: null
  readings: null
colony: null
