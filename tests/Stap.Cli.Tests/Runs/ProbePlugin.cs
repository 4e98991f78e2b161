using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Extensions.DependencyInjection;

namespace Stap.Cli.Tests.Runs;

/// <summary>The filter <c>probe</c>, which can stop on some draws, take its time, or never return.</summary>
public abstract class ProbePlugin : IStapPlugin
{
    /// <summary>The milliseconds that each training sleeps, which no machine can shorten.</summary>
    internal const string PauseVariable = "STAP_PROBE_PAUSE";

    /// <summary>The trainings after which the next one says <see cref="HangNotice"/> and never returns.</summary>
    internal const string HangVariable = "STAP_PROBE_HANG_AFTER";

    internal const string HangNotice = "probe hangs";

    private int trainings;

    internal enum Trouble
    {
        None,
        Skip,
        Fail,
    }

    internal int Trainings => trainings;

    /// <summary>Called with the count of trainings so far, this one included.</summary>
    internal Action<int>? OnTraining { get; set; }

    public void Register(IServiceCollection services) =>
        services.AddSingleton(this).AddComponent<IStapFilter, Filter, Options>("probe", "For tests.");

    /// <summary>
    /// Writes a plugin whose entry point derives from this class, and returns its DLL. Builds 1 and 2 give different weights.
    /// </summary>
    internal static string Build(string folder, int build = 1)
    {
        var assembly = new PersistedAssemblyBuilder(new("Probe"), typeof(object).Assembly);
        var entry = assembly
            .DefineDynamicModule("Probe")
            .DefineType($"Build{build}", TypeAttributes.Public, typeof(ProbePlugin), [typeof(IStapPlugin)]);
        entry.DefineDefaultConstructor(MethodAttributes.Public);
        entry.CreateType();
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, "Probe.dll");
        assembly.Save(path);

        // With a manifest that lists nothing, the libraries that the tests refer to are not required.
        File.WriteAllText(
            Path.Combine(folder, "Probe.deps.json"),
            """{ "runtimeTarget": { "name": "any" }, "targets": { "any": {} }, "libraries": {} }"""
        );
        var tests = typeof(ProbePlugin).Assembly.Location;
        File.Copy(tests, Path.Combine(folder, Path.GetFileName(tests)));
        return path;
    }

    private static int? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    internal sealed record Options
    {
        public Trouble Trouble { get; init; }
    }

    private sealed class Filter(ProbePlugin plugin, Options options) : IStapFilter
    {
        public TrainedFilter Train(TrainingData training)
        {
            var count = Interlocked.Increment(ref plugin.trainings);
            plugin.OnTraining?.Invoke(count);
            Thread.Sleep(Variable(PauseVariable) ?? 0);
            if (count > Variable(HangVariable))
            {
                Console.Error.WriteLine(HangNotice);
                Thread.Sleep(Timeout.Infinite);
            }

            // A quarter of the draws, each with its own message, so that a status tells which trial it is from.
            var weights = training.Snapshots.Column(plugin.GetType().Name == "Build2" ? 1 : 0);
            if (options.Trouble != Trouble.None && weights[0] is { Real: > 0, Imaginary: > 0 } first)
            {
                throw options.Trouble == Trouble.Skip
                    ? new NotApplicableException($"{first.Real}")
                    : new InvalidOperationException($"{first.Real}");
            }

            return _ => new(training.Radar.Physical, weights);
        }
    }
}
