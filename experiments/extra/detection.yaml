title: Detection on one real cell
description: >-
  Our own study, with 200 trials: a Swerling 1 target at Doppler 1/6, at a false-alarm rate of 0.001. Unlike SINR, this
  compares filters of all domains. The two DPCA cancellers need a uniform array, and smi needs 108 samples.
trials: 200
algorithms:
  - rtska
  - fd-sa-stap
  - vs-pc
  - iname-ka
  - pc
  - jdl
  - mdt
  - smi
  - lsmi
  - matched
  - ridge-sbl
  - prior-only
  - optimum
  - { type: dpca, label: dpca on ULA, scenario: &ula { array: { type: ula, sensors: 6 } } }
  - { type: adpca, label: adpca on ULA, scenario: *ula }
metrics: [required-snr, pd]
sweep:
  scenario.training: [5, 200]
  metrics.pd.snr-db: { from: -25, to: 45, points: 29 }
figures:
  - { title: Required SNR, where: { metric: required-snr, metrics.pd.snr-db: 0 }, panels: [scenario.training] }
  - { title: Detection, where: { metric: pd }, panels: [scenario.training], x-label: SNR at each sensor and pulse (dB) }
claims:
  - claim: "Ours: on a real cell, RTSKA detects better than no adaptation at all"
    measure: required SNR below the matched filter's, 5 samples (dB)
    of: { algorithm: matched, metric: required-snr, scenario.training: 5 }
    minus: { algorithm: rtska, metric: required-snr }
    at-least: 0
  - claim: "Ours: ridge-sbl is near the optimum from 5 samples"
    measure: required SNR above the optimum's (dB)
    of: { algorithm: ridge-sbl, metric: required-snr, scenario.training: 5 }
    minus: { algorithm: optimum, metric: required-snr }
    at-most: 0.5
