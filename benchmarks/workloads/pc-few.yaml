scenario: { training: 10 }
algorithms: [{ type: pc, rank: { type: fixed, value: 27 } }]
