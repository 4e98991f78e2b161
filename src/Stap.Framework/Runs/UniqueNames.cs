using System.Text.RegularExpressions;

namespace Stap.Runs;

/// <summary>Turns text into names that are safe on any file system and in a URL, and never gives one twice.</summary>
internal sealed partial class UniqueNames(string fallback)
{
    private const int Longest = 80;

    private readonly HashSet<string> taken = [];

    public string Take(string text)
    {
        var stem = Unsafe().Replace(text.ToLowerInvariant(), "-");
        stem = stem[..Math.Min(stem.Length, Longest)].Trim('-');
        if (stem.Length == 0 || WindowsDevice().IsMatch(stem))
        {
            stem = $"{fallback}-{stem}".TrimEnd('-');
        }

        var name = stem;
        for (var copy = 2; !taken.Add(name); copy++)
        {
            name = $"{stem}-{copy}";
        }

        return name;
    }

    [GeneratedRegex("[^a-z0-9_]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$")]
    private static partial Regex WindowsDevice();
}
