namespace Stap;

/// <summary>Estimates the dimension of the clutter subspace. Its key in an algorithm is <c>rank</c>.</summary>
public interface IClutterRankEstimator
{
    /// <summary>
    /// The rank of the clutter on <see cref="TrainingData.Radar"/>: finite, at least zero, and not necessarily whole.
    /// Callers round it with <see cref="Domain.WholeRank"/>. Several threads call this at once.
    /// </summary>
    double Estimate(TrainingData training);
}
