title: Misjudged speed error
description: >-
  The paper's figure 10(a): the algorithm is told an error range that is Gaussian around the true one.
  A negative draw counts by its size.
algorithms:
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - rtska
sweep:
  algorithms.rtska.scenario.knowledge.speed-error-mps: [1, 2, 4]
  scenario.knowledge.speed-misjudgement: { from: 0, to: 1, points: 11 }
figures:
  - { title: Misjudged speed error, x-label: Standard deviation of the assumed Δv over the true Δv }
claims:
  - claim: The SINR is constant while the speed range is misjudged by up to 60%
    measure: spread of the SINR at Δv = 2 m/s (dB)
    of:
      algorithm: rtska
      algorithms.rtska.scenario.knowledge.speed-error-mps: 2
      scenario.knowledge.speed-misjudgement: { to: 0.6 }
    take: spread
    at-most: 0.5
