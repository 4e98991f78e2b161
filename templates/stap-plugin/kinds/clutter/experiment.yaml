# yaml-language-server: $schema=stap.schema.json
# Write that file with: stap schema --plugins . > stap.schema.json
trials: 20
scenario:
  clutter: my-clutter
algorithms: [rtska, lsmi]
sweep:
  scenario.clutter.shape: [0.3, 2, 100]
metrics: [required-snr]
