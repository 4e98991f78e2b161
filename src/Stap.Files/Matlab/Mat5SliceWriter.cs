using System.Buffers.Binary;

namespace Stap.Files;

/// <summary>
/// Writes an array that arrives along its first axis. In a MAT file that axis runs fastest, so slices are gathered in
/// batches, and each batch is scattered through the file as one run for each of a slice's elements.
/// </summary>
internal static class Mat5SliceWriter
{
    private const int BatchSamples = 1 << 20;

    /// <param name="stream">It must be seekable. Its position is left anywhere.</param>
    /// <param name="array">One with slices.</param>
    /// <param name="planes">Where the real parts start, and any imaginary parts.</param>
    public static void Write(Stream stream, NamedArray array, long[] planes)
    {
        var (slices, length) = (array.Shape[0], array.SliceLength);
        var batchSlices = Math.Max(1, Math.Min(slices, BatchSamples / Math.Max(1, length)));
        var batch = new Complex[batchSlices * length];
        var run = new byte[batchSlices * sizeof(double)];
        var columnMajor = ColumnMajorOrder([.. array.Shape.Skip(1)]);
        for (var first = 0; first < slices; first += batchSlices)
        {
            var count = Math.Min(batchSlices, slices - first);
            for (var slice = 0; slice < count; slice++)
            {
                array.FillSlice!(first + slice, batch.AsSpan(slice * length, length));
            }

            foreach (var (part, start) in planes.Index())
            {
                foreach (var (place, element) in columnMajor.Index())
                {
                    for (var slice = 0; slice < count; slice++)
                    {
                        var sample = batch[(slice * length) + element];
                        BinaryPrimitives.WriteDoubleLittleEndian(
                            run.AsSpan(8 * slice),
                            part == 0 ? sample.Real : sample.Imaginary
                        );
                    }

                    stream.Position = start + (8 * (((long)place * slices) + first));
                    stream.Write(run, 0, 8 * count);
                }
            }
        }
    }

    /// <summary>The row-major index of each element, in column-major order.</summary>
    private static int[] ColumnMajorOrder(int[] shape) =>
        shape
            .Zip(Shapes.Strides(shape, MemoryOrder.C))
            .Aggregate((int[])[0], (faster, axis) =>
                [.. Enumerable.Range(0, axis.First).SelectMany(_ => faster, (i, at) => at + (int)(i * axis.Second))]
            );
}
