using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Stap.Recordings;

/// <summary>Slides a filter along range: it is trained for each cell, and designed for each look.</summary>
internal sealed class Scanner(Setup setup, DetectionOptions options, CancellationToken cancellation)
{
    private readonly Cfar cfar = new(setup.Settings.Cfar);

    /// <summary>Throws what the filter threw in the first cell where it did, whatever the number of threads.</summary>
    public Scan Run(IStapFilter filter, Cpi cpi, LookGrid? mapGrid, Action cellDone)
    {
        var scan = new Scan(cpi.Number, cpi.Cells.Columns, setup.Search);
        var addedGrid = ReferenceEquals(mapGrid, scan.Search) ? null : mapGrid;
        scan.Map =
            mapGrid is null ? null
            : addedGrid is null ? scan.Powers
            : new double[scan.Cells, addedGrid.Count];
        scan.Weights = options.Weights is null ? null : new Complex[scan.Cells * scan.Search.Count][];
        var faults = new ConcurrentDictionary<long, Exception>();
        var loop = Parallel.For(
            0,
            scan.Cells,
            new() { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation },
            (cell, state) =>
            {
                try
                {
                    ScanCell(filter, cpi, cell, scan, addedGrid);
                    cellDone();
                }
                catch (Exception fault)
                {
                    faults[cell] = fault;
                    state.Break();
                }
            }
        );
        if (loop.LowestBreakIteration is { } first)
        {
            ExceptionDispatchInfo.Throw(faults[first]);
        }

        return scan;
    }

    /// <summary>The weights are null if they null the target, and so have no unit gain.</summary>
    private static (FilterDesign Design, SplitMatrix? Weights) Design(TrainedFilter trained, AngleDoppler look, Radar radar)
    {
        var design = FilterDesign.Checked(trained(look), radar);
        return (design, Domain.AtUnitGain(design.Weights, design.Domain.SplitSteering(look)));
    }

    private static double MapOutput(TrainedFilter trained, AngleDoppler look, TrainingData underTest)
    {
        try
        {
            return Design(trained, look, underTest.Radar) is (var design, { } weights)
                ? design.Domain.Output(weights, underTest)
                : 0;
        }
        catch (Exception)
        {
            // A look that only the picture wants must not cost the filter its results.
            return 0;
        }
    }

    private void ScanCell(IStapFilter filter, Cpi cpi, int cell, Scan scan, LookGrid? addedGrid)
    {
        if (!cpi.Window.HasData(cell))
        {
            for (var look = 0; look < scan.Search.Count; look++)
            {
                scan.Thresholds[cell, look] = double.PositiveInfinity;
                scan.Weights?[(cell * scan.Search.Count) + look] = [];
            }

            return;
        }

        var training = cpi.Window.Training(cell);
        var trained = cpi.Train(filter, training);
        var underTest = cpi.DataOf(cell);
        var window = cpi.Cells.SelectColumns([cell, .. cpi.Window.Reference(cell, training)]);
        for (var look = 0; look < scan.Search.Count; look++)
        {
            var (design, weights) = Design(trained, scan.Search[look], cpi.Radar);
            var domain = design.Domain;
            scan.Unconverged[cell] |= design.Solution is { Converged: false };
            scan.Weights?[(cell * scan.Search.Count) + look] = weights is null
                ? new Complex[domain.Dimension]
                : domain.ToLags(weights.ToVector()).ToArray();
            if (weights is not null)
            {
                (scan.Powers[cell, look], scan.Thresholds[cell, look]) = (
                    domain.Output(weights, underTest),
                    cfar.Threshold(domain, weights, window)
                );
            }

            if (look == 0)
            {
                scan.Domain = domain;
            }
        }

        for (var look = 0; look < addedGrid?.Count; look++)
        {
            scan.Map![cell, look] = MapOutput(trained, addedGrid[look], underTest);
        }
    }
}
