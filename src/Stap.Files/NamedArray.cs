namespace Stap.Files;

/// <summary>An array to write, in row-major order: the last axis runs fastest.</summary>
internal sealed class NamedArray
{
    private readonly ReadOnlyMemory<Complex> complex;
    private readonly ReadOnlyMemory<double> real;

    public NamedArray(string name, IReadOnlyList<int> shape, ReadOnlyMemory<Complex> samples)
        : this(name, shape, samples.Length, isComplex: true) => complex = samples;

    public NamedArray(string name, IReadOnlyList<int> shape, ReadOnlyMemory<double> samples)
        : this(name, shape, samples.Length, isComplex: false) => real = samples;

    /// <summary>An array that is never held whole: the writer asks for each index of its first axis, once and in turn.</summary>
    public NamedArray(string name, IReadOnlyList<int> shape, bool isComplex, Action<int, Span<Complex>> fillSlice)
        : this(name, shape, Shapes.Count(shape), isComplex) => FillSlice = fillSlice;

    private NamedArray(string name, IReadOnlyList<int> shape, long count, bool isComplex)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (shape.Count > ArrayLimits.Rank.Maximum || shape.Any(length => length < 0) || Shapes.Count(shape) != count)
        {
            throw new ArgumentException($"The shape of '{name}' does not describe its {count} samples.", nameof(shape));
        }

        Name = name;
        Shape = shape;
        Count = count;
        IsComplex = isComplex;
    }

    public string Name { get; }

    public IReadOnlyList<int> Shape { get; }

    public long Count { get; }

    public bool IsComplex { get; }

    /// <summary>The size of its samples in a file.</summary>
    public long Bytes => Shapes.Bytes(Shape, IsComplex ? 16 : 8);

    /// <summary>Null if the array is held whole, and so has the indexer.</summary>
    public Action<int, Span<Complex>>? FillSlice { get; }

    public int SliceLength => checked((int)Shapes.Count(Shape.Skip(1)));

    public Complex this[int index] => IsComplex ? complex.Span[index] : real.Span[index];

    public static void RequireDistinctNames(IReadOnlyList<NamedArray> arrays)
    {
        if (arrays.DistinctBy(array => array.Name).Count() != arrays.Count)
        {
            throw new ArgumentException("Two arrays have the same name.", nameof(arrays));
        }
    }
}
