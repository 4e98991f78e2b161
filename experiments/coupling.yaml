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
