using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Stap.Reports.Figures.Drawing;

/// <summary>The OxyPlot axis that places and labels the ticks of a scale.</summary>
internal static class Ticks
{
    private const string Scientific = "0.######e0";

    public static Axis For(Scale scale, AxisPosition position, bool grid, Paper paper)
    {
        Axis axis = scale.Logarithmic ? new OneTwoFiveAxis() : new LinearAxis { MinorTickSize = 0 };
        (axis.Position, axis.Minimum, axis.Maximum) = (position, scale.Min, scale.Max);
        (axis.FontSize, axis.IntervalLength) = (Sheet.TextSize, position == AxisPosition.Bottom ? 44 : 30);
        (axis.MajorTickSize, axis.TicklineColor) = (5, OxyColor.Parse(Svg.Ink));
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (grid ? LineStyle.Solid : LineStyle.None, OxyColor.Parse("#E4E4E4"));
        // An exponent would be too small to print.
        axis.LabelFormatter =
            !scale.Logarithmic || (scale.Min >= 1e-4 && scale.Max <= 2e5) ? Plain
            : paper.IsPrint ? value => Plain(value, Scientific)
            : PowerOfTen;
        if (scale.Logarithmic)
        {
            axis.MinorTickSize = 3;
        }
        else if (scale.Whole)
        {
            axis.MinimumMajorStep = 1;
        }

        if (position == AxisPosition.Bottom && !scale.Logarithmic)
        {
            // Long numbers need more room between ticks: their whole part, and the decimals that tell them apart.
            var decimals = Math.Clamp(Math.Ceiling(-Math.Log10((scale.Max - scale.Min) / 10)), 0, 6);
            var digits = Math.Clamp(Math.Log10(Math.Max(-scale.Min, scale.Max)) + 1, 1, 7);
            axis.IntervalLength = Math.Max(axis.IntervalLength, (8 * (digits + decimals)) + 20);
        }

        return axis;
    }

    private static string Plain(double value) => Plain(value, Math.Abs(value) is >= 1e-4 and < 1e7 ? "0.##########" : Scientific);

    private static string Plain(double value, string format) =>
        value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');

    private static string PowerOfTen(double value)
    {
        var exponent = Math.Round(Math.Log10(value), 9);
        return double.IsInteger(exponent) ? $"10^{{{Plain(exponent)}}}" : Plain(value);
    }

    /// <summary>Labels 1, 2, 5, 10 and so on over a few decades, where powers of ten alone would be too few.</summary>
    private sealed class OneTwoFiveAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
            if (Math.Log10(Maximum / Minimum) is > 0.7 and < 3)
            {
                majorLabelValues = majorTickValues = Multiples(1, 2, 5);
                minorTickValues = Multiples(3, 4, 6, 7, 8, 9);
            }
        }

        private List<double> Multiples(params int[] factors) =>
            [
                .. from exponent in Enumerable.Range((int)Math.Floor(Math.Log10(Minimum)), 5)
                from factor in factors
                let value = factor * Math.Pow(10, exponent)
                where value >= Minimum * (1 - 1e-9) && value <= Maximum * (1 + 1e-9)
                select value,
            ];
    }
}
