using System.CommandLine;
using Stap.Runs;

namespace Stap.Cli.Commands;

/// <summary>How the user asked for a study to be run.</summary>
internal sealed record StudyRequest(ComponentCatalog Catalog, string[] Overrides, string? Out, int Threads, Shard? Shard, bool Overwrite);

/// <summary>The options of <c>run</c>, which <c>ablate</c> takes too.</summary>
internal sealed class StudyOptions
{
    private readonly Option<string> output = CommonOptions.Out();
    private readonly Option<string[]> set = CommonOptions.Set();
    private readonly Option<int> threads = CommonOptions.Threads();
    private readonly Option<string[]> plugins = CommonOptions.Plugins();
    private readonly Option<bool> overwrite = CommonOptions.Overwrite();
    private readonly Option<string> shard = new("--shard") { HelpName = "I/N", Description = "Run only the Ith of N shares of the trials, for `stap merge`." };

    public StudyOptions(Command command)
    {
        foreach (var option in new Option[] { output, set, threads, plugins, overwrite, shard })
        {
            command.Add(option);
        }
    }

    public StudyRequest Read(ParseResult parsed) => new(
        parsed.LoadCatalog(plugins),
        parsed.GetValue(set) ?? [],
        parsed.GetValue(output),
        parsed.GetValue(threads),
        parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null,
        parsed.GetValue(overwrite));
}
