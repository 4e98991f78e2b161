namespace Stap.Conformance;

/// <summary>What every component must satisfy, in the order of reports.</summary>
internal enum Check
{
    /// <summary>It serves at least one case, and throws nothing but a skip.</summary>
    Runs,

    /// <summary>Its results have the size, the sign and the owner that the contract says.</summary>
    Sizes,
    Finite,

    /// <summary>Its results agree with each other, where the contract gives two ways to one value.</summary>
    Consistent,
    InputsUnchanged,
    Deterministic,
    ThreadSafe,

    /// <summary>Its defaults are valid, and it works with the awkward values that its options accept.</summary>
    Options,
}
