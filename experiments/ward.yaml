title: Ward's scene
description: >-
  The example of J. Ward, Space-Time Adaptive Processing for Airborne Radar (Lincoln Laboratory report 1015): 18 elements
  and 18 pulses at 450 MHz, with a transmit beam and two jammers. One cycle per pulse is 300 Hz. The claims compare the
  optimum with I. Konsoulas's independent script for the report's figure 25.
trials: 1
scenario:
  array: { type: ula, sensors: 18 }
  pulses: 18
  prf-hz: 300
  wavelength-m: 299792458/450e6
  platform: { speed-mps: 299792458/6e6, height-m: 9000, range-m: 130000 } # A slope of 1.
  clutter: { cnr-db: 47.06, element-pattern: cosine, back-lobe-db: -60 }
  transmit: { azimuth-deg: 0 }
  jammers:
    - { azimuth-deg: -40, jnr-db: 34.2 }
    - { azimuth-deg: 25, jnr-db: 35.7 }
  training: known
algorithms: [optimum, jdl, mdt, matched]
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - { title: SINR against Doppler, where: { metric: sinr }, y-min: -50 }
claims:
  - claim: At 0 Hz the optimum is -42.55 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 0 }
    at-least: -42.60
    at-most: -42.50
  - claim: At 5 Hz the optimum is 16.40 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 5/300 }
    at-least: 16.35
    at-most: 16.45
  - claim: At 10 Hz the optimum is 21.45 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 10/300 }
    at-least: 21.40
    at-most: 21.50
  - claim: At 20 Hz the optimum is 24.24 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 20/300 }
    at-least: 24.19
    at-most: 24.29
  - claim: At 50 Hz the optimum is 24.90 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 50/300 }
    at-least: 24.85
    at-most: 24.95
  - claim: At 100 Hz the optimum is 25.00 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 100/300 }
    at-least: 24.95
    at-most: 25.05
  - claim: At 150 Hz the optimum is 25.02 dB
    measure: SINR (dB)
    of: { algorithm: optimum, scenario.target.doppler: 150/300 }
    at-least: 24.97
    at-most: 25.07
