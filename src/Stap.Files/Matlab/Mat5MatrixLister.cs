namespace Stap.Files;

/// <summary>Lists one top-level variable of a level 5 file, descending into structs and cells.</summary>
internal sealed class Mat5MatrixLister(Mat5Source source, Stream stream, Catalog catalog)
{
    private long position;

    public void AddVariable() => AddMatrix(source.Capacity, fieldPath: null, depth: 0);

    private void AddMatrix(long limit, string? fieldPath, int depth)
    {
        var matrix = Next(limit);
        if (matrix.Type != Mat5Codes.MatrixElement)
        {
            throw Refusal.Damaged($"an element of type {matrix.Type} stands where an array should");
        }

        if (matrix.Length == 0 && fieldPath is not null)
        {
            catalog.Visit(fieldPath, depth);
            catalog.AddEmpty(fieldPath, [0, 0], SampleType.Double);
            return;
        }

        position = matrix.Start;
        AddContents(matrix.End, fieldPath, depth);
        position = matrix.Next;
    }

    private void AddContents(long end, string? fieldPath, int depth)
    {
        var flags = (uint)FirstInteger(end);
        var arrayClass = (byte)flags;
        var shape = arrayClass == Mat5Codes.OpaqueClass ? [] : Shapes.From(Integers(end));
        var ownName = MatHeader.Name(Bytes(end));
        var name = fieldPath ?? ownName;
        catalog.Visit(name, depth);

        // MATLAB keeps the state of objects and function handles in a last variable without a name.
        if (name.Length == 0)
        {
            return;
        }

        var isComplex = (flags & Mat5Codes.ComplexFlag) != 0;
        var kind = Mat5Codes.ClassName(arrayClass);
        var count = Shapes.Count(shape);
        if (arrayClass == Mat5Codes.StructClass && count == 1)
        {
            AddFields(end, count, (_, field) => $"{name}.{field}", depth);
        }
        else if (arrayClass == Mat5Codes.StructClass)
        {
            catalog.AddElements(name, shape, kind, () =>
                AddFields(end, count, (index, field) => ElementNames.OfStruct(name, index, field), depth)
            );
        }
        else if (arrayClass == Mat5Codes.CellClass)
        {
            catalog.AddElements(name, shape, kind, () => AddItems(end, name, count, depth));
        }
        else if (SampleTypes.Find(kind) is not { } type)
        {
            catalog.AddOther(name, shape, kind, isComplex);
        }
        else if ((flags & Mat5Codes.LogicalFlag) != 0)
        {
            catalog.AddOther(name, shape, "logical");
        }
        else
        {
            AddNumeric(end, name, shape, type, isComplex);
        }
    }

    private void AddNumeric(long end, string name, int[] shape, SampleType type, bool isComplex)
    {
        if (Shapes.Count(shape) == 0)
        {
            catalog.AddEmpty(name, shape, type);
            return;
        }

        var real = Next(end);
        source.EncodingOf(real, shape);
        catalog.AddNumeric(name, shape, type, isComplex, source.OpenerOf(shape, real, isComplex, end));
    }

    private void AddItems(long end, string name, long count, int depth)
    {
        for (var index = 0L; index < count; index++)
        {
            AddMatrix(end, ElementNames.OfCell(name, index), depth + 1);
        }
    }

    private void AddFields(long end, long count, Func<long, string, string> nameOf, int depth)
    {
        var width = FirstInteger(end);
        var names = Bytes(end);
        if (names.Length > 0 && (width <= 0 || names.Length % width != 0))
        {
            throw Refusal.Damaged("the struct's field names are not valid");
        }

        for (var index = 0L; index < count; index++)
        {
            for (var offset = 0; offset < names.Length; offset += (int)width)
            {
                AddMatrix(end, nameOf(index, MatHeader.Name(names.AsSpan(offset, (int)width))), depth + 1);
            }
        }
    }

    private Mat5Element Next(long limit)
    {
        var element = Mat5Element.Read(stream, source.Order, position, limit);
        position = element.Next;
        return element;
    }

    private byte[] Bytes(long limit)
    {
        var element = Next(limit);
        return stream.ReadAt(element.Start, element.Length);
    }

    private long[] Integers(long limit)
    {
        var bytes = Bytes(limit);
        return [.. Enumerable.Range(0, bytes.Length / 4).Select(i => source.Order.Read<int>(bytes.AsSpan(4 * i)))];
    }

    private long FirstInteger(long limit) =>
        Integers(limit) is [var first, ..] ? first : throw Refusal.Damaged("the array's header is not valid");
}
