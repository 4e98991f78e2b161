title: Where robust-sbl holds and fails
description: >-
  Larger faults than the benchmark's, and scenes outside its model.
seed: 1618
trials: 8
algorithms: [robust-sbl, lsmi]
metrics: [sinr-loss]
sweep:
  scenario:
    cases:
      crab 60° wrong: { knowledge: { measured-crab-deg: 60 } }
      speed 60% wrong: { knowledge: { measured-speed-mps: 200 } }
      gale: { clutter: { motion-mps: 8 } }
      large channel errors: { channel-errors: { gain: 0.2, phase-deg: 20 } }
      strong coupling: { coupling: { magnitude: 0.3, phase-deg: 20 } }
      large position errors: { position-errors: 0.12 }
      wide band: { bandwidth-hz: 480e6 }
      80 dB of clutter: { clutter: { cnr-db: 80 }, channel-errors: { gain: 0.03, phase-deg: 2 }, position-errors: 0.04 }
      no navigation: { knowledge: { measured-speed-mps: 0 } }
      strong target in training: { heterogeneity: { targets: 1, target-snr-db: 30 } }
      range dependence: { platform: { crab-deg: 90, height-m: 4000, range-m: 5200 }, range-cells: { spacing-m: 10, guard: 1 } }
  scenario.training: [5, 200]
  scenario.target.doppler: [-0.45, -0.35, -0.25, 0.25, 0.35, 0.45]
ranking: { mean-over: [scenario.target.doppler], across: scenario, panels: [scenario.training] }
