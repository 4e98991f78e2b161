namespace Stap.Plugins.Baselines;

/// <summary>
/// Nitzberg's persymmetric estimate (1980). Where sensors and pulses are symmetric, a snapshot's conjugate mirror image is
/// as likely as the snapshot, which doubles the samples. Channel errors break that symmetry.
/// </summary>
internal sealed class Persymmetric(LoadingOptions options) : IStapFilter
{
    /// <summary>The mean of a Hermitian matrix and its conjugate mirror image.</summary>
    public static SplitMatrix Averaged(SplitMatrix matrix, int[] mirror) =>
        SplitMatrix.Create(matrix.Rows, matrix.Rows, (i, j) => (matrix[i, j] + matrix[mirror[j], mirror[i]]) / 2);

    public TrainedFilter Train(TrainingData training)
    {
        var radar = training.Radar;
        var mirror = radar.Reuse(this, () =>
        {
            var sensors = Mirror(radar.Array.Points, "a symmetric array");
            var pulses = Mirror([.. radar.PulseTimes.Select(time => new SensorPoint(time))], "symmetric pulse times");
            return pulses.SelectMany(_ => sensors, (pulse, sensor) => (pulse * sensors.Length) + sensor).ToArray();
        });
        return Mvdr.Against(radar, Averaged(training.SplitCovariance, mirror), options.Loading);
    }

    /// <summary>The index of the point opposite each point, through their centre.</summary>
    private static int[] Mirror(IReadOnlyList<SensorPoint> points, string need)
    {
        SensorPoint[] all = [.. points];
        var (x, y, z) = (all.Max(point => point.X), all.Max(point => point.Y), all.Max(point => point.Z));
        var mirror = Array.ConvertAll(all, point =>
            Array.FindIndex(all, other => other.DistanceTo(new(x - point.X, y - point.Y, z - point.Z)) < 1e-6)
        );
        return mirror.Contains(-1) ? throw new NotApplicableException($"it needs {need}") : mirror;
    }
}
