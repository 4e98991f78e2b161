using System.Text.RegularExpressions;

namespace Stap.Settings;

/// <summary>What to tell a user who wrote several numbers, or a decimal comma, where one number belongs.</summary>
internal static partial class CommaAdvice
{
    public const string Decimals = "Write decimals with a point (0.25) and no thousands separator.";

    /// <summary>Null if the text is neither.</summary>
    public static string? For(string text)
    {
        var numbers = text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        var list =
            numbers.Length > 1 && numbers.All(number => ScalarSetting.NumberIn(number) is not null)
                ? $"[{string.Join(", ", numbers)}]"
                : null;
        return CommaNumber().IsMatch(text)
                ? $"'{text}' has a decimal comma or a thousands separator. {Decimals}{(list is null ? "" : $" Write a list as {list}.")}"
            : list is null ? null
            : $"'{text}' is several numbers. In a sweep, or where a key takes a list, write {list}.";
    }

    // Such as 0,25 or 1.000,5, also with a unit, and 1,000,000.
    [GeneratedRegex(@"^[-+]?(\d+(\.\d{3})*,\d+|\d{1,3}(,\d{3})+(\.\d+)?)(e[-+]?\d+)?( ?[a-z°].*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex CommaNumber();
}
