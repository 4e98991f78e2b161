namespace Stap.Files;

/// <summary>The bytes of one top-level variable of a level 5 file, inflated if need be.</summary>
/// <param name="Open">Opens a seekable view of them: 0 for headers and real parts, 1 for imaginary parts.</param>
/// <param name="Order">The file's byte order.</param>
/// <param name="Capacity">The most bytes there can be, known at no cost.</param>
/// <param name="Length">How many there are. For compressed data this takes a pass, so it waits for the first read.</param>
internal sealed record Mat5Source(Func<int, Stream> Open, ByteOrder Order, long Capacity, Lazy<long> Length)
{
    /// <summary>How the parts of an array are stored. MATLAB narrows each part's type when the values allow it.</summary>
    public SampleEncoding EncodingOf(Mat5Element parts, int[] shape) =>
        Mat5Codes.StoredType(parts.Type) is { } type && Shapes.Bytes(shape, type.Size()) == parts.Length
            ? new(type, Order)
            : throw Refusal.Damaged("its shape and type do not match the data that the file holds");

    /// <summary>The means to read an array, whose imaginary parts follow the real ones.</summary>
    public Func<ISampleReader> OpenerOf(int[] shape, Mat5Element real, bool isComplex, long matrixEnd)
    {
        // Found once, since a step back to the tag restarts a compressed stream.
        var imaginary = new Lazy<Mat5Element>(() =>
        {
            using var stream = Open(1);
            return Mat5Element.Read(stream, Order, real.Next, Math.Min(matrixEnd, Length.Value));
        });
        return () =>
            real.End > Length.Value ? throw Refusal.Truncated()
            : isComplex ? new DenseReader(shape, MemoryOrder.Fortran, Plane(0, real), Plane(1, imaginary.Value))
            : new DenseReader(shape, MemoryOrder.Fortran, Plane(0, real));

        SamplePlane Plane(int lane, Mat5Element parts)
        {
            var encoding = EncodingOf(parts, shape);
            return new(
                Open(lane),
                parts.Start,
                lane == 0 ? ElementLayout.RealOnly(encoding) : ElementLayout.ImaginaryOnly(encoding)
            );
        }
    }
}
