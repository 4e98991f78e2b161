using System.Globalization;
using System.Text.RegularExpressions;

namespace Stap.Plugins.Scripts;

/// <summary>An option under the name that its script has for it. Its meaning may give a range, as in "(above 0)".</summary>
internal sealed partial record ScriptOption(string Name, Type Type, object? Default, string Meaning)
{
    // An entry of an experiment has these beside its component's options, so they would never reach the script.
    private static readonly string[] HostsKeys = ["type", "label", "scenario", "detector", "selection"];

    public string Key => KeyOf(Name);

    public bool IsRequired { get; init; }

    /// <summary>Whether it names a file or a folder that the script reads.</summary>
    public bool IsFile { get; init; }

    /// <summary>Whether the script only writes to the file that its text may name.</summary>
    public bool IsOnlyWritten { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public static string KeyOf(string name) => name.ToLowerInvariant().Replace('_', '-').Trim('-');

    public static DeclaredOption[] Declare(IReadOnlyList<ScriptOption> options) =>
        options.FirstOrDefault(option => HostsKeys.Contains(option.Key)) is { } taken
            ? throw new ArgumentException($"an option cannot be called '{taken.Name}', which stap reads itself. Rename it.")
        : options.GroupBy(option => option.Key).FirstOrDefault(same => same.Count() > 1) is { } twins
            ? throw new ArgumentException($"two options have the key '{twins.Key}', as keys ignore case. Rename one.")
        : [.. options.Select(option => ScriptSearch.In(option.Declare()))];

    /// <summary>A relative path may mean either folder, so it is looked for in one and then in the other.</summary>
    public static string Locate(string path, string firstFolder, string secondFolder)
    {
        var first = Path.GetFullPath(path, firstFolder);
        var second = Path.GetFullPath(path, secondFolder);
        return Path.Exists(first) || !Path.Exists(second) ? first : second;
    }

    /// <summary>The value for the script. A file is declared, and given by its full path.</summary>
    public object Accept(object value, DeclaredFiles files, string scriptFolder) =>
        value is not string text ? value
        : Choices.Count > 0 && !Choices.Contains(text)
            ? throw new ArgumentException($"{Key}: '{text}' is not a choice. The choices are: {string.Join(", ", Choices)}.")
        : !IsFile || text is "" ? text
        : text.Equals(Default) ? files.Add(Locate(text, scriptFolder, Environment.CurrentDirectory))
        : files.Add(Locate(text, Environment.CurrentDirectory, scriptFolder));

    /// <summary>The texts in a value that may name a file which the script reads, though it does not declare one.</summary>
    public IEnumerable<string> PossibleNamesIn(object value) =>
        IsFile || IsOnlyWritten ? []
        : value is string text ? [text]
        : value as string[] ?? [];

    private static double Bound(Group given, double absent) =>
        given.Success ? double.Parse(given.Value, CultureInfo.InvariantCulture) : absent;

    [GeneratedRegex(
        @"\s*\((?=[ab])(?:(?<from>above|at least) (?<least>-?\d+(?:\.\d+)?(?:e[-+]?\d+)?))?(?: and )?"
            + @"(?:(?<to>below|at most) (?<most>-?\d+(?:\.\d+)?(?:e[-+]?\d+)?))?\)"
    )]
    private static partial Regex RangeInWords();

    private DeclaredOption Declare()
    {
        var range = RangeInWords().Match(Meaning);
        var choices = Choices.Count > 0 ? $" One of: {string.Join(", ", Choices)}." : "";
        return new(Key, Type)
        {
            Default = Default,
            IsRequired = IsRequired,
            Meaning = (Meaning.Remove(range.Index, range.Length) + choices).Trim(),
            Range = range.Success
                ? new(Bound(range.Groups["least"], double.NegativeInfinity), Bound(range.Groups["most"], double.PositiveInfinity))
                {
                    MinimumIsExclusive = range.Groups["from"].Value == "above",
                    MaximumIsExclusive = range.Groups["to"].Value == "below",
                }
                : null,
        };
    }
}
