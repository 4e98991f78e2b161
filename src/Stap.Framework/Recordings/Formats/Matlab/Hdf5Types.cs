using System.Reflection;
using PureHDF;

namespace Stap.Recordings.Formats;

/// <summary>Describes how an HDF5 dataset stores its samples.</summary>
/// <remarks>PureHDF keeps byte order and external storage to itself, so they are read by reflection. Tests cover both.</remarks>
internal static class Hdf5Types
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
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
        return ElementLayout.AreComplexFields(real.Name, imaginary.Name)
            && Part(real, type.Size) is { } realPart && Part(imaginary, type.Size) is { } imaginaryPart
            ? new(type.Size, realPart, imaginaryPart)
            : null;
    }

    /// <summary>Whether reading the dataset would open other files, which the user did not name.</summary>
    public static bool IsExternal(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Property(dataset, "InternalExternalFileList") is not null;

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
        return sampleType is null ? null : new(sampleType.Value, Order(type));
    }

    private static ByteOrder Order(IH5DataType type)
    {
        var message = type.GetType().GetField("_dataType", AnyInstance)!.GetValue(type)!;
        return Property(Property(message, "BitField")!, "ByteOrder")!.ToString() == "BigEndian" ? ByteOrder.Big : ByteOrder.Little;
    }

    private static object? Property(object owner, string name) => owner.GetType().GetProperty(name, AnyInstance)!.GetValue(owner);
}
