namespace Stap.Conformance;

/// <summary>What a component returned.</summary>
internal abstract record Answer
{
    /// <summary>A copy of all of it, by which answers are compared.</summary>
    public abstract double[] Numbers();

    public static IEnumerable<double> NumbersOf(SplitMatrix matrix) =>
        Enumerable
            .Range(0, matrix.Columns)
            .SelectMany(column => (double[])[.. matrix.Real(column), .. matrix.IsReal ? [] : matrix.Imaginary(column)]);
}
