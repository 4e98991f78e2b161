# `stap simulate` writes these choices into the setup of each cube, with that cube's radar and platform.
title: Targets in a simulated cube
recording:
  axes: [range, channel, pulse, cpi]
scenario:
  training: 60
  guard: 2
  target: { doppler: { from: -0.5, to: 0.45, points: 20 }, spatial: [0] }
algorithms: [lsmi, ridge-sbl, matched]
