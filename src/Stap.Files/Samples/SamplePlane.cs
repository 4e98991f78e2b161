using System.Buffers;

namespace Stap.Files;

/// <summary>Equally spaced elements in a seekable stream, which the plane owns.</summary>
/// <param name="source">The stream.</param>
/// <param name="origin">The position of the element whose indices are all zero.</param>
/// <param name="element">The layout of an element.</param>
internal sealed class SamplePlane(Stream source, long origin, ElementLayout element) : IDisposable
{
    private const int RunElements = 2048;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(RunElements * element.Size);

    /// <summary>Copies the selected elements, moving only forwards so that compressed data is inflated once.</summary>
    public void Gather(AxisWalk[] axes, Complex[] target)
    {
        // An axis with one selected index only adds an offset, so it goes outermost. A scalar has no axis at all.
        AxisWalk[] slowestFirst =
            axes.Length == 0
                ? AxisWalk.Over([AxisSelection.At(0)], [1])
                : [.. axes.OrderBy(axis => axis.Count > 1).ThenByDescending(axis => axis.SourceStride)];
        Gather(slowestFirst, 0, target);
    }

    public void Dispose()
    {
        source.Dispose();
        ArrayPool<byte>.Shared.Return(buffer);
    }

    private void Gather(ReadOnlySpan<AxisWalk> axes, long firstElement, Span<Complex> target)
    {
        var axis = axes[0];
        for (int position = axis.First, count = 1; position < axis.End; position += count)
        {
            var from = firstElement + (axis.Selection.IndexAt(position) * axis.SourceStride);
            var to = target[(position * axis.TargetStride)..];
            if (axes.Length > 1)
            {
                Gather(axes[1..], from, to);
                continue;
            }

            if (axis.SourceStride == 1)
            {
                count = Math.Min(Math.Min(axis.Selection.RunAt(position), axis.End - position), RunElements);
            }

            var run = buffer.AsSpan(0, count * element.Size);
            source.Position = origin + (from * element.Size);
            source.ReadExactly(run);
            element.Decode(run, to, axis.TargetStride);
        }
    }
}
