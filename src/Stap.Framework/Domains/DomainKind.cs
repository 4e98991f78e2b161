namespace Stap;

/// <summary>The spaces that a filter can work in. SINR is comparable only within one of them.</summary>
public enum DomainKind
{
    /// <summary>The snapshots themselves.</summary>
    Physical,

    /// <summary>The means of the covariance over equal lags.</summary>
    Virtual,

    /// <summary>The virtual domain in a few Doppler bins.</summary>
    ReducedVirtual,

    /// <summary>Windows on the contiguous lags, which act as snapshots of a filled uniform array.</summary>
    SmoothedVirtual,
}
