using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>Octave's <c>save -hdf5</c>: each variable is a group that holds its <c>type</c> and its <c>value</c>.</summary>
internal sealed class OctaveHdf5Format(Hdf5File file)
{
    public static bool IsVariable(IH5Object node) => node is IH5Group && node.AttributeExists("OCTAVE_NEW_FORMAT");

    public void Add(IH5Object node, string name, int depth)
    {
        if (!file.Enter(node, name, depth) || Part(node, name, "value") is var value && !file.Enter(value, name, depth))
        {
            return;
        }

        var typeText = (IH5Dataset)Part(node, name, "type");
        ArrayLimits.NameLength.Check((uint)typeText.Type.Size);
        switch (typeText.Read<string>(), value)
        {
            case ("scalar struct", IH5Group fields):
                foreach (var field in file.Members(fields, $"{name}."))
                {
                    Add(field, $"{name}.{field.Name}", depth + 1);
                }

                break;
            case ("struct", IH5Group fields):
                file.Catalog.AddElements(name, [], "struct array", () =>
                {
                    foreach (var field in file.Members(fields, $"{name}.").OfType<IH5Group>())
                    {
                        var items = (IH5Group)Part(field, name, "value");
                        AddItems(items, name, index => ElementNames.OfStruct(name, index, field.Name), depth);
                    }
                });
                break;
            case ("cell", IH5Group items):
                file.Catalog.AddElements(name, [], "cell", () => AddItems(items, name, i => ElementNames.OfCell(name, i), depth));
                break;
            case (var type, NativeDataset dataset)
                when OctaveTypes.Numeric(type) is not null && !node.AttributeExists("OCTAVE_EMPTY_MATRIX"):
                file.AddDataset(dataset, name, MemoryOrder.Fortran);
                break;
            case var (type, _):
                file.Catalog.AddOther(name, [], OctaveTypes.Numeric(type) is null ? OctaveTypes.KindOf(type) : "empty");
                break;
        }
    }

    private IH5Object Part(IH5Object variable, string name, string part) =>
        file.Members((IH5Group)variable, $"{name}/").FirstOrDefault(member => member.Name == part)
        ?? throw Refusal.Damaged($"it has no {part}");

    // The items are named _0, _1 and so on, beside the cell's shape.
    private void AddItems(IH5Group items, string name, Func<long, string> nameOf, int depth)
    {
        foreach (var item in file.Members(items, $"{name}/"))
        {
            if (item.Name is ['_', .. var digits] && long.TryParse(digits, out var index))
            {
                Add(item, nameOf(index), depth + 1);
            }
        }
    }
}
