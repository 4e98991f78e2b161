using System.Globalization;

namespace Stap.Settings;

/// <summary>Turns the text of a setting into a number, a switch, a choice or a string.</summary>
internal static class ScalarReader
{
    public static bool CanRead(Type type) => type == typeof(string) || type == typeof(bool) || type.IsEnum || IsNumber(type);

    public static bool IsWhole(Type type) => type == typeof(int) || type == typeof(long);

    public static bool IsNumber(Type type) => IsWhole(type) || type == typeof(double) || type == typeof(float);

    public static object Read(Setting setting, Type type, string key, OptionInfo? option = null)
    {
        if (setting is not ScalarSetting { Text: { } text } scalar)
        {
            throw setting.Place.Error(
                key,
                setting.IsEmpty
                    ? "the value is missing. Give one, or remove the key."
                    : $"this takes one value, not {setting}. To try several, use sweep."
            );
        }

        if (type == typeof(string))
        {
            return text;
        }

        if (type == typeof(bool))
        {
            return Names.Normalise(text) switch
            {
                "true" or "yes" or "on" => true,
                "false" or "no" or "off" => false,
                _ => throw setting.Place.Error(key, $"'{text}' is not a switch. Write true or false."),
            };
        }

        return !type.IsEnum ? Number(scalar, type, key, option)
            : Enum.GetNames(type).FirstOrDefault(name => Names.KeyOf(name) == Names.Normalise(text)) is { } chosen
                ? Enum.Parse(type, chosen)
            : throw setting.Place.Error(key, $"'{text}' is not a choice. {Names.Advice(text, Names.ChoicesOf(type))}");
    }

    private static object Number(ScalarSetting scalar, Type type, string key, OptionInfo? option)
    {
        var orWord = option?.Keyword is { } word ? $", or '{word}'" : "";
        var number = scalar.Number
            ?? throw scalar.Place.Error(
                key,
                ColonRange.In(scalar) is not null
                    ? $"this takes one value, not the range {scalar.Text}. To try several, use sweep."
                    : CommaAdvice.For(scalar.Text!)
                        ?? $"'{scalar.Text}' is not a finite number. Write one such as 125, 0.25 or 1e3, without a unit{orWord}."
            );
        if (option?.Admits(number) == false)
        {
            throw scalar.Place.Error(key, $"{scalar.Text} is out of range. It must be {option.RangeText}{orWord}.");
        }

        // Beyond 2⁵³ a double no longer holds every whole number.
        var largest = type == typeof(int) ? int.MaxValue : 1L << 53;
        return !IsWhole(type) || (double.IsInteger(number) && Math.Abs(number) < largest)
            ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
            : throw scalar.Place.Error(key, $"{scalar.Text} is not a whole number below {largest}. Write one{orWord}.");
    }
}
