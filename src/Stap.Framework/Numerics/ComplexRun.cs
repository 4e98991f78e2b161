namespace Stap.Numerics;

/// <summary>Complex numbers that lie a fixed step apart, such as a row of a matrix.</summary>
internal readonly ref struct ComplexRun(Span<double> real, Span<double> imaginary, int step)
{
    public Span<double> Real { get; } = real;

    public Span<double> Imaginary { get; } = imaginary;

    public int Step { get; } = step;

    public Complex this[int index]
    {
        get => new(Real[index * Step], Imaginary[index * Step]);
        set => (Real[index * Step], Imaginary[index * Step]) = (value.Real, value.Imaginary);
    }
}
