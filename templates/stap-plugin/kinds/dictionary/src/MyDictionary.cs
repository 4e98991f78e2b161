using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Stap;
using Complex = System.Numerics.Complex;

internal sealed class MyDictionary(MyDictionary.Options options) : IDictionaryBuilder
{
    // Any matrix of steering vectors will do. For thousands of atoms, AtomGrid is much faster.
    public SparseDictionary Build(Domain domain, PriorKnowledge knowledge)
    {
        var ridge = Generate
            .LinearSpaced(options.Atoms, -90, 90)
            .Select(azimuth => domain.Radar.Ridge(knowledge.Measured, azimuth));
        return SparseDictionary.FromMatrix(Matrix<Complex>.Build.DenseOfColumnVectors(ridge.Select(domain.Steering)));
    }

    internal sealed record Options
    {
        [Range(2, 10_000), Description("The number of azimuths from −90° to 90°.")]
        public int Atoms { get; init; } = 181;
    }
}
