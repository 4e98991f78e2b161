# The setup of simulated scene 9e2bb5b039b27081.
# Target in cell 24: Doppler 0.25, spatial 0, 20 dB.
title: Targets in a simulated cube
recording:
  axes: [range, channel, pulse, cpi]
  noise-power: 1
scenario:
  array: { type: ula, sensors: 3 }
  pulses: 4
  prf-hz: 4000
  wavelength-m: 0.125
  spacing-m: 0.0625
  platform:  # as navigation measured it in each CPI
    speed-mps: [126.545, 125.938]
    crab-deg: [-0.401, 0.603]
    elevation-deg: 0
  knowledge: { speed-error-mps: 2, crab-error-deg: 1 }
  training: 16
  guard: 2
  target:
    doppler: [-0.25, 0, 0.25]
    spatial: [0]
algorithms: [lsmi, ridge-sbl, rtska, optimum]
cfar: { cells: 16 }
