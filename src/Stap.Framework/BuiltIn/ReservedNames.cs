// The names of release 1.0, which no plugin could ever take. Add none: a user's plugin may already have any other.
[assembly: Stap.GivesWay(
    "IDomainSelector physical smoothed-virtual virtual",
    "IWeightRule mvdr projection",
    "IArrayGeometry coprime custom nested ula",
    "IClutterModel patches",
    "IMetric clutter-rank eigenvalue iterations mdv pd rank rebuilds required-snr",
    "IMetric sinr sinr-loss snapshot-error time usable-doppler"
)]
