using System.Text.Json;
using System.Text.RegularExpressions;
using Stap.Experiments;
using Stap.Files;
using Stap.Settings;

namespace Stap.Recordings;

/// <summary>A setup that runs on a file as it is, with a mark on each value that only the user can know.</summary>
internal static partial class StarterSetup
{
    private const int UsualPulses = 16;
    private const int CommentColumn = 44;

    /// <summary>The built-in setup that holds the usual choices, since the host itself names no algorithm.</summary>
    public static MapSetting Template() =>
        SettingsFile.Open(Path.Combine(SettingsFile.BuiltInSetups, "simulated.yaml"), SettingsFile.BuiltInSetups).Root;

    /// <summary>Text as a YAML scalar.</summary>
    public static string Quoted(string text) =>
        Plain().IsMatch(text) && !text.Equals("null", StringComparison.OrdinalIgnoreCase) ? text : JsonSerializer.Serialize(text);

    /// <summary>The lines of the setup, or none if no variable could be a cube.</summary>
    public static IEnumerable<string> For(ArrayFile file)
    {
        var candidates = RecordingFile.Candidates(file).Where(variable => variable.Shape.Count is >= 2 and <= 4).ToList();
        if (candidates.MaxBy(variable => Shapes.Count(variable.Shape)) is not { } largest)
        {
            return [];
        }

        string[] names =
        [
            .. candidates
                .Where(variable => variable.Shape.SequenceEqual(largest.Shape))
                .Select(variable => Quoted(variable.Name)),
        ];
        var (axes, cells, channels, pulses) = Guess(largest.Shape);
        var guard = Math.Min(3, cells / 8);
        return
        [
            "recording:",
            names is [var only]
                ? $"  variable: {only}"
                : Check($"  variable: [{string.Join(", ", names)}]", "these are read as consecutive CPIs"),
            Check($"  axes: [{string.Join(", ", axes)}]", "guessed from the shape; in a*b, b runs fastest"),
            Check(
                "  # chirp: { duration-us: 100, bandwidth-mhz: 0.5, sample-rate-mhz: 1 }",
                "needed unless the pulses are compressed"
            ),
            "scenario:",
            Check($"  array: {{ type: ula, sensors: {channels} }}", "or { type: custom, positions: [...] }"),
            Check($"  pulses: {pulses}", "the pulses in a CPI"),
            Check("  prf-hz: 4000", "the pulse repetition frequency"),
            Check("  wavelength-m: 0.125", "the spacing is half of it unless spacing-m is given"),
            Noted("  # platform: { speed-mps: 125, crab-deg: 0 }", "fitted to the clutter if absent"),
            $"  training: {Math.Clamp(cells / 3, 1, 40)}",
            $"  guard: {guard}",
            Check("  target: { spatial: [0] }", "where the beam points; every Doppler is searched"),
            $"algorithms: [{((ListSetting)Template()["algorithms"]!).Items[0]}]",
        ];
    }

    private static string Check(string line, string why) => Noted(line, $"CHECK: {why}");

    private static string Noted(string line, string note) => $"{line,-CommentColumn}  # {note}";

    /// <summary>Range is taken to be the longest axis and CPIs the shortest of four. The rest follow MATLAB's order.</summary>
    private static (string[] Axes, int Cells, int Channels, int Pulses) Guess(IReadOnlyList<int> shape)
    {
        int[] byLength = [.. Enumerable.Range(0, shape.Count).OrderByDescending(axis => shape[axis])];
        var (axes, longest) = (new string[shape.Count], shape[byLength[0]]);
        if (shape.Count == 2)
        {
            var pulses = Enumerable
                .Range(1, Math.Clamp(longest / 8, 1, 256))
                .Where(count => longest % count == 0)
                .MinBy(count => Math.Abs(Math.Log((double)count / UsualPulses)));
            (axes[byLength[0]], axes[byLength[1]]) = ("pulse*range", "channel");
            return (axes, longest / pulses, shape[byLength[1]], pulses);
        }

        var (channel, pulse) = (Math.Min(byLength[1], byLength[2]), Math.Max(byLength[1], byLength[2]));
        Array.Fill(axes, "cpi");
        (axes[byLength[0]], axes[channel], axes[pulse]) = ("range", "channel", "pulse");
        return (axes, longest, shape[channel], shape[pulse]);
    }

    [GeneratedRegex(@"^-?[A-Za-z0-9_][A-Za-z0-9_.-]*\z")]
    private static partial Regex Plain();
}
