using PureHDF;

namespace Stap.Files;

/// <summary>Describes how an HDF5 dataset stores its samples.</summary>
internal static class Hdf5Types
{
    private const int LargestElementBytes = 32;

    /// <summary>The layout of a real number or a pair of complex fields, or null for any other type.</summary>
    public static ElementLayout? Element(IH5DataType type)
    {
        if (type.Class != H5DataTypeClass.Compound)
        {
            return Encoding(type) is { } encoding ? ElementLayout.RealOnly(encoding) : null;
        }

        if (type.Size > LargestElementBytes || type.Compound.Members is not [var first, var second])
        {
            return null;
        }

        var (real, imaginary) = ElementLayout.AreComplexFields(first.Name, second.Name) ? (first, second) : (second, first);
        return
            ElementLayout.AreComplexFields(real.Name, imaginary.Name)
            && Part(real, type.Size) is { } realPart
            && Part(imaginary, type.Size) is { } imaginaryPart
            ? new(type.Size, realPart, imaginaryPart)
            : null;
    }

    /// <summary>What to call a type that has no <see cref="Element"/>.</summary>
    public static string KindOf(IH5DataType type) =>
        type.Class switch
        {
            H5DataTypeClass.String or H5DataTypeClass.VariableLength => "string",
            H5DataTypeClass.Compound => "record",
            H5DataTypeClass.Enumerated => "enum",
            _ => "unknown",
        };

    private static ElementLayout.Part? Part(CompoundMember member, int elementSize) =>
        Encoding(member.Type) is { } encoding && member.Offset >= 0 && member.Offset <= elementSize - encoding.Size
            ? new(member.Offset, encoding)
            : null;

    private static SampleEncoding? Encoding(IH5DataType type)
    {
        var sampleType = type.Class switch
        {
            H5DataTypeClass.FixedPoint => SampleTypes.Find(type.FixedPoint.IsSigned ? 'i' : 'u', type.Size),
            H5DataTypeClass.FloatingPoint => SampleTypes.Find('f', type.Size),
            _ => null,
        };
        return sampleType is null || Hdf5Internals.OrderOf(type) is not { } order ? null : new(sampleType.Value, order);
    }
}
