namespace Stap;

/// <summary>Bounds on input, well above real use, that turn a typing slip into a message and not an exhausted machine.</summary>
internal static class Limits
{
    public const int TextFileBytes = 1 << 20;
    public const int Nesting = 32;
    public const int SettingsInAFile = 200_000;
    public const int Sensors = 256;
    public const int Aperture = 10_000;
    public const int Pulses = 1024;
    public const int TrainingSamples = 20_000;
    public const int Trials = 10_000_000;
    public const int RangePoints = 100_000;
    public const int Rows = 200_000;

    /// <summary>Rows times trials: each trial's value is kept, in nine bytes.</summary>
    public const long Values = 200_000_000;
}
