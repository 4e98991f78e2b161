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
claims:
  - claim: Next to the clutter, 10 coprime pulses beat 10 even ones
    measure: gain of the optimum at a Doppler of 0.02 (dB)
    of: { algorithm: optimum, metric: sinr, scenario.pulse-times: 10 coprime, scenario.target.doppler: 0.02 }
    minus: { algorithm: optimum, metric: sinr, scenario.pulse-times: 10 even }
    at-least: 0
  - claim: Away from the clutter, they cost the optimum less than 3 dB against 10 even ones
    measure: largest loss from a Doppler of 0.1 (dB)
    of: { algorithm: optimum, metric: sinr, scenario.pulse-times: 10 even, scenario.target.doppler: { from: 0.1 } }
    minus: { algorithm: optimum, metric: sinr, scenario.pulse-times: 10 coprime }
    take: max
    at-most: 3
  - claim: RTSKA on 10 coprime pulses needs at most 3 dB more SNR than on 18 even ones
    measure: mean added SNR from a Doppler of 0.1 (dB)
    of: { algorithm: rtska, metric: required-snr, scenario.pulse-times: 10 coprime, scenario.target.doppler: { from: 0.1 } }
    minus: { algorithm: rtska, metric: required-snr, scenario.pulse-times: 18 even }
    at-most: 3
