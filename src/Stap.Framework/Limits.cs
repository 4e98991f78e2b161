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

    /// <summary>From the first pulse to the last, in pulse intervals.</summary>
    public const int PulseSpan = 2048;
    public const int Ambiguities = 64;

    /// <summary>The bandwidth times the time that light takes along the array.</summary>
    public const int BandwidthDelay = 32;
    public const int TrainingSamples = 20_000;
    public const int Trials = 10_000_000;
    public const int RangePoints = 100_000;
    public const int Rows = 200_000;

    /// <summary>Rows times trials: each trial's value is kept, in nine bytes.</summary>
    public const long Values = 200_000_000;
}
