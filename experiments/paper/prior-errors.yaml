title: Errors in the prior knowledge
description: "The paper's figure 7: four pairs of error ranges for the speed and the crab angle, with five samples."
algorithms:
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - { type: rtska, label: "1 m/s, 1°", scenario: { knowledge: { speed-error-mps: 1, crab-error-deg: 1 } } }
  - { type: rtska, label: "1 m/s, 5°", scenario: { knowledge: { speed-error-mps: 1, crab-error-deg: 5 } } }
  - { type: rtska, label: "3 m/s, 0.5°", scenario: { knowledge: { speed-error-mps: 3, crab-error-deg: 0.5 } } }
  - { type: rtska, label: "4 m/s, 0.5°", scenario: { knowledge: { speed-error-mps: 4, crab-error-deg: 0.5 } } }
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - { title: Errors in the prior knowledge, y-min: -30 }
claims:
  - claim: Robust in all four cases of prior errors
    measure: spread of the SINR at Doppler 1/6 (dB)
    of: { algorithm: ["1 m/s, 1°", "1 m/s, 5°", "3 m/s, 0.5°", "4 m/s, 0.5°"], scenario.target.doppler: 1/6 }
    take: spread
    at-most: 1.5
  - claim: Robust in the three cases with at most 1° of crab error
    measure: spread of the SINR at Doppler 1/6 (dB)
    of: { algorithm: ["1 m/s, 1°", "3 m/s, 0.5°", "4 m/s, 0.5°"], scenario.target.doppler: 1/6 }
    take: spread
    at-most: 1.5
