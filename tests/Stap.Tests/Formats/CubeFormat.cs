using System.IO.Compression;
using System.Numerics;
using System.Text;
using Stap.Files;

namespace Stap.Tests.Formats;

internal enum Container
{
    Mat4,
    Mat5,
    Mat5Compressed,
    Mat73,
    Mat73Compressed,
    Npy,
    Npz,
    NpzDeflated,
    Raw,
}

/// <summary>One way to save a cube, written independently of the product's writers. Samples must fit the type.</summary>
internal sealed record CubeFormat(
    Container Container,
    SampleType Type = SampleType.Double,
    ByteOrder ByteOrder = ByteOrder.Little,
    MemoryOrder MemoryOrder = MemoryOrder.Fortran
)
{
    public const string VariableName = "data";
    public const int RawHeaderBytes = 5;

    private static readonly SampleType[] Mat4Precisions =
    [
        SampleType.Double,
        SampleType.Single,
        SampleType.Int32,
        SampleType.Int16,
        SampleType.UInt16,
        SampleType.UInt8,
    ];

    /// <summary>Every combination that can be written.</summary>
    public static IEnumerable<CubeFormat> All =>
        from container in Enum.GetValues<Container>()
        from type in Enum.GetValues<SampleType>()
        from byteOrder in Enum.GetValues<ByteOrder>()
        from memoryOrder in Enum.GetValues<MemoryOrder>()
        let format = new CubeFormat(container, type, byteOrder, memoryOrder)
        where format.Exists
        select format;

    private bool Exists =>
        Container switch
        {
            >= Container.Npy => true,
            _ when MemoryOrder == MemoryOrder.C => false,
            Container.Mat4 => Mat4Precisions.Contains(Type),
            Container.Mat5 or Container.Mat5Compressed => Type != SampleType.Half,
            _ => ByteOrder == ByteOrder.Little && Type is SampleType.Double or SampleType.Single or SampleType.Int16,
        };

    /// <summary>The shape in the file. Level 4 holds only matrices, so its rows combine all axes but the last.</summary>
    public int[] ShapeOf(Cube cube) =>
        Container == Container.Mat4 ? [cube.Samples.Length / cube.Shape[^1], cube.Shape[^1]] : cube.Shape;

    public RawLayout RawLayoutOf(Cube cube) => new(cube.Shape, Type, ByteOrder, MemoryOrder, RawHeaderBytes);

    public ArrayFile Open(string path, Cube cube) =>
        Container == Container.Raw ? ArrayFile.OpenRaw(path, RawLayoutOf(cube)) : ArrayFile.Open(path);

    public string Save(string path, Cube cube)
    {
        File.WriteAllBytes(path, Encode(cube));
        return path;
    }

    public byte[] Encode(Cube cube)
    {
        var shape = ShapeOf(cube);
        var samples = MemoryOrder == MemoryOrder.C ? cube.Samples : new Cube(shape, cube.Samples).ColumnMajor();
        var mat5 = new Mat5Bytes(ByteOrder);
        return Container switch
        {
            Container.Mat4 => Mat4(shape, samples),
            Container.Mat5 => mat5.File(Mat5Matrix(shape, samples)),
            Container.Mat5Compressed => mat5.File(mat5.Compressed(Mat5Matrix(shape, samples))),
            Container.Mat73 => Mat73Bytes.File(shape, samples, Type, compressed: false),
            Container.Mat73Compressed => Mat73Bytes.File(shape, samples, Type, compressed: true),
            Container.Npy => Npy(shape, samples),
            Container.Npz => NumPyBytes.Zip(CompressionLevel.NoCompression, ($"{VariableName}.npy", Npy(shape, samples))),
            Container.NpzDeflated => NumPyBytes.Zip(CompressionLevel.Optimal, ($"{VariableName}.npy", Npy(shape, samples))),
            _ => [.. new byte[RawHeaderBytes], .. Interleaved(samples)],
        };
    }

    private byte[] Mat4(int[] shape, Complex[] samples)
    {
        var code = (ByteOrder == ByteOrder.Big ? 1000 : 0) + (10 * Array.IndexOf(Mat4Precisions, Type));
        var name = Encoding.ASCII.GetBytes(VariableName + '\0');
        var header = Numbers.Encode([code, shape[0], shape[1], 1, name.Length], SampleType.Int32, ByteOrder);
        return [.. header, .. name, .. Plane(samples, z => z.Real), .. Plane(samples, z => z.Imaginary)];
    }

    private byte[] Mat5Matrix(int[] shape, Complex[] samples) =>
        new Mat5Bytes(ByteOrder).Numeric(
            VariableName,
            shape,
            Type,
            Plane(samples, z => z.Real),
            Plane(samples, z => z.Imaginary)
        );

    private byte[] Npy(int[] shape, Complex[] samples)
    {
        var order = ByteOrder == ByteOrder.Big ? '>' : '<';
        var part = $"'{order}{Type.Family()}{Type.Size()}'";
        var description = Type is SampleType.Single or SampleType.Double
            ? $"'{order}c{2 * Type.Size()}'"
            : $"[('real', {part}), ('imag', {part})]";
        return NumPyBytes.Npy(description, string.Join(", ", shape), Interleaved(samples), MemoryOrder);
    }

    private byte[] Plane(Complex[] samples, Func<Complex, double> part) => Numbers.Encode(samples.Select(part), Type, ByteOrder);

    private byte[] Interleaved(Complex[] samples) =>
        Numbers.Encode(samples.SelectMany(z => new[] { z.Real, z.Imaginary }), Type, ByteOrder);
}
