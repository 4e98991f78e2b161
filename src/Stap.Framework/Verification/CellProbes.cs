using Stap.Conformance;
using Stap.Pipeline;
using Stap.Sinks;

namespace Stap.Verification;

/// <summary>How the contracts that work on range cells are called. The cells reach them as in a run.</summary>
internal static class CellProbes
{
    private const double Rate = 1e-3;
    private const double LowerRate = 1e-6;

    // High enough to count false alarms in a few dozen tests.
    private const double CountedRate = 0.3;

    // Updates from cell to cell may lose more digits than one factorisation does.
    private const double SlidingTolerance = 1e-4;

    public static Call Selection(Specimen specimen, int trial)
    {
        var candidates = WithOutliers(specimen.Draw(trial).Training, specimen.Target);
        var filter = StandIns.Algorithm(specimen.Radar.Physical);
        return Call.To<ITrainingSelector>(
            selector => new Kept(
                new Processor(filter, selector).Choose(candidates) ?? [.. Enumerable.Range(0, candidates.Count)],
                candidates.Count
            ),
            () => Probes.DataOf(candidates)
        );
    }

    public static Call Detector(Specimen specimen, Domain domain, int trial)
    {
        var row = specimen.Row(trial);

        // At the end of a row the other cells lie all on one side.
        CellResponse[] cells = [.. CellResponse.Along(Filtered(StandIns.Algorithm(domain), row, specimen), [0, row.Count / 2])];
        return Call.To<IDetector>(detector => Decide(detector, Rate, cells), () => cells.SelectMany(InputsOf)) with
        {
            Compare = detector =>
                Decide((IDetector)detector, Rate, cells)
                    .Tests.Zip(Decide((IDetector)detector, LowerRate, cells).Tests, (usual, strict) =>
                        strict.Threshold < usual.Threshold ? "a lower false-alarm rate gave a lower threshold" : null
                    )
                    .Append(HiddenReading((IDetector)detector, cells[0])),
        };
    }

    /// <summary>A metric that is counted over cells, with cell averaging where it needs a detector.</summary>
    public static Call Metric(Specimen specimen, Domain domain, int trial)
    {
        var row = specimen.Row(trial);
        CellResponse[] cells =
        [
            .. CellResponse.Along(Filtered(StandIns.Algorithm(domain), row, specimen), Enumerable.Range(0, 8)),
        ];
        return Call.To<ICellMetric>(
            metric =>
            {
                Part<IDetector> detector = new(new CellAveraging());
                var sink = metric.Pooling.Injects
                    ? new InjectionSink(new(metric), detector, CountedRate, default)
                    : new CellSink(new(metric), metric.UsesDetector ? detector : null, CountedRate);
                Array.ForEach(cells, sink.Add);
                return new Score(metric.Scale, sink.Result().Value);
            },
            () => InputsOf(cells[0])
        );
    }

    /// <summary>Nothing to compare if the filter does not slide along this row.</summary>
    public static IEnumerable<string?> SlidingAgainstTraining(IStapFilter filter, Specimen specimen, int trial)
    {
        if (filter is not ISlidingFilter)
        {
            yield break;
        }

        var row = specimen.Row(trial);
        var sliding = Filtered(filter, row, specimen);
        if (Array.TrueForAll(sliding.Slide(0), block => block is null))
        {
            yield break;
        }

        var slid = AmplitudesOf(sliding);
        var trained = AmplitudesOf(Filtered(new CellByCell(filter), row, specimen));
        var allowed = SlidingTolerance * trained.Max(amplitude => amplitude.Magnitude);
        yield return slid.Zip(trained).All(pair => (pair.First - pair.Second).Magnitude <= allowed)
            ? null
            : "Slide gave other outputs than the weights of Train";

        static Complex[] AmplitudesOf(FilteredSwath filtered) =>
            [
                .. from cell in CellResponse.Along(filtered, [0, 1, filtered.Swath.Count / 2, filtered.Swath.Count - 1])
                from look in Enumerable.Range(0, filtered.Looks.Count)
                select cell.IsBlind(look) ? 0 : cell.Amplitude(look),
            ];
    }

    private static string? HiddenReading(IDetector detector, CellResponse cell)
    {
        const double StrongTarget = 1e3;
        var test = new CellTest(cell, 0, new(detector, Rate));
        return
            !detector.ReadsCellUnderTest
            && test.Domain == DomainKind.Physical
            && test.WithTarget(StrongTarget).Threshold != test.Threshold
            ? "a target in the cell moved the threshold, though ReadsCellUnderTest is false"
            : null;
    }

    private static FilteredSwath Filtered(IStapFilter filter, Swath row, Specimen specimen) =>
        new(row, new(filter), specimen.Looks);

    private static Decisions Decide(IDetector detector, double rate, CellResponse[] cells)
    {
        Probes.Require(detector.Neighbours >= 0, "the detector asks for fewer than no neighbours");
        var decider = new Decider(detector, rate);
        Decision[] tests =
        [
            .. from cell in cells
            from look in cell.Looks.Index()
            select new Decision(cell.Index, look.Item, cell.Output(look.Index), decider.Threshold(cell, look.Index)),
        ];
        return new(tests, decider.Remarks.Text);
    }

    private static SplitMatrix[] InputsOf(CellResponse cell) =>
        [cell.Snapshot, cell.Designs[0].Weights, cell.Designs.AtUnitGain(0)!, .. Probes.DataOf(cell.Designs.Training)];

    /// <summary>
    /// Two cells hold a target 20 dB above the noise, and a third is 10 dB stronger, so that there is a choice to make.
    /// </summary>
    private static TrainingData WithOutliers(TrainingData training, AngleDoppler target)
    {
        if (training.IsExact || training.Count < 5)
        {
            return training;
        }

        var (radar, cells) = (training.Radar, training.SplitSnapshots);
        var echo = radar.Physical.SplitSteering(target).Times(Math.Sqrt(100 * radar.NoisePower));
        cells.CopyColumn(1, cells.SelectColumns(1) + echo, 0);
        cells.CopyColumn(3, cells.SelectColumns(3) + echo, 0);
        cells.CopyColumn(4, cells.SelectColumns(4).Scale(Math.Sqrt(10)), 0);
        return training;
    }

    private sealed class CellByCell(IStapFilter filter) : IStapFilter
    {
        public TrainedFilter Train(TrainingData training) => filter.Train(training);
    }
}
