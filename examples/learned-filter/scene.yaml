title: A learned prior against loaded SMI
seed: 1
trials: 50
scenario: { pulses: 8, training: 5, channel-errors: { gain: 0.03, phase-deg: 2 } }
algorithms: [lsmi, optimum]
metrics: [sinr-loss]
