title: Hard scenes
description: >-
  Our own study, with 100 trials and 5 samples: each scene changes one thing in the paper's scenario, except that the
  back lobe needs a crab angle to show.
trials: 100
algorithms:
  - rtska
  - fd-sa-stap
  - vs-pc
  - iname-ka
  - { type: lsmi, label: lsmi with 100 samples, scenario: { training: 100 } }
  - { type: mdt, label: mdt with 100 samples, scenario: { training: 100 } }
  - matched
  - prior-only
  - ridge-sbl
  - { type: ridge-sbl, label: ridge-sbl calibrated, calibrate: true }
  - { type: ridge-sbl, label: ridge-sbl all options, calibrate: true, protect-target: true, dictionary: { back-lobe: true } }
  - optimum
metrics: [required-snr, sinr-loss]
sweep:
  scenario:
    cases:
      clean: {}
      jammer: { jammers: [{ azimuth-deg: 25, jnr-db: 35 }] }
      channel errors: { channel-errors: { gain: 0.03, phase-deg: 2 } }
      jammer and channel errors: { jammers: [{ azimuth-deg: 25, jnr-db: 35 }], channel-errors: { gain: 0.03, phase-deg: 2 } }
      clutter motion: { clutter: { motion-mps: 2 } }
      back lobe: { platform: { crab-deg: 10 }, clutter: { element-pattern: cosine, back-lobe-db: -10 } }
      varying power: { heterogeneity: { power-spread-db: 10 } }
      discretes: { heterogeneity: { discrete-rate: 0.2, discrete-db: 50 } }
      target in training: { heterogeneity: { targets: 1, target-snr-db: 10 } }
figures:
  - { title: Required SNR, where: { metric: required-snr }, panels: [scenario] }
claims:
  - claim: "Ours: calibrated ridge-sbl is near the optimum with jammers and channel errors"
    measure: largest SINR loss (dB)
    of:
      algorithm: ridge-sbl calibrated
      metric: sinr-loss
      scenario: [clean, jammer, channel errors, jammer and channel errors]
    take: max
    at-most: 0.5
