title: All algorithms with known covariance
description: >-
  The paper's figure 12. It runs its physical baselines on a six-element uniform array (ULA), so they are shown on both
  arrays. ridge-sbl is our own.
scenario: { training: known }
algorithms:
  - rtska
  - fd-sa-stap
  - vs-pc
  - iname-ka
  - pc
  - jdl
  - mdt
  - ridge-sbl
  - { type: iname-ka, label: iname-ka on ULA, scenario: &ula { array: { type: ula, sensors: 6 } } }
  - { type: pc, label: pc on ULA, scenario: *ula }
  - { type: jdl, label: jdl on ULA, scenario: *ula }
  - { type: mdt, label: mdt on ULA, scenario: *ula }
  - { type: optimum, label: Direct OPT on ULA, scenario: *ula }
  - { type: optimum, label: Direct OPT }
  - { type: optimum, label: Proposed OPT, domain: reduced-virtual }
  - { type: optimum, label: CPA V OPT, domain: virtual }
  - { type: optimum, label: VS OPT, domain: smoothed-virtual }
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - title: Known covariance, as the paper compares them
    where:
      metric: sinr
      algorithm: [rtska, fd-sa-stap, vs-pc, iname-ka on ULA, pc on ULA, jdl on ULA, mdt on ULA, Direct OPT on ULA]
    y-min: -30
  - title: Known covariance, all on the coprime array
    where:
      metric: sinr
      algorithm: [rtska, fd-sa-stap, vs-pc, iname-ka, pc, jdl, mdt, ridge-sbl, Direct OPT]
    y-min: -30
  - title: Known covariance, the optimum of each domain
    where: { algorithm: [Proposed OPT, CPA V OPT, VS OPT, Direct OPT, Direct OPT on ULA] }
    y-min: -30
claims:
  - claim: With known covariance, RTSKA scores above the physical and smoothed optima
    measure: least lead at Doppler 1/6, each in its own domain (dB)
    of: { algorithm: rtska, scenario.target.doppler: 1/6 }
    minus: { algorithm: [Direct OPT, Direct OPT on ULA, VS OPT] }
    take: min
    at-least: 0
