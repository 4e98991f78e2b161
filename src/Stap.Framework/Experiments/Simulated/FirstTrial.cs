using System.Text.Json.Nodes;
using Stap.Runs;
using Stap.Sinks;
using Stap.Sources.Simulated;
using Stap.Sparse;

namespace Stap.Experiments;

/// <summary>Pictures the first trial of a simulated study for its report.</summary>
internal static class FirstTrial
{
    private const int MostAtoms = 150;

    // Beyond this dimension the eigenvalues of each design, and the truth's spectrum, would take seconds.
    private const int LargeDimension = 1024;
    private const double LeastRatio = 1e-20;

    /// <summary>Null if the scene cannot be built, or is large and has given no value. The rows then say why.</summary>
    public static Pictures? PicturesOf(Plan plan, bool hasValues)
    {
        var byKey = plan.Measurements.ToDictionary(measurement => measurement.Key);

        // A swept Doppler is pictured nearest its default, where the target is clear of the ridge.
        var point = RankedRows(plan).MinBy(row => Math.Abs(byKey[row.Key].Target.Doppler - new TargetSettings().Doppler))!.Point;
        var shown = plan
            .Layout.Rows.Where(row => row.Point == point)
            .DistinctBy(row => row.Algorithm)
            .OrderBy(row => row.Algorithm.EndsWith(Presentation.DefaultSuffix, StringComparison.Ordinal))
            .Take(Pictures.MostDesigns)
            .ToList();
        var draws = new Memo();
        Draw DrawFor(Situation situation) =>
            draws.Get(situation.Identity, () => new Scene(situation.Scenario, situation.Seed).Draw(0)[0]);
        return Faults.OrDefault(() =>
        {
            var truth = DrawFor(byKey[shown[0].Key].Situation).Truth;
            var radar = truth.Radar;
            if (!hasValues && radar.Dimension > LargeDimension)
            {
                return null;
            }

            var array = radar.Array.Nominal;
            var designs = shown.Select(row =>
                Faults.OrDefault(() => Picture(row.Algorithm, byKey[row.Key], DrawFor(byKey[row.Key].Situation)))
            );
            return new Pictures(
                point,
                array.IsOnLattice ? array.Positions : [],
                PlaneImage.Spectrum(radar, truth.Factor(radar.Physical)),
                [.. designs.OfType<DesignPicture>()]
            )
            {
                Points = array.IsOnLattice ? null : array.Points,
                PulseTimes = radar.HasUniformPulses ? null : radar.PulseTimes,
                EigenvaluesDb = EigenvaluesDb(radar, truth.Factor(radar.Physical)),
            };
        });
    }

    /// <summary>The rows of the first ranking, or all if none of them is left.</summary>
    private static List<LayoutRow> RankedRows(Plan plan)
    {
        var ranking = plan.Resolved["ranking"];
        var selections = new[] { ranking?["where"], ranking?["groups"]?.AsArray().FirstOrDefault()?["where"] }
            .OfType<JsonNode>()
            .Select(json => Setting.FromJson(json, new(Manifest.FileName)))
            .ToList();
        bool IsRanked(LayoutRow row) => selections.TrueForAll(wanted => RowSelection.Matches(wanted, plan.Layout.Blank(row)));
        return plan.Layout.Rows.Where(IsRanked).ToList() is [_, ..] ranked ? ranked : [.. plan.Layout.Rows];
    }

    private static DesignPicture? Picture(string label, Measurement measurement, Draw draw)
    {
        // A filter that needs the cell under test has no picture, as its weights differ from cell to cell.
        var swath = new SharedTraining(draw, Cells: null, Tested: 1)
        {
            Truth = draw.Truth,
            Key = [measurement.Situation.Seed, 0, 0],
        };
        if (DesignSink.Take(measurement.Algorithm.CreateProcessor, swath, 0, measurement.Target) is not { } design)
        {
            return null;
        }

        var radar = draw.Truth.Radar;
        var atoms = AtomsOf(design.Solution);
        var strongest = atoms.Select(atom => atom.Power).Append(double.Epsilon).Max();
        var covariance = Faults.OrDefault(() => CovarianceOf(design, radar));
        var pattern = PlaneImage.Pattern(design);
        return new(label, design.Domain.ToString(), measurement.Target, pattern, [.. atoms.Select(atom => atom.At)])
        {
            AtomLevelsDb = atoms.Count == 0 ? null : [.. atoms.Select(atom => LevelDb(atom.Power / strongest))],
            Spectrum = covariance is null ? null : PlaneImage.Spectrum(radar, covariance),
            EigenvaluesDb = covariance is null ? null : EigenvaluesDb(radar, covariance),
        };
    }

    /// <summary>The one that the filter gives, or else that of its solver's powers. Null if neither is physical.</summary>
    private static CholeskyFactor? CovarianceOf(FilterDesign design, Radar radar)
    {
        var covariance =
            design.Domain.Kind != DomainKind.Physical ? null
            : design.Covariance is { } given ? given()
            : design.Solution is { } solution && solution.Problem.Domain == design.Domain
                ? MvdrRule.Factor(solution, design.Domain)
            : null;
        return covariance?.Lower.Rows == radar.Dimension ? covariance : null;
    }

    private static List<(AngleDoppler At, double Power)> AtomsOf(SparseSolution? solution) =>
        [
            .. from atom in solution?.Atoms.Take(MostAtoms) ?? []
            let place = solution!.Problem.Dictionary.Location(atom)
            where place is not null
            select (place.Value, solution!.Powers[atom]),
        ];

    private static double[]? EigenvaluesDb(Radar radar, CholeskyFactor covariance) =>
        radar.Dimension > LargeDimension
            ? null
            : new Eigensystem(covariance.Lower.TimesAdjoint(covariance.Lower))
                .Values.Select(value => LevelDb(value / radar.NoisePower))
                .ToArray();

    private static double LevelDb(double ratio) => Math.Round(Decibels.FromPower(Math.Max(ratio, LeastRatio)), 2);
}
