namespace Stap.Files;

/// <summary>NumPy's .npy format, as a file or as a member of an archive.</summary>
internal static class NpyFormat
{
    public static string List(Stream file, Catalog catalog)
    {
        var header = NpyHeader.Read(file);
        if (header.DataType.Kind == Refusal.PickledType)
        {
            throw Refusal.NotNumeric(Refusal.PickledType);
        }

        Add(Catalog.SoleName, header, file.Length, () => new SliceStream(file), catalog);
        return "NumPy .npy";
    }

    public static void Add(string name, NpyHeader header, long length, Func<Stream> open, Catalog catalog)
    {
        if (header.DataType.Element is not { Real: { } real } element)
        {
            catalog.AddOther(name, header.Shape, header.DataType.Kind);
            return;
        }

        if (Shapes.Bytes(header.Shape, element.Size) > length - header.DataOffset)
        {
            throw Refusal.Truncated();
        }

        catalog.AddNumeric(name, header.Shape, real.Encoding.Type, element.Imaginary is not null, () =>
            new DenseReader(header.Shape, header.Order, new SamplePlane(open(), header.DataOffset, element))
        );
    }
}
