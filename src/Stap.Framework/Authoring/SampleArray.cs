using Stap.Files;

namespace Stap.Authoring;

/// <summary>A variable seen as complex samples, whether I and Q lie together, in two variables or along an axis.</summary>
internal sealed class SampleArray
{
    private readonly ArrayFile file;

    public SampleArray(ArrayFile file, ArrayVariable real, ArrayVariable? imaginary)
    {
        this.file = file;
        Real = real;
        Imaginary = imaginary;
        IqAxis = real.IsComplex || imaginary is not null ? null : real.Shape switch
        {
            [_, _, .., 2] => real.Shape.Count - 1,
            [2, _, _, ..] => 0,
            [_, _, _, _, ..] when real.Shape.ToList().LastIndexOf(2) is >= 0 and var axis => axis,
            _ => null,
        };
        Shape = [.. real.Shape.Where((_, axis) => axis != IqAxis)];
    }

    public ArrayVariable Real { get; }

    public ArrayVariable? Imaginary { get; }

    /// <summary>The axis of length two in a real variable, which is taken for I and Q.</summary>
    public int? IqAxis { get; }

    /// <summary>Without <see cref="IqAxis"/>, as are all other axis numbers.</summary>
    public IReadOnlyList<int> Shape { get; }

    public string Name => Real.Name;

    public bool IsComplex => Real.IsComplex || Imaginary is not null || IqAxis is not null;

    /// <summary>A small part of the samples, by channel, pulse and cell. None if the file cannot give them.</summary>
    /// <param name="range">The axis of the cells.</param>
    /// <param name="channel">The axis of the channels, if there is one.</param>
    /// <param name="pulse">The axis of the pulses, if there is one. If not, many cells are read from a few channels.</param>
    /// <param name="slice">The index along any other axis.</param>
    public Complex[][][] Probe(int range, int? channel = null, int? pulse = null, int slice = 0)
    {
        var (cells, channels) = pulse is null ? (1 << 18, 4) : (256, 32);
        AxisSelection[] box =
        [
            .. Shape.Select((length, axis) =>
                axis == range ? new(pulse is null ? 0 : Math.Max(0, length - cells) / 2, Math.Min(length, cells))
                : axis == channel ? new(0, Math.Min(length, channels))
                : axis == pulse ? new(0, Math.Min(length, 16))
                : AxisSelection.At(Math.Min(slice, length - 1))
            ),
        ];
        var strides = Shapes.Strides([.. box.Select(axis => axis.Length)], MemoryOrder.C);
        try
        {
            var samples = Read(box);
            return [.. Starts(channel).Select(a => Starts(pulse).Select(b => Line(samples, a + b)).ToArray())];
        }
        catch (InputException)
        {
            // The guess goes by the shape alone, and the check of the setup reports the fault.
            return [];
        }

        IEnumerable<long> Starts(int? axis) =>
            axis is { } at ? Enumerable.Range(0, box[at].Length).Select(i => i * strides[at]) : [0];

        Complex[] Line(Complex[] samples, long start) => [.. Starts(range).Select(cell => samples[start + cell])];
    }

    /// <summary>Its name as a setup gives it.</summary>
    public override string ToString() =>
        Imaginary is null
            ? YamlText.Quoted(Name)
            : $"{{ real: {YamlText.Quoted(Name)}, imag: {YamlText.Quoted(Imaginary.Name)} }}";

    private Complex[] Read(AxisSelection[] box)
    {
        return Real.IsComplex || !IsComplex ? Part(0) : [.. Part(0).Zip(Part(1), (i, q) => new Complex(i.Real, q.Real))];

        Complex[] Part(int index) =>
            IqAxis is { } axis
                ? file.Read(Real, [.. box[..axis], AxisSelection.At(index), .. box[axis..]])
                : file.Read(index == 0 ? Real : Imaginary!, box);
    }
}
