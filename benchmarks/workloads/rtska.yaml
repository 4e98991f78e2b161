trials: 500
algorithms: [rtska]
sweep:
  scenario.target.doppler: { from: -0.5, to: 0.5, points: 101 }
