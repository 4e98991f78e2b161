title: Number of atoms
description: "The paper's figure 9: two to five azimuths for each lag, with known covariance."
scenario: { training: known }
algorithms:
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - { type: rtska, label: 2 N_v azimuths, dictionary: { azimuths-per-lag: 2 } }
  - { type: rtska, label: 3 N_v azimuths, dictionary: { azimuths-per-lag: 3 } }
  - { type: rtska, label: 4 N_v azimuths, dictionary: { azimuths-per-lag: 4 } }
  - { type: rtska, label: 5 N_v azimuths }
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - { title: Number of atoms, y-min: -30 }
claims:
  - claim: Fails with 2 N_v azimuths
    measure: SINR below that with 5 N_v, at Doppler 1/6 (dB)
    of: { algorithm: 5 N_v azimuths, scenario.target.doppler: 1/6 }
    minus: { algorithm: 2 N_v azimuths }
    at-least: 6
  - claim: Gains little beyond 4 N_v azimuths
    measure: mean gain from 4 N_v to 5 N_v, Doppler 0.1 to 0.5 (dB)
    of: { algorithm: 5 N_v azimuths, scenario.target.doppler: { from: 0.1 } }
    minus: { algorithm: 4 N_v azimuths }
    at-most: 1.5
