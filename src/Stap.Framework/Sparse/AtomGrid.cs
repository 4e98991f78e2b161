namespace Stap;

/// <summary>
/// Points of the angle-Doppler plane, with the same number of Doppler frequencies at each spatial frequency and
/// Doppler running fastest. Its steering vectors form a factored dictionary in any domain. Keep the grid, because it
/// keeps the tables that the domains share.
/// </summary>
public sealed class AtomGrid
{
    private readonly Memo memo = new();

    private AtomGrid(AngleDoppler[] directions, double[] dopplers, int perAngle)
    {
        var spatials = Array.ConvertAll(directions, direction => direction.Spatial);
        if (spatials.Length == 0 || perAngle == 0 || !spatials.Concat(dopplers).All(double.IsFinite))
        {
            throw new ArgumentException("A grid needs at least one point, and finite frequencies.");
        }

        Directions = directions;
        Spatials = spatials;
        Dopplers = dopplers;
        PerAngle = perAngle;
    }

    /// <summary>The number of points.</summary>
    public int Count => Spatials.Length * PerAngle;

    /// <summary>A point at each angle, whose Doppler frequency means nothing.</summary>
    internal AngleDoppler[] Directions { get; }

    internal double[] Spatials { get; }

    /// <summary>The Doppler frequency of each point, or of just one angle's if all angles share them.</summary>
    internal double[] Dopplers { get; }

    internal int PerAngle { get; }

    internal bool IsRectangular => Dopplers.Length < Count;

    /// <summary>One point.</summary>
    public AngleDoppler this[int index] => Directions[index / PerAngle] with { Doppler = Dopplers[index % Dopplers.Length] };

    /// <summary>Each centre, moved in Doppler by each offset.</summary>
    public static AtomGrid Around(IReadOnlyList<AngleDoppler> centres, IReadOnlyList<double> dopplerOffsets)
    {
        var dopplers = new double[centres.Count * dopplerOffsets.Count];
        for (var i = 0; i < dopplers.Length; i++)
        {
            dopplers[i] = centres[i / dopplerOffsets.Count].Doppler + dopplerOffsets[i % dopplerOffsets.Count];
        }

        return new([.. centres], dopplers, dopplerOffsets.Count);
    }

    /// <summary>Every pair of a Doppler and a spatial frequency.</summary>
    public static AtomGrid Rectangular(IReadOnlyList<double> dopplers, IReadOnlyList<double> spatials) =>
        new([.. spatials.Select(spatial => new AngleDoppler(0, spatial))], [.. dopplers], dopplers.Count);

    /// <summary>The points' steering vectors in a domain.</summary>
    public SparseDictionary In(Domain domain) => domain.Dictionary(this);

    internal T Reuse<T>(object key, Func<T> build) => memo.Get(key, build);
}
