using Stap.Sparse;

namespace Stap;

/// <summary>
/// A dictionary Ψ as an operator, so that every solver gains from its structure. A subclass needs only the two
/// products; override the rest where there is a faster way. All members return new values and are safe on several threads.
/// </summary>
public abstract class SparseDictionary
{
    /// <summary>Scores within this ratio tie, so that rounding does not choose between equal atoms.</summary>
    private protected const double TieRatio = 1 + 1e-11;

    private double[]? atomEnergies;

    /// <summary>The length of an atom.</summary>
    public abstract int Dimension { get; }

    /// <summary>The number of atoms.</summary>
    public abstract int Count { get; }

    /// <summary>Whether the atoms are real, as in the virtual and reduced-virtual domains.</summary>
    public virtual bool IsReal => false;

    /// <summary>The squared norm of each atom.</summary>
    public ReadOnlySpan<double> AtomEnergies => atomEnergies ??= QuadraticForms(SplitMatrix.Identity(Dimension));

    private SplitMatrix Dense => field ??= Densify();

    /// <summary>A dictionary of a matrix's columns. A Math.NET matrix may be passed.</summary>
    public static SparseDictionary FromMatrix(SplitMatrix atoms) => new DenseDictionary(atoms.Clone());

    /// <summary>Ψᴴ Y.</summary>
    public abstract SplitMatrix Correlate(SplitMatrix measurements);

    /// <summary>Ψ X.</summary>
    public abstract SplitMatrix Apply(SplitMatrix coefficients);

    /// <summary>Ψᴴ Y.</summary>
    public Matrix<Complex> Correlate(Matrix<Complex> measurements) => Correlate((SplitMatrix)measurements).ToMatrix();

    /// <summary>Ψ X.</summary>
    public Matrix<Complex> Apply(Matrix<Complex> coefficients) => Apply((SplitMatrix)coefficients).ToMatrix();

    /// <summary>Ψ itself.</summary>
    public Matrix<Complex> ToMatrix() => Dense.ToMatrix();

    /// <summary>One atom.</summary>
    public virtual SplitMatrix Atom(int index) => Dense.SelectColumns(index);

    /// <summary>Writes one atom to a column, which may be real only if the atoms are, and returns that column.</summary>
    public virtual SplitMatrix Atom(int index, SplitMatrix destination)
    {
        var atom = Atom(index);
        SplitMatrix.Require(
            destination.Rows == Dimension && destination.Columns == 1 && (atom.IsReal || !destination.IsReal),
            "The destination must be one column that can hold an atom."
        );
        destination.CopyColumn(0, atom, 0);
        return destination;
    }

    /// <summary>Some atoms, as columns.</summary>
    public SplitMatrix Atoms(IReadOnlyList<int> indices)
    {
        var atoms = new SplitMatrix(Dimension, indices.Count, IsReal);
        for (var i = 0; i < indices.Count; i++)
        {
            atoms.CopyColumn(i, Atom(indices[i]), 0);
        }

        return atoms;
    }

    /// <summary>Where an atom lies, if that is known. Reports draw it there.</summary>
    public virtual AngleDoppler? Location(int index) => null;

    /// <summary>Ψ diag(p) Ψᴴ.</summary>
    public virtual SplitMatrix Covariance(ReadOnlySpan<double> powers) => Dense.Clone().ScaleColumns(powers).TimesAdjoint(Dense);

    /// <summary>ψᴴ A ψ for each atom, where A is Hermitian.</summary>
    public virtual double[] QuadraticForms(SplitMatrix matrix)
    {
        var products = matrix * Dense;
        return [.. Enumerable.Range(0, Count).Select(i => Dense.All.Column(i).Dot(products.All.Column(i)).Real)];
    }

    /// <summary>Σ |ψᴴy|² over the columns y, for each atom.</summary>
    public virtual double[] CorrelationEnergies(SplitMatrix measurements) => Correlate(measurements).RowEnergies();

    /// <summary>
    /// The atom with the largest <see cref="CorrelationEnergies"/> among those not excluded, or −1 if there is none.
    /// Atoms are not normalised, and a tie goes to the lowest index.
    /// </summary>
    public virtual int BestMatch(SplitMatrix residual, ReadOnlySpan<bool> excluded)
    {
        var scores = CorrelationEnergies(residual);
        var best = -1;
        for (var i = 0; i < scores.Length; i++)
        {
            if (!excluded[i] && (best < 0 || scores[i] > scores[best] * TieRatio * TieRatio))
            {
                best = i;
            }
        }

        return best;
    }

    private protected virtual SplitMatrix Densify() => Correlate(SplitMatrix.Identity(Dimension)).Adjoint();
}
