using System.Numerics;

namespace Stap.Tests.Formats;

/// <summary>An array in row-major order, with index arithmetic that owes nothing to the readers.</summary>
internal sealed record Cube(int[] Shape, Complex[] Samples)
{
    /// <summary>Range, channel, pulse: a ramp that makes every sample different, and a target in the third cell.</summary>
    public static Cube Radar { get; } = Of([5, 3, 4], at =>
        {
            Complex[] target = [new(40, 0), new(0, 40), new(-40, 0), new(0, -40)];
            var n = (12 * at[0]) + (4 * at[1]) + at[2];
            return new Complex(n - 30, (n % 7) - 3) + (at[0] == 2 ? target[(at[1] + at[2]) % 4] : 0);
        });

    public Complex this[params int[] at] => Samples[at.Zip(Shape).Aggregate(0, (n, axis) => (n * axis.Second) + axis.First)];

    public static Cube Of(int[] shape, Func<int[], Complex> sampleAt)
    {
        var samples = new Complex[shape.Aggregate(1, (product, length) => product * length)];
        var at = new int[shape.Length];
        for (var n = 0; n < samples.Length; n++)
        {
            samples[n] = sampleAt(at);
            for (var axis = shape.Length - 1; axis >= 0 && ++at[axis] == shape[axis]; axis--)
            {
                at[axis] = 0;
            }
        }

        return new(shape, samples);
    }

    /// <summary>Axis i of the result is axis <c>axes[i]</c> of this cube, as in numpy.transpose.</summary>
    public Cube Transposed(params int[] axes)
    {
        var strides = axes.Select(axis => Shape.Skip(axis + 1).Aggregate(1, (product, length) => product * length)).ToArray();
        return Of([.. axes.Select(axis => Shape[axis])], at => Samples[at.Select((index, i) => index * strides[i]).Sum()]);
    }

    public Complex[] ColumnMajor() => Transposed([.. Enumerable.Range(0, Shape.Length).Reverse()]).Samples;
}
