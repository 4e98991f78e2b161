using System.Globalization;

namespace Stap.Files;

/// <summary>Octave's default <c>save</c>: for each variable some lines of <c># key: value</c>, and its numbers as text.</summary>
internal sealed class OctaveTextFormat(Stream file, Catalog catalog)
{
    private readonly OctaveLines lines = new(file);

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        (start is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : start) is var line
        && (line.StartsWith("# Created by Octave"u8) || line.StartsWith("# name: "u8));

    public static string List(Stream file, Catalog catalog)
    {
        var format = new OctaveTextFormat(file, catalog);
        while (format.lines.Find("name") is { } name)
        {
            format.Add(name, depth: 0);
        }

        return "Octave text";
    }

    private static long Count(string? number) =>
        long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw Refusal.Damaged("the variable's header is not valid");

    private string NextName() => lines.Find("name") ?? throw Refusal.Truncated();

    /// <summary>Lists the value whose name was just read.</summary>
    private void Add(string name, int depth, Func<long, string>? nameOfItem = null)
    {
        catalog.Visit(name, depth);
        var type = (lines.Take("type") ?? throw Refusal.Truncated()).Replace("global ", "", StringComparison.Ordinal);
        var (shape, order) = Shape();
        if (OctaveTypes.Numeric(type) is var (sampleType, isComplex))
        {
            AddNumeric(
                name,
                shape ?? (type.EndsWith("scalar", StringComparison.Ordinal) ? [1, 1] : throw Refusal.Truncated()),
                order,
                sampleType,
                isComplex
            );
        }
        else if (type == "cell")
        {
            for (var index = 0L; index < Shapes.Count(shape ?? [0]); index++)
            {
                NextName();
                Add(nameOfItem?.Invoke(index) ?? ElementNames.OfCell(name, index), depth + 1);
            }
        }
        else if (OctaveTypes.KindOf(type) == "char")
        {
            catalog.AddOther(name, shape ?? [], "char");
            SkipText(shape);
        }
        else
        {
            AddFields(name, type, shape ?? [], depth);
        }
    }

    // Rows and columns announce a table, written row by row. Other arrays are written in column-major order.
    private (int[]? Shape, MemoryOrder Order) Shape() =>
        lines.Take("rows") is { } rows ? (Shapes.From([Count(rows), Count(lines.Take("columns"))]), MemoryOrder.C)
        : lines.Take("ndims") is null ? (null, MemoryOrder.C)
        : (Shapes.From([.. lines.Line().Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Count)]), MemoryOrder.Fortran);

    private void AddNumeric(string name, int[] shape, MemoryOrder order, SampleType type, bool isComplex)
    {
        var start = lines.Position;
        var length = lines.SkipData() - start;

        // Each number takes at least a digit and a space.
        var count = Shapes.Count(shape.Append(isComplex ? 2 : 1));
        if (count > length / 2)
        {
            throw Refusal.Truncated();
        }

        var (source, number) = (file, new SampleEncoding(SampleType.Double, ByteOrder.Little));
        var element = isComplex ? ElementLayout.Interleaved(number) : ElementLayout.RealOnly(number);
        catalog.AddNumeric(name, shape, type, isComplex, () =>
            new DenseReader(shape, order, new SamplePlane(new RewindingStream(Numbers), 0, element))
        );

        Stream Numbers() => new ParsedNumberStream(new SliceStream(source, start, length), count, type == SampleType.Single);
    }

    // By its length, since text may look like a header.
    private void SkipText(int[]? shape)
    {
        if (shape is not null)
        {
            lines.Skip(Shapes.Count(shape));
            return;
        }

        for (var rows = Count(lines.Take("elements") ?? "0"); rows > 0; rows--)
        {
            lines.Skip(Count(lines.Take("length")));
        }
    }

    /// <summary>Structs have fields, and so may objects and function handles. A struct array's are cells of its shape.</summary>
    private void AddFields(string name, string type, int[] shape, int depth)
    {
        if (type is not ("struct" or "scalar struct"))
        {
            catalog.AddOther(name, shape, OctaveTypes.KindOf(type));
        }

        for (var fields = Count(lines.Find("length", before: "name") ?? "0"); fields > 0; fields--)
        {
            var field = NextName();
            Add($"{name}.{field}", depth + 1, type == "struct" ? index => ElementNames.OfStruct(name, index, field) : null);
        }
    }
}
