using System.Numerics;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Files that others wrote. The expected values are those of SciPy, NumPy and h5py.</summary>
public sealed class PublicFileTests : ArrayFileTest
{
    private static readonly Cube Angles = Cube.Of([1, 9], at => at[1] * Math.PI / 4);

    [SkippableTheory]
    [InlineData("v6", "MAT level 5")]
    [InlineData("v7", "MAT level 5")]
    [InlineData("v7.3", "MAT 7.3")]
    public void Each_MATLAB_version_gives_the_same_arrays(string version, string format)
    {
        using var file = Open($"MAT.jl/array_{version}.mat");
        Assert.Equal(format, file.Format);
        AssertHolds(file, "a1x2", new([1, 2], [1, 2]));
        AssertHolds(file, "a2x1", new([2, 1], [1, 2]));
        AssertHolds(file, "a2x2", new([2, 2], [1, 3, 4, 2]));
        AssertHolds(file, "a2x2x2", new([2, 2, 2], [1, 1, 3, 2, 4, 3, 2, 4]));
        AssertHolds(file, "empty", new([0, 0], []));
        Assert.Equal("double", file.Variable("a2x2").TypeName);
        Assert.Equal("char", file.Variable("string").TypeName);

        using var complex = Open($"MAT.jl/complex_{version}.mat");
        AssertHolds(complex, "imaginary", new([1, 7], [1, -1, new(1, 1), new(1, -1), new(-1, 1), new(-1, -1), new(0, 1)]));
    }

    [SkippableTheory]
    [InlineData("6.1_SOL2")]
    [InlineData("6.5.1_GLNX86")]
    [InlineData("7.1_GLNX86")]
    [InlineData("7.4_GLNX86")]
    public void A_three_axis_matrix_counts_down_its_columns(string version)
    {
        using var file = Open($"scipy/test3dmatrix_{version}.mat");
        AssertHolds(file, "test3dmatrix", Cube.Of([2, 3, 4], at => 1 + at[0] + (2 * at[1]) + (6 * at[2])));
    }

    [SkippableTheory]
    [InlineData("4.2c_SOL2")]
    [InlineData("6.1_SOL2")]
    [InlineData("6.5.1_GLNX86")]
    [InlineData("7.1_GLNX86")]
    [InlineData("7.4_GLNX86")]
    public void A_complex_row_goes_round_the_unit_circle(string version)
    {
        using var file = Open($"scipy/testcomplex_{version}.mat");
        var variable = file.Variable("testcomplex");
        Assert.Equal([1, 9], variable.Shape);
        Assert.All(file.ReadAll(variable), (z, k) =>
            Assert.Equal(0, (z - Complex.Exp(new(0, k * Math.PI / 4))).Magnitude, 1e-15)
        );
    }

    [SkippableTheory]
    [InlineData("4.2c_SOL2")]
    [InlineData("7.1_GLNX86")]
    [InlineData("7.4_GLNX86")]
    public void Two_variables_share_a_file(string version)
    {
        using var file = Open($"scipy/testmulti_{version}.mat");
        AssertHolds(file, "a", new([3, 5], [1, 2, 3, 4, 5, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0]));
        AssertHolds(file, "theta", Angles);
    }

    [SkippableFact]
    public void Little_endian_level_4_reads()
    {
        using var file = Open("scipy/test_mat4_le_floats.mat");
        AssertHolds(file, "a", new([1, 2], [0.1, 1.2]));
    }

    [SkippableFact]
    public void An_early_HDF5_file_reads()
    {
        using var file = Open("scipy/testhdf5_7.4_GLNX86.mat");
        AssertHolds(file, "testdouble", Angles);
    }

    [SkippableFact]
    public void A_sparse_matrix_is_listed_but_not_readable()
    {
        using var file = Open("scipy/testsparsecomplex_7.4_GLNX86.mat");
        Assert.True(Assert.Single(file.Variables) is { Shape: [3, 5], TypeName: "sparse", IsComplex: true, IsReadable: false });
    }

    [SkippableTheory]
    [InlineData("big_endian_fortran")]
    [InlineData("big_endian_standard")]
    [InlineData("little_endian_fortran")]
    [InlineData("little_endian_standard")]
    public void Complex_npy_reads_in_every_order(string order)
    {
        using var file = Open($"ndarray-npy/example_c64_{order}.npy");
        AssertHolds(file, "data", Cube.Of([2, 3, 4], at => ((12 * at[0]) + (4 * at[1]) + at[2]) * new Complex(1, -1)));
    }

    [SkippableTheory]
    [InlineData("c-order")]
    [InlineData("f-order")]
    public void Integer_npy_reads_in_either_order(string name)
    {
        using var file = Open($"npyz/{name}.npy");
        AssertHolds(file, "data", Cube.Of([2, 3, 4], at => 1 + (3 * at[0]) + at[1]));
    }

    [SkippableTheory]
    [InlineData("compressed")]
    [InlineData("uncompressed")]
    public void An_npz_archive_reads(string name)
    {
        using var file = Open($"npyz/{name}.npz");
        AssertHolds(file, "ints", new([4], [1, 2, 3, 4]));
        AssertHolds(file, "floats", new([2, 1], [1, 2]));
    }

    [SkippableTheory]
    [InlineData("t38pre01v1_cpi_6", "cpi1", 6448, "single", 3458, 817, -488372, 146238)]
    [InlineData("stap3001v1", "cpi1", 6464, "int32", 158864, 107798, -83602892, 42513591)]
    [InlineData("stap3001v1", "cpi2", 6464, "int32", -408897, -91067, 2918376, 39452914)]
    public void Mountain_Top_recordings_read(
        string name,
        string cpi,
        int rows,
        string type,
        int spotReal,
        int spotImaginary,
        int sumReal,
        int sumImaginary
    )
    {
        using var file = ArrayFile.Open(Repository.SharedData($"mountaintop/{name}.mat"));
        var variable = file.Variable(cpi);
        Assert.Equal([rows, 14], variable.Shape);
        Assert.Equal(("MAT level 4", type, true), (file.Format, variable.TypeName, variable.IsComplex));
        Assert.Equal([new(spotReal, spotImaginary)], file.Read(variable, AxisSelection.At(1000), AxisSelection.At(5)));
        Assert.Equal(new(sumReal, sumImaginary), file.ReadAll(variable).Aggregate(Complex.Add));
    }

    private static ArrayFile Open(string name) => ArrayFile.Open(Repository.SharedData($"formats/{name}"));
}
