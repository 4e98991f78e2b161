algorithms:
  - { type: ridge-sbl, solver: { type: sbl, iterations: 20, tolerance: 0 } } # Always all 20, as in the reference.
