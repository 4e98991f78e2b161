# For t38pre01v1_cpi_6.mat, with stap3001v1.mat in the same folder. The cells and looks are those of mountaintop-ranking.
title: Every algorithm on Mountain Top, with a jammer
description: >-
  The first CPI of stap3001, which has a jammer at a spatial frequency of 0.32, is added to the clutter of t38pre01.
  The SNR is that of a steady target, found half of the time at a measured false-alarm rate of 1e-3.
add: { data: stap3001v1.mat }
recording:
  variable: cpi1
  axes: [pulse*range, channel]
  chirp: { duration-us: 100, bandwidth-mhz: 0.5, sample-rate-mhz: 1 }
  noise-power: 1.5e5
scenario:
  array: { type: ula, sensors: 14 }
  pulses: 16
  prf-hz: 625
  wavelength-m: 0.6892
  spacing-m: 0.3448
  platform: { speed-mps: 95.5, crab-deg: 162.8 }
  training: 40
  guard: 3
  target: { spatial: [-0.25, -0.125, 0, 0.125, 0.25] }
test-cells: { from: 1, to: 300, except: [{ from: 140, to: 156 }] }
injected-targets: 4096
algorithms: all
sweep:
  recording.channels: { cases: { uniform 14: [], coprime 6: [1, 3, 4, 5, 7, 10] } }
metrics: [required-snr, residual]
baseline: lsmi
