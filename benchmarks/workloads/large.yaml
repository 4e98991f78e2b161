trials: 2
scenario:
  array: { type: coprime, n1: 5, n2: 7 }
  pulses: 64
algorithms: [rtska, ridge-sbl, lsmi]
