title: All algorithms against training samples
description: "The paper's figure 13, at Doppler 1/6, with the physical baselines on both arrays. ridge-sbl is our own."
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
metrics: [sinr, required-snr]
sweep:
  scenario.training: [1, 2, 5, 10, 20, 50, 100, 200]
figures:
  - title: Training samples, as the paper compares them
    where:
      metric: sinr
      algorithm: [rtska, fd-sa-stap, vs-pc, iname-ka on ULA, pc on ULA, jdl on ULA, mdt on ULA, Direct OPT on ULA]
  - title: Training samples, all on the coprime array
    where:
      metric: sinr
      algorithm: &coprime [rtska, fd-sa-stap, vs-pc, iname-ka, pc, jdl, mdt, ridge-sbl, Direct OPT]
  - title: Training samples, on one real cell
    where: { metric: required-snr, algorithm: *coprime }
claims:
  - claim: Works from one training sample
    measure: SINR at 1 sample below that at 200 (dB)
    of: { algorithm: rtska, metric: sinr, scenario.training: 200 }
    minus: { algorithm: rtska, metric: sinr, scenario.training: 1 }
    at-most: 1.5
  - claim: FD-SA-STAP is poor with very few samples
    measure: SINR at 5 samples below that at 200 (dB)
    of: { algorithm: fd-sa-stap, metric: sinr, scenario.training: 200 }
    minus: { algorithm: fd-sa-stap, metric: sinr, scenario.training: 5 }
    at-least: 6
  - claim: With up to 10 samples, RTSKA scores above the paper's rivals
    measure: least lead in SINR, each in its own domain (dB)
    of: { algorithm: rtska, metric: sinr, scenario.training: { to: 10 } }
    minus: { algorithm: &rivals [fd-sa-stap, vs-pc, iname-ka on ULA, pc on ULA, jdl on ULA, mdt on ULA], metric: sinr }
    take: min
    at-least: 0
  - claim: With 5 samples, RTSKA suppresses clutter better than those rivals on a real cell
    measure: required SNR above the best rival's (dB)
    of: { algorithm: rtska, metric: required-snr, scenario.training: 5 }
    minus: { algorithm: *rivals, metric: required-snr }
    take: max
    at-most: 0
