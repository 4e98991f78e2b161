title: All algorithms against Doppler
description: "The paper's figure 14, with 100 samples and the physical baselines on both arrays. ridge-sbl is our own."
scenario: { training: 100 }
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
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 61 }
figures:
  - title: 100 samples, as the paper compares them
    where:
      metric: sinr
      algorithm: [rtska, fd-sa-stap, vs-pc, iname-ka on ULA, pc on ULA, jdl on ULA, mdt on ULA, Direct OPT on ULA]
    y-min: -30
  - title: 100 samples, all on the coprime array
    where:
      metric: sinr
      algorithm: [rtska, fd-sa-stap, vs-pc, iname-ka, pc, jdl, mdt, ridge-sbl, Direct OPT]
    y-min: -30
claims:
  - claim: FD-SA-STAP does not work well with 100 samples
    measure: its mean SINR less RTSKA's, Doppler 0.1 to 0.5 (dB)
    of: { algorithm: fd-sa-stap, scenario.target.doppler: { from: 0.1 } }
    minus: { algorithm: rtska }
    at-most: 0
