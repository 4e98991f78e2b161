using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>The attributes from which report-figures.js shows the values under the pointer.</summary>
internal static class Hover
{
    public const string IntervalField = "95% interval";

    // The XML writer escapes the attribute, so the JSON need not.
    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Each point has a text for each field. An empty one is not shown.</summary>
    public static XAttribute Points(string name, string[] fields, IEnumerable<(ScreenPoint At, string[] Texts)> points) =>
        Attribute(
            "data-points",
            new
            {
                name = PlainText.Printable(name),
                fields = fields.Select(PlainText.Printable),
                points = points.Select(point =>
                    (object[])[Math.Round(point.At.X, 1), Math.Round(point.At.Y, 1), .. point.Texts.Select(PlainText.Printable)]
                ),
            }
        );

    /// <summary>The cells of an image, row by row from its top left, and the centres of the cells at its corners.</summary>
    public static XAttribute Cells(GridAxis across, GridAxis down, string label, int columns, double[] values) =>
        Attribute(
            "data-cells",
            new
            {
                fields = new[] { across.Label, down.Label, label }.Select(PlainText.Printable),
                across = new[] { across.First, across.Last },
                down = new[] { down.First, down.Last },
                columns,
                values = MemoryMarshal.AsBytes(Array.ConvertAll(values, value => (float)value).AsSpan()).ToArray(),
            }
        );

    public static string Value(double value) => PlainText.Number(value, Math.Abs(value) is >= 1e4 and < 1e9 ? "0" : "G5");

    public static string Interval(double low, double high) =>
        double.IsNaN(low) || double.IsNaN(high) ? "" : $"{Value(low)} to {Value(high)}";

    private static XAttribute Attribute(string name, object value) => new(name, JsonSerializer.Serialize(value, Json));
}
