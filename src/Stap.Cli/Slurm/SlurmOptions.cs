using System.CommandLine;
using System.Globalization;
using Stap.Runs;

namespace Stap.Cli.Slurm;

/// <param name="Jobs">The number of shards.</param>
/// <param name="Resources">Options of sbatch for every job.</param>
internal sealed record SlurmRequest(int Jobs, IReadOnlyList<string> Resources);

/// <summary><c>--slurm</c>, and the options that go with it.</summary>
internal sealed class SlurmOptions
{
    private const int DefaultJobs = 10;

    private readonly Option<bool> slurm = new("--slurm")
    {
        Description =
            "Submit the shards that are missing as a Slurm job array, and their merge. "
            + "--threads is the CPUs of each job, 1 if absent.",
    };

    private readonly Option<string> jobs = new("--jobs")
    {
        HelpName = "N",
        Description = $"With --slurm: the number of shards. {DefaultJobs} if absent.",
    };

    private readonly (Option<string> Option, string InSbatch)[] resources =
    [
        (new("--partition") { HelpName = "NAME", Description = "With --slurm: the partition." }, "--partition"),
        (new("--time") { HelpName = "LIMIT", Description = "With --slurm: each job's time limit, such as 2:00:00." }, "--time"),
        (new("--memory", "--mem") { HelpName = "SIZE", Description = "With --slurm: each job's memory, such as 2G." }, "--mem"),
        (new("--account") { HelpName = "NAME", Description = "With --slurm: the account to charge." }, "--account"),
    ];

    public IEnumerable<Option> All => Valued.Prepend<Option>(slurm);

    private IEnumerable<Option<string>> Valued => resources.Select(resource => resource.Option).Prepend(jobs);

    /// <summary>Null without <c>--slurm</c>.</summary>
    public SlurmRequest? Read(ParseResult parsed)
    {
        var isWanted = parsed.GetValue(slurm);
        if (
            Valued.FirstOrDefault(option =>
                parsed.GetValue(option) is { } value && (!isWanted || string.IsNullOrWhiteSpace(value))
            ) is
            { } wrong
        )
        {
            throw new InputException(
                isWanted
                    ? $"{wrong.Name} is empty. Give it a value, or remove it."
                    : $"{wrong.Name} is for jobs on a cluster. Add --slurm, or remove it."
            );
        }

        return !isWanted
            ? null
            : new(
                parsed.GetValue(jobs) is { } text ? JobCount(text) : DefaultJobs,
                [
                    .. from resource in resources
                    let value = parsed.GetValue(resource.Option)
                    where value is not null
                    select $"{resource.InSbatch}={value}",
                ]
            );
    }

    private static int JobCount(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= Shard.MostShards
            ? count
            : throw new InputException($"--jobs {text}: give a whole number from 1 to {Shard.MostShards}.");
}
