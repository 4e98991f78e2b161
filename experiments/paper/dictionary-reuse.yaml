title: Dictionary reuse over consecutive CPIs
description: >-
  The scheme of the paper's figure 4, over 20 CPIs of a drifting platform. The dictionary and the rank are kept while the
  measured speed and crab angle stay inside the error ranges around the values that they were built for. Each CPI
  has its own measurement errors, so there are rebuilds even with no drift in speed.
scenario:
  cpis: { count: 20, crab-drift-deg: 0.02 }
algorithms:
  - { type: rtska, label: reused }
  - { type: rtska, label: always rebuilt, scenario: { cpis: { reuse: false } } }
metrics: [rebuilds, time, sinr]
sweep:
  scenario.cpis.speed-drift-mps: [0, 0.25, 0.5, 1, 2]
figures:
  - { title: Rebuilds, where: { metric: rebuilds }, x-label: Speed drift per CPI (m/s), y-min: 0 }
  - { title: Time with reuse, where: { metric: time }, x-label: Speed drift per CPI (m/s), y-min: 0 }
  - { title: SINR with reuse, where: { metric: sinr }, x-label: Speed drift per CPI (m/s) }
claims:
  - claim: Reusing the dictionary costs little SINR
    measure: largest loss (dB)
    of: { algorithm: always rebuilt, metric: sinr }
    minus: { algorithm: reused, metric: sinr }
    take: max
    at-most: 1.5
  - claim: Reusing the dictionary saves time
    measure: time saved per design with no drift in speed (ms)
    of: { algorithm: always rebuilt, metric: time, scenario.cpis.speed-drift-mps: 0 }
    minus: { algorithm: reused, metric: time }
    at-least: 0
