title: RTSKA-RD-SA-STAP and its rivals, from five training samples
description: >-
  The paper's scenario: a (2, 3) coprime array, 18 pulses and 40 dB of clutter, with the speed known
  to 2 m/s and the crab angle to 1°.
trials: 50
algorithms:
  - rtska
  - { type: optimum, label: reduced-optimum, domain: reduced-virtual }
  - optimum
  - ridge-sbl
  - lsmi
  - matched
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 41 }
metrics: [sinr, required-snr]
