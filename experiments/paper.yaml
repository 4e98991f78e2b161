title: RTSKA-RD-SA-STAP, reproduced
description: >-
  Every study of Wang, Yang, Huang and de Lamare's "Study of Robust Two-Stage Reduced-Dimension Sparsity-Aware STAP
  with Coprime Arrays", and two of our own. The paper states most claims in words. The bound that stands for each is
  ours, and is shown beside the measured figure.
studies:
  - paper/clutter-rank
  - paper/snapshot-error
  - paper/prior-errors
  - paper/doppler-offsets
  - paper/atoms
  - paper/misjudged-speed
  - paper/misjudged-crab
  - paper/doppler-channels
  - paper/known-covariance
  - paper/training-samples
  - paper/doppler
  - paper/complexity
  - paper/dictionary-reuse
  - extra/detection
  - extra/robustness
