# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
scenario: { training: 40, heterogeneity: { targets: 2, target-snr-db: 55 } }
algorithms:
  - rtska
  - lsmi
  - { type: lsmi, label: my-selection, selection: my-selection }
metrics: [sinr]
