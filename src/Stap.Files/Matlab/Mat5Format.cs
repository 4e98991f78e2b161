using System.IO.Compression;

namespace Stap.Files;

/// <summary>MAT level 5, as saved with -v6 or, compressed, with -v7: one element for each variable.</summary>
internal static class Mat5Format
{
    public static string List(Stream file, ByteOrder order, Catalog catalog)
    {
        var views = catalog.Own(new InflatedViews());
        for (long position = MatHeader.Length; position < file.Length;)
        {
            catalog.Place = $"byte {position}";
            var element = Mat5Element.Read(file, order, position, file.Length);
            var source =
                element.Type == Mat5Codes.CompressedElement
                    ? Compressed(file, element, order, views)
                    : Plain(file, position, element, order);
            using var stream = source.Open(0);
            new Mat5MatrixLister(source, stream, catalog).AddVariable();
            position = element.Next;
        }

        return "MAT level 5";
    }

    private static Mat5Source Plain(Stream file, long position, Mat5Element element, ByteOrder order)
    {
        var length = element.End - position;
        return new(_ => new SliceStream(file, position, length), order, length, new(length));
    }

    private static Mat5Source Compressed(Stream file, Mat5Element element, ByteOrder order, InflatedViews views)
    {
        return new(
            lane => views.Of(element.Start, lane, Inflate),
            order,
            element.Length * ArrayLimits.DeflateRatio,
            new(Measure)
        );

        Stream Inflate() => new ZLibStream(new SliceStream(file, element.Start, element.Length), CompressionMode.Decompress);

        // Reaching the end also makes zlib verify its checksum.
        long Measure()
        {
            using var inflated = Inflate();
            return inflated.Drain();
        }
    }
}
