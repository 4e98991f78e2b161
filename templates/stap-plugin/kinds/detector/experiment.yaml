# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
test-cells: 500
scenario: { training: 60 }
cfar: { pfa: 1e-2 }
detector: ca
algorithms:
  - rtska
  - lsmi
  - { type: lsmi, label: my-detector, detector: my-detector }
metrics: [false-alarm-rate, { type: required-snr, pfa: 1e-2 }]
