# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
algorithms:
  - rtska
  - { type: rtska, label: my-solver, solver: my-solver }
metrics: [sinr, time]
