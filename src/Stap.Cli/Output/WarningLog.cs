namespace Stap.Cli.Output;

/// <summary>Prints what a run has to say while it goes on.</summary>
internal sealed class WarningLog(Terminal terminal) : IProgress<string>
{
    public void Report(string value) => terminal.Warn(value);
}
