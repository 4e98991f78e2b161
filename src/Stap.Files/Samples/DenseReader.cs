namespace Stap.Files;

/// <summary>Reads an array stored in one plane, or in separate real and imaginary planes.</summary>
internal sealed class DenseReader(int[] shape, MemoryOrder order, params SamplePlane[] planes) : ISampleReader
{
    public IEnumerable<AxisSelection[]> Pieces(AxisSelection[] selection, int samples) =>
        Tiling.Of(shape, order, samples).Cut(selection);

    public void Read(AxisSelection[] selection, Complex[] target)
    {
        var axes = AxisWalk.Over(selection, Shapes.Strides(shape, order));
        foreach (var plane in planes)
        {
            plane.Gather(axes, target);
        }
    }

    public void Dispose()
    {
        foreach (var plane in planes)
        {
            plane.Dispose();
        }
    }
}
