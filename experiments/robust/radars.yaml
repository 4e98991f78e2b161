title: robust-sbl on other radars
description: Other arrays and pulse trains, each with all faults of the benchmark's scene "several" at once.
seed: 1618
trials: 8
scenario:
  platform: { crab-deg: 20, range-m: 20000 }
  clutter: { motion-mps: 1, back-lobe-db: -20 }
  jammers: [{ azimuth-deg: 25, jnr-db: 35 }]
  coupling: { magnitude: 0.1, phase-deg: 60 }
  channel-errors: { gain: 0.03, phase-deg: 2 }
algorithms:
  - robust-sbl
  - lsmi
metrics: [sinr-loss]
sweep:
  scenario:
    cases:
      uniform 8 by 8: { array: { type: ula, sensors: 8 }, pulses: 8 }
      uniform 4 by 32: { array: { type: ula, sensors: 4 }, pulses: 32 }
      nested: { array: { type: nested, n1: 3, n2: 3 } }
      larger coprime: { array: { type: coprime, n1: 3, n2: 5 }, pulses: 12 }
      planar: { array: { type: planar, columns: 4, rows: 2 }, pulses: 12 }
      staggered pulses: { pulse-times: [0, 1.1, 2, 3.3, 4.1, 5.4, 6.2, 7, 8.3, 9.1, 10.4, 11] }
      coprime pulses: { pulse-times: { type: coprime, n1: 3, n2: 5 } }
      six pulses: { pulses: 6 }
  scenario.training: [5, 200]
  scenario.target.doppler: [-0.45, -0.35, -0.25, 0.25, 0.35, 0.45]
ranking: { mean-over: [scenario.target.doppler], across: scenario, panels: [scenario.training] }
