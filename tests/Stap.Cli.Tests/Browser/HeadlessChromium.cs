using PuppeteerSharp;

namespace Stap.Cli.Tests.Browser;

/// <summary>A class fixture that starts one browser on first use. Open pages from a SkippableFact.</summary>
public sealed class HeadlessChromium : IAsyncLifetime, IDisposable
{
    private static readonly string[] ExecutableNames = ["chromium", "chromium-browser", "google-chrome"];

    private static readonly string[] Arguments =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private readonly ScratchFolder profile = new();
    private IBrowser? browser;

    public async Task<OpenedPage> OpenAsync(string file, int width = 1200)
    {
        browser ??= await LaunchAsync();
        var opened = new OpenedPage(await browser.NewPageAsync(), new Uri(file).AbsoluteUri);
        await opened.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        await opened.Page.GoToAsync(opened.Url);
        return opened;
    }

    Task IAsyncLifetime.InitializeAsync() => Task.CompletedTask;

    Task IAsyncLifetime.DisposeAsync() => browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    public void Dispose() => profile.Dispose();

    private static string? FindExecutable() =>
        Environment.GetEnvironmentVariable("STAP_CHROMIUM") is { Length: > 0 } chosen
            ? chosen
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .SelectMany(folder => ExecutableNames.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);

    private Task<IBrowser> LaunchAsync()
    {
        var executable = FindExecutable();
        Repository.Require(File.Exists(executable), "Chromium was not found: put it on PATH, or its path in STAP_CHROMIUM");
        return Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = executable,
                Headless = true,
                UserDataDir = profile.Root,
                // Chromium refuses to start its sandbox as root.
                Args = Environment.IsPrivilegedProcess ? [.. Arguments, "--no-sandbox"] : Arguments,
            }
        );
    }
}
