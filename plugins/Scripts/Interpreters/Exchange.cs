using System.Runtime.InteropServices;
using System.Text;

namespace Stap.Plugins.Scripts;

internal sealed record Request(SplitMatrix First, SplitMatrix Second, string Text);

internal enum Status
{
    Done,
    Failed,
    Skipped,
}

internal sealed record Reply(Status Status, SplitMatrix Result, string Text);

/// <summary>
/// An interpreter's private folder, with our own scripts and the file that calls pass through. A file is binary in every
/// language and system, and no print can get into it, which standard streams cannot promise.
/// </summary>
/// <remarks>
/// All but the UTF-8 text at the end are doubles. A request starts with the rows, columns and planes of two matrices and
/// the length of the text. A reply starts with those of one matrix, the status and the length. A matrix is its real plane
/// and then any imaginary one, column by column.
/// </remarks>
internal sealed class Exchange : IDisposable
{
    private const int BufferBytes = 1 << 19;

    private readonly FileStream stream;

    public Exchange(string extension)
    {
        var assembly = typeof(Exchange).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) == extension))
        {
            using var copy = System.IO.File.Create(Path.Combine(Folder, name));
            assembly.GetManifestResourceStream(name)!.CopyTo(copy);
        }

        stream = new(File, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, BufferBytes);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("stap-script-").FullName;

    public string File => Path.Combine(Folder, "exchange");

    public void Write(Request request)
    {
        var text = Encoding.UTF8.GetBytes(request.Text);
        stream.Position = 0;
        stream.Write(MemoryMarshal.AsBytes<double>([.. ShapeOf(request.First), .. ShapeOf(request.Second), text.Length]));
        Write(request.First);
        Write(request.Second);
        stream.Write(text);
        stream.Flush();
    }

    public Reply Read()
    {
        // The stream's own buffer would also read back the rest of the request.
        var header = new double[5];
        long position = 0;
        Fill(MemoryMarshal.AsBytes(header.AsSpan()));
        var result = new SplitMatrix((int)header[0], (int)header[1], isReal: header[2] < 2);
        var values = new double[result.Rows * result.Columns * (int)header[2]];
        var text = new byte[(int)header[4]];
        Fill(MemoryMarshal.AsBytes(values.AsSpan()));
        Fill(text);
        for (var index = 0; index < result.Columns * header[2]; index++)
        {
            values.AsSpan(index * result.Rows, result.Rows).CopyTo(ColumnOfPlanes(result, index));
        }

        return new((Status)header[3], result, Encoding.UTF8.GetString(text));

        void Fill(Span<byte> rest)
        {
            while (!rest.IsEmpty)
            {
                var count = RandomAccess.Read(stream.SafeFileHandle, rest, position);
                position += count > 0 ? count : throw new EndOfStreamException("The reply was cut short.");
                rest = rest[count..];
            }
        }
    }

    public void Dispose()
    {
        try
        {
            stream.Dispose();
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The leash was first, or the system still holds a file. Neither touches a result.
        }
    }

    private static int PlanesOf(SplitMatrix matrix) => matrix.IsReal ? 1 : 2;

    private static double[] ShapeOf(SplitMatrix matrix) => [matrix.Rows, matrix.Columns, PlanesOf(matrix)];

    private static Span<double> ColumnOfPlanes(SplitMatrix matrix, int index) =>
        index < matrix.Columns ? matrix.Real(index) : matrix.Imaginary(index - matrix.Columns);

    private void Write(SplitMatrix matrix)
    {
        for (var index = 0; index < matrix.Columns * PlanesOf(matrix); index++)
        {
            stream.Write(MemoryMarshal.AsBytes(ColumnOfPlanes(matrix, index)));
        }
    }
}
