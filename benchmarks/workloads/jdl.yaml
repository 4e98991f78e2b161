scenario: { training: 40 }
algorithms: [jdl]
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 101 }
