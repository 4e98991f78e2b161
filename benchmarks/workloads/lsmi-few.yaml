scenario: { training: 10 }
algorithms: [lsmi]
