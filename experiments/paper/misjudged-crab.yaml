title: Misjudged crab error
description: >-
  The paper's figure 10(b): the algorithm is told an error range that is Gaussian around the true one.
  A negative draw counts by its size.
algorithms:
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - rtska
sweep:
  algorithms.rtska.scenario.knowledge.crab-error-deg: [0.5, 1, 2]
  scenario.knowledge.crab-misjudgement: { from: 0, to: 1, points: 11 }
figures:
  - { title: Misjudged crab error, x-label: Standard deviation of the assumed Δψ over the true Δψ }
claims:
  - claim: Misjudging the crab range by 100% costs only 1.5 dB
    measure: largest loss of SINR (dB)
    of: { algorithm: rtska, scenario.knowledge.crab-misjudgement: 0 }
    minus: { algorithm: rtska, scenario.knowledge.crab-misjudgement: 1 }
    take: max
    at-most: 1.5
