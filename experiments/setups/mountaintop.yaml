# It looks where the target of t38pre01v1_cpi_6.mat was injected.
title: The DARPA Mountain Top radar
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
  target: { doppler: [0.25], spatial: [0.125] }
algorithms: [lsmi]
