title: Mutual coupling
description: >-
  Uniform, coprime and nested arrays of six sensors as the coupling between neighbours grows, with 100 samples. No algorithm
  is told of the coupling. The usual argument for a sparse array is that fewer of its sensors are close together.
trials: 100
scenario: { training: 100, coupling: { phase-deg: 60 } }
algorithms: [optimum, lsmi, prior-only, rtska, vs-pc]
metrics: [sinr-loss, required-snr]
sweep:
  scenario.array: { cases: { uniform: { type: ula, sensors: 6 }, coprime: { type: coprime }, nested: { type: nested } } }
  scenario.coupling.magnitude: [0, 0.01, 0.03, 0.1, 0.2, 0.3, 0.5]
claims:
  - claim: Loaded SMI, which assumes no ridge, stays within 3 dB of the optimum
    measure: largest loss (dB)
    of: { algorithm: lsmi, metric: sinr-loss }
    take: max
    at-most: 3
  - claim: Coupling of 0.1 costs RTSKA on the coprime array at least 10 dB
    measure: added loss (dB)
    of: { algorithm: rtska, metric: sinr-loss, scenario.array: coprime, scenario.coupling.magnitude: 0.1 }
    minus: { scenario.coupling.magnitude: 0, algorithm: rtska, metric: sinr-loss, scenario.array: coprime }
    at-least: 10
  - claim: Coupling of 0.1 or more harms a ridge model less on the coprime array than on the uniform one
    measure: mean loss of prior-only, coprime less uniform (dB)
    of: { algorithm: prior-only, metric: sinr-loss, scenario.array: coprime, scenario.coupling.magnitude: { from: 0.1 } }
    minus: { algorithm: prior-only, metric: sinr-loss, scenario.array: uniform }
    at-most: 0
