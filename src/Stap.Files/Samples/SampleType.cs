namespace Stap.Files;

/// <summary>The type of a real number in a file. A complex sample is two of them.</summary>
internal enum SampleType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Half,
    Single,
    Double,
}

internal static class SampleTypes
{
    public static int Size(this SampleType type) =>
        type switch
        {
            SampleType.Int8 or SampleType.UInt8 => 1,
            SampleType.Int16 or SampleType.UInt16 or SampleType.Half => 2,
            SampleType.Int32 or SampleType.UInt32 or SampleType.Single => 4,
            _ => 8,
        };

    /// <summary>The name that MATLAB gives the class, and NumPy accepts as a dtype.</summary>
    public static string Name(this SampleType type) => type.ToString().ToLowerInvariant();

    /// <summary>NumPy's letter for the family: i signed, u unsigned, f floating point.</summary>
    public static char Family(this SampleType type) =>
        type switch
        {
            SampleType.Int8 or SampleType.Int16 or SampleType.Int32 or SampleType.Int64 => 'i',
            SampleType.Half or SampleType.Single or SampleType.Double => 'f',
            _ => 'u',
        };

    public static SampleType? Find(string name) => Find(type => type.Name() == name);

    public static SampleType? Find(char family, int size) => Find(type => type.Family() == family && type.Size() == size);

    private static SampleType? Find(Func<SampleType, bool> matches) =>
        Enum.GetValues<SampleType>().Where(matches).Cast<SampleType?>().FirstOrDefault();
}
