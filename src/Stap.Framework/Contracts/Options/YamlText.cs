using System.Text.Json;
using System.Text.RegularExpressions;

namespace Stap;

internal static partial class YamlText
{
    /// <summary>Text as a YAML scalar.</summary>
    public static string Quoted(string text) =>
        Plain().IsMatch(text) && !text.Equals("null", StringComparison.OrdinalIgnoreCase) ? text : JsonSerializer.Serialize(text);

    [GeneratedRegex(@"^-?[A-Za-z0-9_][A-Za-z0-9_./-]*\z")]
    private static partial Regex Plain();
}
