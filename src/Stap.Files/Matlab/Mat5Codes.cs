namespace Stap.Files;

/// <summary>The numbers by which MAT level 5 names the types of elements and the classes of arrays.</summary>
internal static class Mat5Codes
{
    public const uint Int8Element = 1;
    public const uint Int32Element = 5;
    public const uint UInt32Element = 6;
    public const uint DoubleElement = 9;
    public const uint MatrixElement = 14;
    public const uint CompressedElement = 15;

    public const byte CellClass = 1;
    public const byte StructClass = 2;
    public const byte DoubleClass = 6;
    public const byte OpaqueClass = 17;

    public const uint LogicalFlag = 0x200;
    public const uint ComplexFlag = 0x800;

    public static SampleType? StoredType(uint element) =>
        element switch
        {
            Int8Element => SampleType.Int8,
            2 => SampleType.UInt8,
            3 => SampleType.Int16,
            4 => SampleType.UInt16,
            Int32Element => SampleType.Int32,
            UInt32Element => SampleType.UInt32,
            7 => SampleType.Single,
            DoubleElement => SampleType.Double,
            12 => SampleType.Int64,
            13 => SampleType.UInt64,
            _ => null,
        };

    public static string ClassName(byte arrayClass) =>
        arrayClass switch
        {
            CellClass => "cell",
            StructClass => "struct array",
            3 or OpaqueClass => "object",
            4 => "char",
            5 => "sparse",
            DoubleClass => "double",
            7 => "single",
            8 => "int8",
            9 => "uint8",
            10 => "int16",
            11 => "uint16",
            12 => "int32",
            13 => "uint32",
            14 => "int64",
            15 => "uint64",
            16 => "function handle",
            _ => "unknown",
        };
}
