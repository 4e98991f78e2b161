using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Stap.Cli.Tests.Browser;

/// <summary>A browser tab, with a record of what an offline page must never do.</summary>
public sealed class OpenedPage : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> problems = new();

    internal OpenedPage(IPage page, string url)
    {
        (Page, Url) = (page, url);
        page.PageError += (_, error) => problems.Enqueue($"script error: {error.Message}");
        page.Console += (_, entry) => problems.Enqueue($"console {entry.Message.Type}: {entry.Message.Text}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != url && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                problems.Enqueue($"request: {sent.Request.Url}");
            }
        };
    }

    public IPage Page { get; }

    public string Url { get; }

    /// <summary>Script errors, console messages, and requests for anything but the page itself.</summary>
    public IReadOnlyCollection<string> Problems => problems;

    /// <summary>The text of each element that matches and is displayed.</summary>
    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].filter(e => e.getClientRects().length).map(e => e.textContent)",
            selector
        );

    public async Task<int> CountDisplayedAsync(string selector) => (await TextsAsync(selector)).Length;

    public ValueTask DisposeAsync() => Page.DisposeAsync();
}
