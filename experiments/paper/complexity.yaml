title: Complexity
description: >-
  The paper's table IV, as measured time for one target with 100 samples. The time includes all that an algorithm
  does for new data and a new measurement of the platform. There are 20 trials, as the paper gives no count.
trials: 20
scenario: { training: 100 }
algorithms: [rtska, fd-sa-stap, vs-pc, iname-ka, pc, jdl, mdt, ridge-sbl]
metrics: [time]
sweep:
  scenario.array:
    cases:
      4 sensors: { type: coprime, n1: 1, n2: 3 }
      6 sensors: { type: coprime, n1: 2, n2: 3 }
      10 sensors: { type: coprime, n1: 3, n2: 5 }
  scenario.pulses: [6, 12, 18, 24]
figures:
  - { title: Time per design, panels: [scenario.array], log-y: true }
claims:
  - claim: Less work than FD-SA-STAP
    measure: time saved per design at the paper's size (ms)
    of: { algorithm: fd-sa-stap, scenario.array: 6 sensors, scenario.pulses: 18 }
    minus: { algorithm: rtska }
    at-least: 0
  - claim: More work than mDT, JDL, PC and InAME-KA
    measure: least extra time per design at the paper's size (ms)
    of: { algorithm: rtska, scenario.array: 6 sensors, scenario.pulses: 18 }
    minus: { algorithm: [mdt, jdl, pc, iname-ka] }
    take: min
    at-least: 0
