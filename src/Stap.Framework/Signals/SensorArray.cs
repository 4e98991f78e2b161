namespace Stap;

/// <summary>The positions of a linear array's sensors, and its difference coarray, in units of d₀.</summary>
public sealed class SensorArray
{
    /// <summary>Creates an array from one distinct position for each channel. They are shifted to start at zero.</summary>
    public SensorArray(IEnumerable<int> positions)
    {
        int[] given = [.. positions];
        if (given.Length == 0 || given.Distinct().Count() < given.Length)
        {
            throw new ArgumentException("An array needs at least one sensor, and no two at one position.");
        }

        var origin = given.Min();
        Positions = Array.AsReadOnly(Array.ConvertAll(given, position => checked(position - origin)));
        var pairs = Positions.SelectMany(_ => Positions, (a, b) => a - b).CountBy(lag => lag).OrderBy(pair => pair.Key).ToArray();
        Lags = Array.AsReadOnly(Array.ConvertAll(pairs, pair => pair.Key));
        LagWeights = Array.AsReadOnly(Array.ConvertAll(pairs, pair => pair.Value));
        ContiguousLags = Lags.Where(lag => lag >= 0).TakeWhile((lag, index) => lag == index).Count();
    }

    /// <summary>The position of each channel.</summary>
    public IReadOnlyList<int> Positions { get; }

    /// <summary>The number of sensors, N.</summary>
    public int Count => Positions.Count;

    /// <summary>The N_v distinct differences between positions, from the most negative up.</summary>
    public IReadOnlyList<int> Lags { get; }

    /// <summary>How many pairs of sensors have each of the <see cref="Lags"/>.</summary>
    public IReadOnlyList<int> LagWeights { get; }

    /// <summary>The distance between the outermost sensors.</summary>
    public int Aperture => Lags[^1];

    /// <summary>How many of the lags 0, 1, 2… come before the first hole.</summary>
    public int ContiguousLags { get; }

    /// <summary>Whether the positions are 0, 1, 2… in that order.</summary>
    public bool IsUniform => Positions.SequenceEqual(Enumerable.Range(0, Count));
}
