scenario: { training: 200 }
algorithms: [lsmi]
