# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
algorithms:
  - rtska
  - my-filter
  - { type: my-filter, label: heavy-loading, loading: 1e4 }
sweep:
  scenario.training: [5, 20, 100]
metrics: [required-snr]
