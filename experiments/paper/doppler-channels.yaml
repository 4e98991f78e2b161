title: Doppler channels
description: >-
  The paper's figure 11: m Doppler bins, with known covariance. Each reduced domain's optimum is drawn apart from
  the algorithm itself.
scenario: { training: known }
algorithms:
  - { type: optimum, label: CPA V OPT, domain: virtual }
  - { type: rtska, label: m = 1, domain: { bins: 1 } }
  - { type: rtska, label: m = 3, domain: { bins: 3 } }
  - { type: rtska, label: m = 5, domain: { bins: 5 } }
  - { type: rtska, label: m = 7, domain: { bins: 7 } }
  - { type: optimum, label: optimum at m = 1, domain: { type: reduced-virtual, bins: 1 } }
  - { type: optimum, label: optimum at m = 3, domain: { type: reduced-virtual, bins: 3 } }
  - { type: optimum, label: optimum at m = 5, domain: { type: reduced-virtual, bins: 5 } }
  - { type: optimum, label: optimum at m = 7, domain: { type: reduced-virtual, bins: 7 } }
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - title: Doppler channels, the algorithm
    where: { algorithm: [CPA V OPT, m = 1, m = 3, m = 5, m = 7] }
    y-min: -30
  - title: Doppler channels, the optimum
    where: { algorithm: [CPA V OPT, optimum at m = 1, optimum at m = 3, optimum at m = 5, optimum at m = 7] }
    y-min: -30
claims:
  - claim: One Doppler channel is bad
    measure: SINR below that of three, at Doppler 1/6 (dB)
    of: { algorithm: m = 3, scenario.target.doppler: 1/6 }
    minus: { algorithm: m = 1 }
    at-least: 6
  - claim: With m ≥ 3, the reduced optimum is about 2 dB from the virtual one
    measure: largest gap at Doppler 1/6 (dB)
    of: { algorithm: CPA V OPT, scenario.target.doppler: 1/6 }
    minus: { algorithm: [optimum at m = 3, optimum at m = 5, optimum at m = 7] }
    take: max
    at-most: 2.5
  - claim: With m = 3, the algorithm is about 2 dB from the virtual optimum
    measure: gap at Doppler 1/6 (dB)
    of: { algorithm: CPA V OPT, scenario.target.doppler: 1/6 }
    minus: { algorithm: m = 3 }
    at-most: 2.5
  - claim: Five or seven channels do slightly better than three
    measure: least gain at Doppler 1/6 (dB)
    of: { algorithm: [m = 5, m = 7], scenario.target.doppler: 1/6 }
    minus: { algorithm: m = 3 }
    take: min
    at-least: 0
