title: Clutter rank
description: >-
  The paper's figure 5: the rank rules over the true eigenspectrum, with 10 sensors and 10 pulses. The errors are
  5 m/s and 4°, and each rule's mark is its mean over the measurements. BT and EBT assume a side-looking array.
scenario: { pulses: 10, training: 1 }
algorithms: [{ type: matched, label: eigenspectrum }] # Any algorithm will do: these metrics depend on the scene alone.
metrics:
  - eigenvalue
  - { type: clutter-rank, label: above noise }
  - { type: clutter-rank, label: robust rule, rank: robust }
  - { type: clutter-rank, label: BT, rank: brennan }
  - { type: clutter-rank, label: EBT, rank: ebt }
sweep:
  scenario.array:
    cases:
      uniform: { type: ula, sensors: 10 }
      coprime: { type: coprime, n1: 3, n2: 5 }
  scenario.knowledge:
    cases:
      no errors: { speed-error-mps: 0, crab-error-deg: 0 }
      with errors: { speed-error-mps: 5, crab-error-deg: 4 }
  scenario.platform.speed-mps:
    cases: { slope 0.6: 75, slope 1: 125 }
  scenario.platform.crab-deg: [0, 90]
  metrics.eigenvalue.index: { from: 1, to: 50, points: 50 }
figures:
  - title: Rank
    x-label: Eigenvalue index
    panels: [scenario.array, scenario.knowledge, scenario.platform.speed-mps, scenario.platform.crab-deg]
    marks: [above noise, robust rule, BT, EBT]
claims:
  - claim: The rank rule equals BT on a side-looking uniform array
    measure: largest difference
    of: { metric: robust rule, scenario.array: uniform, scenario.knowledge: no errors, scenario.platform.crab-deg: 0 }
    minus: { metric: BT }
    take: farthest
    at-most: 0.01
  - claim: The rank rule equals EBT on a side-looking coprime array
    measure: largest difference
    of: { metric: robust rule, scenario.array: coprime, scenario.knowledge: no errors, scenario.platform.crab-deg: 0 }
    minus: { metric: EBT }
    take: farthest
    at-most: 0.01
  - claim: The rank rule is satisfactory with errors, side-looking
    measure: largest miss of the count above noise
    of: { metric: robust rule, scenario.knowledge: with errors, scenario.platform.crab-deg: 0 }
    minus: { metric: above noise }
    take: farthest
    at-most: 5
  - claim: The rank rule is satisfactory at 90° of crab
    measure: largest miss of the count above noise
    of: { metric: robust rule, scenario.platform.crab-deg: 90 }
    minus: { metric: above noise }
    take: farthest
    at-most: 5
