using System.Numerics;
using Stap.Numerics;

namespace Stap.Tests.Numerics;

public sealed class EigensystemTests
{
    [Theory]
    [InlineData(0, 1, 0.01, 0, 1)]
    [InlineData(8, 3, 0, 0.01, 1e-100)]
    [InlineData(4, 4, 0, 0.01, 1e100)]
    public void A_matrix_with_one_element_that_is_not_Hermitian_is_refused_at_any_scale(
        int row,
        int column,
        double real,
        double imaginary,
        double scale
    )
    {
        var matrix = Hermitian();
        matrix[row, column] += new Complex(real, imaginary);

        Assert.Contains("Hermitian", Assert.Throws<ArgumentException>(() => new Eigensystem(matrix.Scale(scale))).Message);
    }

    [Fact]
    public void A_real_matrix_that_is_not_symmetric_is_refused() =>
        Assert.Throws<ArgumentException>(() => new Eigensystem(SplitMatrix.Create(2, 2, (row, _) => row, isReal: true)));

    [Fact]
    public void The_rounding_of_single_precision_is_accepted()
    {
        var exact = Hermitian();
        var rounded = SplitMatrix.Create(9, 9, (row, column) =>
            row < column ? new((float)exact[row, column].Real, (float)exact[row, column].Imaginary) : exact[row, column]
        );

        Assert.Equal(new Eigensystem(exact).Values[0], new Eigensystem(rounded).Values[0], 1e-6);
    }

    [Fact]
    public void The_products_in_which_the_strongest_clutter_and_jamming_cancel_are_accepted() =>
        Assert.All(
            Fixture.Run(
                """
                trials: 2
                scenario: { pulses: 6, clutter: { cnr-db: 100 }, jammers: [{ azimuth-deg: 25, jnr-db: 100 }], training: known }
                algorithms: [rtska, fd-sa-stap, vs-pc]
                metrics: [required-snr]
                """
            ),
            row => Assert.Equal("ok", row.Status)
        );

    private static SplitMatrix Hermitian() =>
        SplitMatrix.Create(9, 9, (row, column) => Complex.FromPolarCoordinates(1 / (1.0 + Math.Abs(row - column)), row - column));
}
