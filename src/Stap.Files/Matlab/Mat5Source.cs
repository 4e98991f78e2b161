namespace Stap.Files;

/// <summary>The bytes of one top-level variable of a level 5 file, inflated if need be.</summary>
/// <param name="Open">Opens a new seekable view of them.</param>
/// <param name="Order">The file's byte order.</param>
/// <param name="Capacity">The most bytes there can be, known at no cost.</param>
/// <param name="Length">How many there are. For compressed data this takes a pass, so it waits for the first read.</param>
internal sealed record Mat5Source(Func<Stream> Open, ByteOrder Order, long Capacity, Lazy<long> Length)
{
    /// <summary>How the parts of an array are stored. MATLAB narrows each part's type when the values allow it.</summary>
    public SampleEncoding EncodingOf(Mat5Element parts, int[] shape) =>
        Mat5Codes.StoredType(parts.Type) is { } type && Shapes.Bytes(shape, type.Size()) == parts.Length
            ? new(type, Order)
            : throw Refusal.Damaged("its shape and type do not match the data that the file holds");

    public DenseReader OpenReader(int[] shape, Mat5Element real, bool isComplex, long matrixEnd)
    {
        var limit = Math.Min(matrixEnd, Length.Value);
        if (real.End > limit)
        {
            throw Refusal.Truncated();
        }

        var realPlane = new SamplePlane(Open(), real.Start, ElementLayout.RealOnly(EncodingOf(real, shape)));
        return isComplex
            ? new(shape, MemoryOrder.Fortran, realPlane, OpenImaginary(shape, real.Next, limit))
            : new(shape, MemoryOrder.Fortran, realPlane);
    }

    // The plane takes over the stream that found its tag, which has already skipped the real parts.
    private SamplePlane OpenImaginary(int[] shape, long position, long limit)
    {
        var stream = Open();
        try
        {
            var imaginary = Mat5Element.Read(stream, Order, position, limit);
            return new(stream, imaginary.Start, ElementLayout.ImaginaryOnly(EncodingOf(imaginary, shape)));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
