namespace Stap.Numerics;

/// <summary>Conversions between power ratios and decibels.</summary>
public static class Decibels
{
    /// <summary>10 log₁₀ of a power ratio.</summary>
    public static double FromPower(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>The power ratio of a level in decibels.</summary>
    public static double ToPower(double decibels) => Math.Pow(10, decibels / 10);
}
