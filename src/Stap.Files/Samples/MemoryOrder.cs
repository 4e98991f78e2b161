namespace Stap.Files;

internal enum MemoryOrder
{
    /// <summary>Row-major: the last axis runs fastest.</summary>
    C,

    /// <summary>Column-major, as in MATLAB: the first axis runs fastest.</summary>
    Fortran,
}
