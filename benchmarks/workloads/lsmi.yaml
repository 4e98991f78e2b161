trials: 20000
scenario: { training: 200 }
algorithms: [lsmi]
