title: Error of the virtual snapshot
description: >-
  The paper's figure 6: the mean squared error of the reduced virtual snapshot against the trace of its covariance C.
  The paper computes C from the sample covariance, which overstates it at few samples. The table has both forms.
trials: 1000
algorithms: [matched] # Any algorithm will do: these metrics depend on the data alone.
metrics:
  - { type: snapshot-error, label: theory, form: predicted }
  - { type: snapshot-error, label: simulation, form: simulated }
  - { type: snapshot-error, label: theory from samples, form: predicted-from-samples }
  - { type: snapshot-error, label: whitened, form: whitened }
sweep:
  scenario:
    cases:
      (2, 3) and 8 pulses: { pulses: 8 }
      (2, 3) and 20 pulses: { pulses: 20 }
      (3, 5) and 20 pulses: { pulses: 20, array: { n1: 3, n2: 5 } }
  scenario.clutter.cnr-db: [10, 20, 30, 40, 50]
  scenario.training: [2, 5, 10, 20, 50, 200]
figures:
  - { title: Snapshot error, where: { metric: [theory, simulation] }, panels: [scenario] }
claims:
  - claim: Theory and simulation agree on the snapshot error
    measure: largest difference over all points (dB)
    of: { metric: simulation }
    minus: { metric: theory }
    take: farthest
    at-most: 0.41 # 10%
  - claim: The whitened error has (mN_v)² = 2601 degrees of freedom
    measure: its mean, where mN_v = 51
    of: { metric: whitened, scenario: "(2, 3) and 20 pulses" }
    at-least: 2340
    at-most: 2860
  - claim: The error levels off above zero as samples grow
    measure: least fall from 20 to 200 samples (dB; 1/L gives 10)
    of: { metric: simulation, scenario.training: 20 }
    minus: { metric: simulation, scenario.training: 200 }
    take: min
    at-most: 9
