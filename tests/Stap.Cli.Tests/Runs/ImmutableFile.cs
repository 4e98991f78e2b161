using System.Diagnostics;

namespace Stap.Cli.Tests.Runs;

/// <summary>
/// Stands in on Linux for a file that Windows keeps in place while it is open. It skips a test where it cannot.
/// </summary>
internal sealed class ImmutableFile : IDisposable
{
    private readonly string path;

    public ImmutableFile(string path)
    {
        this.path = path;
        Skip.IfNot(OperatingSystem.IsLinux() && Set("+i").ExitCode == 0, "chattr is not allowed here");
    }

    public void Dispose() => Set("-i").Succeeded();

    private Outcome Set(string attribute) => Tool.Run(new ProcessStartInfo("env", ["chattr", attribute, path]));
}
