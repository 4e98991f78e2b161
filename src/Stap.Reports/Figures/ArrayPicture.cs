namespace Stap.Reports.Figures;

/// <summary>Sensors at whole multiples of the unit spacing, above their difference coarray and its holes.</summary>
internal sealed record ArrayPicture(string Stem, string Title, IReadOnlyList<int> Positions) : Figure(Stem, Title);
