# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
algorithms:
  - rtska
  - { type: rtska, label: my-dictionary, dictionary: my-dictionary }
sweep:
  scenario.knowledge.speed-error-mps: [0, 2, 5]
