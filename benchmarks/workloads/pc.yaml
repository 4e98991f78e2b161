scenario: { training: 200 }
algorithms: [pc] # It estimates the rank in each trial, where the reference is told it.
