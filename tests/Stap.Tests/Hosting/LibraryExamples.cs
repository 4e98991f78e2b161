using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Hosting;

/// <summary>The code of docs/library.md: each block there is the start of a method here, up to its return.</summary>
internal static class LibraryExamples
{
    public static ExperimentResults RunAnExperiment()
    {
        var catalog = ComponentCatalog.Load();
        var experiment = Experiment.Parse("algorithms: [rtska, lsmi]", catalog, "trials=10");
        var results = experiment.Run();
        foreach (var row in results.Rows)
        {
            Console.WriteLine($"{row.Algorithm}: {row.Metric} = {row.Value:F1} dB in the {row.Domain} domain");
        }

        return results;
    }

    public static ExperimentResults RunWithProgress(ComponentCatalog catalog, string folder, CancellationToken cancellation)
    {
        var options = new RunOptions
        {
            OutputFolder = folder,
            Progress = new Progress<RunProgress>(step => Console.WriteLine($"{step.Done} of {step.Total}")),
        };
        var results = Experiment.Load("quickstart", catalog, "trials=2", "scenario.pulses=6").Run(options, cancellation);

        return results;
    }

    public static Scan ScanARecording(ComponentCatalog catalog, string dataFile, string setupFile)
    {
        using var recording = Recording.Open(dataFile, setupFile, catalog);
        var scan = recording.Scan(catalog.Create<IStapFilter>("lsmi"), cpi: 1, catalog.Create<IDetector>("local"));
        foreach (var found in scan.Detections())
        {
            Console.WriteLine($"cell {found.Cell}, Doppler {found.Look.Doppler}: {found.PowerDb:F1} dB");
        }

        return scan;
    }

    public static Complex FilterOwnData(ComponentCatalog catalog, Matrix<Complex> snapshots, Vector<Complex> cell)
    {
        var radar = new Radar(new SensorArray([0, 2, 3, 4, 6, 9]), pulses: 18, prfHz: 4000, wavelengthM: 0.125, noisePower: 1);
        var knowledge = new PriorKnowledge(new Platform(SpeedMps: 125), speedErrorMps: 2, crabErrorDeg: 1);
        var target = new AngleDoppler(Doppler: 0.25, Spatial: 0);

        var filter = catalog.Create<IStapFilter>("{ type: lsmi, loading: 3 }");
        var weights = filter.Train(new TrainingData(radar, knowledge, snapshots))(target).Weights;
        var amplitude = weights.ConjugateDotProduct(cell) / weights.ConjugateDotProduct(radar.Steering(target));

        return amplitude;
    }
}
