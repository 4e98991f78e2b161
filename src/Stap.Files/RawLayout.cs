namespace Stap.Files;

/// <summary>Describes a file of interleaved samples: a real and an imaginary part in turn, or two of each.</summary>
/// <param name="Shape">The axis lengths, in complex samples.</param>
/// <param name="SampleType">The type of each I and each Q.</param>
/// <param name="ByteOrder">The byte order of each I and each Q.</param>
/// <param name="MemoryOrder">Which axis runs fastest in the file.</param>
/// <param name="HeaderBytes">How many bytes precede the samples.</param>
/// <param name="Interleave">The order of the parts.</param>
internal sealed record RawLayout(
    IReadOnlyList<int> Shape,
    SampleType SampleType,
    ByteOrder ByteOrder = ByteOrder.Little,
    MemoryOrder MemoryOrder = MemoryOrder.C,
    long HeaderBytes = 0,
    Interleave Interleave = Interleave.Iq
);

internal enum Interleave
{
    Iq,
    Iiqq,
}
