using System.Text;
using System.Text.RegularExpressions;

namespace Stap.Files;

/// <summary>Writes doubles as an uncompressed, little-endian MAT level 5 file. The stream is left open.</summary>
internal static partial class Mat5Writer
{
    // No date, so that equal arrays give equal files.
    private const string Description = "MATLAB 5.0 MAT-file, written by StapFramework";

    /// <summary>Writes each array as a variable of the same shape. An array with one axis becomes a column.</summary>
    public static void Write(Stream stream, params IReadOnlyList<NamedArray> arrays)
    {
        NamedArray.RequireDistinctNames(arrays);
        foreach (var array in arrays)
        {
            if (!VariableName().IsMatch(array.Name))
            {
                throw new ArgumentException($"'{array.Name}' is not a MATLAB variable name.", nameof(arrays));
            }

            if (!Holds(array))
            {
                throw new InputException($"'{array.Name}' exceeds the 2 GiB of a MAT level 5 variable. Save it as .npz.");
            }
        }

        using var writer = new BinaryWriter(new BufferedStream(stream), Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(Description.PadRight(MatHeader.TextLength)));
        writer.Write(0L);
        writer.Write(MatHeader.Level5);
        writer.Write("IM"u8);
        foreach (var array in arrays)
        {
            WriteMatrix(writer, array);
        }
    }

    public static bool Holds(NamedArray array) => array.Bytes <= int.MaxValue && MatrixBytes(array) <= int.MaxValue;

    private static int[] MatlabShape(NamedArray array) =>
        [.. array.Shape, .. Enumerable.Repeat(1, Math.Max(0, 2 - array.Shape.Count))];

    private static long MatrixBytes(NamedArray array) =>
        ElementBytes(8)
        + ElementBytes(4 * MatlabShape(array).Length)
        + ElementBytes(array.Name.Length)
        + ((array.IsComplex ? 2 : 1) * ElementBytes(8L * array.Count));

    private static long ElementBytes(long dataBytes) => Mat5Element.TagBytes + Mat5Element.Padded(dataBytes);

    private static void WriteMatrix(BinaryWriter writer, NamedArray array)
    {
        var shape = MatlabShape(array);
        var flags = Mat5Codes.DoubleClass | (array.IsComplex ? Mat5Codes.ComplexFlag : 0);
        WriteElement(writer, Mat5Codes.MatrixElement, MatrixBytes(array), () =>
        {
            WriteElement(writer, Mat5Codes.UInt32Element, 8, () => writer.Write((ulong)flags));
            WriteElement(writer, Mat5Codes.Int32Element, 4 * shape.Length, () => Array.ForEach(shape, writer.Write));
            WriteElement(writer, Mat5Codes.Int8Element, array.Name.Length, () => writer.Write(array.Name.AsSpan()));
            if (array.FillSlice is not null)
            {
                WriteSlices(writer, array);
                return;
            }

            WriteParts(writer, array, sample => sample.Real);
            if (array.IsComplex)
            {
                WriteParts(writer, array, sample => sample.Imaginary);
            }
        });
    }

    private static void WriteSlices(BinaryWriter writer, NamedArray array)
    {
        var (stream, bytes) = (writer.BaseStream, 8L * array.Count);
        var planes = new long[array.IsComplex ? 2 : 1];
        foreach (var part in Enumerable.Range(0, planes.Length))
        {
            WriteElement(writer, Mat5Codes.DoubleElement, bytes, () =>
                stream.Position = (planes[part] = stream.Position) + bytes
            );
        }

        Mat5SliceWriter.Write(stream, array, planes);
        stream.Position = planes[^1] + bytes;
    }

    private static void WriteParts(BinaryWriter writer, NamedArray array, Func<Complex, double> part)
    {
        var strides = Shapes.Strides(array.Shape, MemoryOrder.C);
        WriteElement(writer, Mat5Codes.DoubleElement, 8L * array.Count, () => WriteColumnMajor(strides.Length - 1, 0));

        void WriteColumnMajor(int axis, long first)
        {
            if (axis < 0)
            {
                writer.Write(part(array[(int)first]));
                return;
            }

            for (int i = 0, length = array.Shape[axis]; i < length; i++)
            {
                WriteColumnMajor(axis - 1, first + (i * strides[axis]));
            }
        }
    }

    private static void WriteElement(BinaryWriter writer, uint type, long length, Action writeData)
    {
        writer.Write(type);
        writer.Write((uint)length);
        writeData();
        writer.Write(new byte[Mat5Element.Padded(length) - length]);
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_]{0,62}\z")]
    private static partial Regex VariableName();
}
