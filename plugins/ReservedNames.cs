// The names of release 1.0, which no plugin could ever take. Add none: a user's plugin may already have any other.
[assembly: Stap.GivesWay(
    "IStapFilter adpca dpca fd-sa-stap iname-ka jdl lsmi matched mdt optimum pc prior-only ridge-sbl rtska smi vs-pc",
    "IDomainSelector reduced-virtual",
    "IDictionaryBuilder grid ridge",
    "ISparseSolver focuss lasso omp omp-like sbl",
    "IClutterRankEstimator brennan ebt eigenvalues fixed robust"
)]
