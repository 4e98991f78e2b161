title: Doppler offsets
description: "The paper's figure 8: the number M_e of atoms across the Doppler uncertainty, with five samples."
algorithms:
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - { type: rtska, label: M_e = 5, dictionary: { offsets: 5 }, rank: { offsets: 5 } }
  - { type: rtska, label: M_e = 8, dictionary: { offsets: 8 }, rank: { offsets: 8 } }
  - { type: rtska, label: M_e = 12, dictionary: { offsets: 12 }, rank: { offsets: 12 } }
  - { type: rtska, label: M_e = 15 }
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - { title: Doppler offsets, y-min: -30 }
claims:
  - claim: Insensitive to M_e
    measure: spread of the SINR at Doppler 1/6 (dB)
    of: { algorithm: [M_e = 5, M_e = 8, M_e = 12, M_e = 15], scenario.target.doppler: 1/6 }
    take: spread
    at-most: 1.5
