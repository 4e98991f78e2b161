namespace Stap.Reports.Figures.Drawing;

/// <summary>An axis with both ends settled. A whole one has ticks only at whole numbers.</summary>
internal sealed record Scale(string Label, double Min, double Max, bool Logarithmic = false, bool Whole = false)
{
    // Beyond this the arithmetic of ticks overflows.
    private const double Largest = 1e100;

    /// <summary>Fits the free ends of an axis to the values, leaving a fraction of their span spare.</summary>
    public static Scale Fit(ChartAxis axis, IEnumerable<double> values, double spare)
    {
        var scale = new Scale(axis.Label, 0, 1, axis.Logarithmic);
        var (least, greatest, areWhole) = scale.Extent(values);
        double? fixedMin = axis.Min is { } a && scale.CanShow(a) ? scale.Straighten(a) : null;
        double? fixedMax = axis.Max is { } b && scale.CanShow(b) ? scale.Straighten(b) : null;
        var min = fixedMin ?? Math.Min(scale.Straighten(least), fixedMax ?? double.MaxValue);
        var max = Math.Max(fixedMax ?? scale.Straighten(greatest), min);

        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var flat = max - min <= Math.Max(1e-6 * size, axis.Logarithmic ? 1e-6 : 1 / Largest);
        var room =
            !flat ? spare * (max - min)
            : axis.Logarithmic ? 0.5
            : size > 1 / Largest ? 0.1 * size
            : 1;
        var bothGiveWay = flat && fixedMin is not null && fixedMax is not null;
        return scale with
        {
            Min = scale.Unstraighten(fixedMin is null || bothGiveWay ? min - room : min),
            Max = scale.Unstraighten(fixedMax is null || bothGiveWay ? max + room : max),
            Whole = max - min >= 2 && areWhole,
        };
    }

    public bool CanShow(double value) => Math.Abs(value) < Largest && (!Logarithmic || value > 1 / Largest);

    /// <summary>Where a value lies, from 0 at one end to 1 at the other. What is far beyond an end is drawn nearer.</summary>
    public double Fraction(double value) =>
        Math.Clamp((Straighten(value) - Straighten(Min)) / (Straighten(Max) - Straighten(Min)), -50, 50);

    public bool Contains(double value) => Fraction(value) is > -1e-9 and < 1 + 1e-9;

    /// <summary>The ends of the values that can be shown, and whether they are three or more whole numbers.</summary>
    private (double Least, double Greatest, bool AreWhole) Extent(IEnumerable<double> values)
    {
        var (least, greatest) = (double.NaN, double.NaN);
        var areWhole = true;
        var areSeveral = false;
        foreach (var value in values)
        {
            if (CanShow(value))
            {
                areWhole &= double.IsInteger(value);
                areSeveral |= least < greatest && value != least && value != greatest;
                least = double.MinNumber(least, value);
                greatest = double.MaxNumber(greatest, value);
            }
        }

        var origin = Logarithmic ? 1 : 0;
        return double.IsNaN(least) ? (origin, origin, false) : (least, greatest, areWhole && areSeveral);
    }

    private double Straighten(double value) => Logarithmic ? Math.Log10(Math.Max(value, 0)) : value;

    private double Unstraighten(double value) => Logarithmic ? Math.Pow(10, value) : value;
}
