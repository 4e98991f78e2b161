trials: 60
algorithms: [rtska, { type: ridge-sbl, solver: { type: sbl, iterations: 20, tolerance: 0 } }, lsmi, pc]
metrics: [time]
sweep:
  scenario:
    cases:
      warm-up: { training: 200 } # The runtime compiles its fast code during this one, which is not shown.
      6 sensors 18 pulses 5 samples: {}
      10 sensors: { array: { n1: 3, n2: 5 } }
      16 sensors: { array: { n1: 5, n2: 7 } }
      36 pulses: { pulses: 36 }
      72 pulses: { pulses: 72 }
      100 samples: { training: 100 }
      1000 samples: { training: 1000 }
