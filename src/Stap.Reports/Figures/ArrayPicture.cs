namespace Stap.Reports.Figures;

/// <summary>Sensors or pulses at whole multiples of a unit, above their difference set and its holes.</summary>
internal sealed record ArrayPicture(string Stem, string Title, IReadOnlyList<int> Positions) : Figure(Stem, Title)
{
    public ArrayWords Words { get; init; } = new("Sensor", "Position", "unit spacings");
}

/// <summary>What is drawn, what its place is called, and the unit of that place.</summary>
internal sealed record ArrayWords(string Item, string Place, string Unit);
