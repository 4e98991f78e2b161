title: Coprime pulses
description: >-
  The coprime array with 18 even pulses, with 10 coprime ones over a dwell of 26, and with 10 even ones, from 100 samples. The
  virtual methods work on the difference set of the pulse times.
trials: 100
scenario: { training: 100 }
algorithms: [optimum, lsmi, ridge-sbl, rtska, vs-pc]
metrics: [sinr, required-snr]
sweep:
  scenario.pulse-times:
    cases:
      18 even: { from: 0, to: 17, points: 18 }
      10 coprime: { type: coprime, n1: 3, n2: 5 }
      10 even: { from: 0, to: 9, points: 10 }
  scenario.target.doppler: { from: 0, to: 0.5, points: 26 }
