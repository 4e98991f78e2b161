namespace Stap.Files;

/// <summary>MAT level 4: a run of matrices, each a header, a name, real parts and perhaps imaginary parts.</summary>
internal static class Mat4Format
{
    private const int HeaderBytes = 20;

    private static readonly SampleType[] Precisions =
    [
        SampleType.Double,
        SampleType.Single,
        SampleType.Int32,
        SampleType.Int16,
        SampleType.UInt16,
        SampleType.UInt8,
    ];

    private enum Kind
    {
        Numeric,
        Text,
        Sparse,
    }

    public static bool Recognises(ReadOnlySpan<byte> start) => start.Length >= HeaderBytes && Parse(start) is not null;

    public static string List(Stream file, Catalog catalog)
    {
        for (long position = 0; position < file.Length;)
        {
            catalog.Place = $"byte {position}";
            position = AddMatrix(file, position, catalog);
        }

        return "MAT level 4";
    }

    private static long AddMatrix(Stream file, long position, Catalog catalog)
    {
        var (encoding, kind, shape, isComplex, nameBytes) = Parse(file.ReadAt(position, HeaderBytes))
            ?? throw Refusal.Damaged("the matrix header is not valid");
        var name = MatHeader.Name(file.ReadAt(position + HeaderBytes, nameBytes));
        catalog.Visit(name);

        var start = position + HeaderBytes + nameBytes;
        var planeBytes = Shapes.Bytes(shape, encoding.Size);
        var planes = isComplex ? 2 : 1;
        if (planeBytes > (file.Length - start) / planes)
        {
            throw Refusal.Truncated();
        }

        if (kind == Kind.Numeric)
        {
            ElementLayout[] parts = [ElementLayout.RealOnly(encoding), ElementLayout.ImaginaryOnly(encoding)];
            catalog.AddNumeric(name, shape, encoding.Type, isComplex, () =>
                new DenseReader(shape, MemoryOrder.Fortran, [.. parts[..planes].Select(OpenPlane)])
            );
        }
        else
        {
            // A sparse matrix's header gives the size of its table of entries, not its own.
            catalog.AddOther(name, kind == Kind.Text ? shape : [], kind == Kind.Text ? "char" : "sparse");
        }

        return start + (planes * planeBytes);

        SamplePlane OpenPlane(ElementLayout part, int i) => new(new SliceStream(file), start + (i * planeBytes), part);
    }

    private static Header? Parse(ReadOnlySpan<byte> bytes) => Parse(bytes, ByteOrder.Little) ?? Parse(bytes, ByteOrder.Big);

    // The decimal digits of the first word are the machine (0 little-endian, 1 big-endian), zero, precision and kind.
    private static Header? Parse(ReadOnlySpan<byte> bytes, ByteOrder order)
    {
        var digits = order.Read<uint>(bytes) - (order == ByteOrder.Big ? 1000u : 0u);
        var (precision, kind) = Math.DivRem(digits, 10);
        int[] shape = [order.Read<int>(bytes[4..]), order.Read<int>(bytes[8..])];
        var (imaginary, nameBytes) = (order.Read<int>(bytes[12..]), order.Read<int>(bytes[16..]));
        return
            precision < Precisions.Length && kind <= (uint)Kind.Sparse && shape.Min() >= 0 && imaginary is 0 or 1 && nameBytes > 0
            ? new(new(Precisions[precision], order), (Kind)kind, shape, imaginary == 1, nameBytes)
            : null;
    }

    private sealed record Header(SampleEncoding Encoding, Kind Kind, int[] Shape, bool IsComplex, int NameBytes);
}
