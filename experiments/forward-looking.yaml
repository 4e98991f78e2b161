title: A forward-looking array
description: >-
  The paper's radar turned to look along the track, from a height of 4 km at ground 5.2 km away. Its 200 training cells reach
  1 km to each side, so their clutter lies at other Doppler frequencies than that of the cell under test, which is at 0.32.
  lsmi-one-ring is the control: all its cells are drawn from the ring of the cell under test, which no real radar can have.
trials: 50
scenario:
  platform: { crab-deg: 90, height-m: 4000, range-m: 5200 }
  range-cells: { spacing-m: 10, guard: 1 }
  training: 200
algorithms:
  - { type: lsmi, label: lsmi-one-ring, scenario: { range-cells: null } }
  - lsmi
  - { type: compensated, filter: lsmi }
metrics: [sinr-loss]
sweep:
  scenario:
    cases:
      isotropic: {}
      beam: { transmit: { azimuth-deg: 0 }, clutter: { element-pattern: cosine } }
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - { title: Loss from range dependence, x: scenario.target.doppler, panels: [scenario] }
claims:
  - claim: At the paper's target, range dependence costs loaded SMI at least 30 dB
    measure: least loss against one ring (dB)
    of: { algorithm: lsmi, scenario.target.doppler: 1/6 }
    minus: { algorithm: lsmi-one-ring }
    take: min
    at-least: 30
  - claim: With a transmit beam, compensation leaves less than half of those 30 dB
    measure: loss against one ring (dB)
    of: { algorithm: compensated, scenario: beam, scenario.target.doppler: 1/6 }
    minus: { algorithm: lsmi-one-ring }
    at-most: 15
  - claim: With a transmit beam, compensation costs under 3 dB at any Doppler
    measure: largest loss against lsmi (dB)
    of: { algorithm: compensated, scenario: beam }
    minus: { algorithm: lsmi }
    take: max
    at-most: 3
  - claim: With a transmit beam, compensation comes within 3 dB of one ring at every Doppler
    measure: largest loss against one ring (dB)
    of: { algorithm: compensated, scenario: beam }
    minus: { algorithm: lsmi-one-ring }
    take: max
    at-most: 3
