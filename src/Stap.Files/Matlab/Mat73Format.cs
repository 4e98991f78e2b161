using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>MAT 7.3: HDF5, with arrays as datasets, structs as groups and MATLAB's class in an attribute.</summary>
internal sealed class Mat73Format(Hdf5File file)
{
    private readonly Catalog catalog = file.Catalog;

    public static string List(Hdf5File file)
    {
        var format = new Mat73Format(file);

        // #refs# and #subsystem# hold the contents of cells and objects.
        foreach (var child in file.Members(file.Root, "").Where(child => !child.Name.StartsWith('#')))
        {
            format.Add(child, child.Name, depth: 0);
        }

        return "MAT 7.3";
    }

    private static string? ClassOf(IH5Object node) => Hdf5File.Text(node, "MATLAB_class");

    private static string KindOf(string matlabClass) =>
        matlabClass switch
        {
            "cell" or "char" or "logical" => matlabClass,
            "struct" => "struct array",
            "function_handle" => "function handle",
            "canonical empty" => "empty",
            _ => "object",
        };

    private static int[] ShapeOf(NativeDataset dataset) => Hdf5Dataset.ShapeOf(dataset, MemoryOrder.Fortran);

    // The fields of a struct array are references to its elements, and unlike cells they have no class.
    private static bool IsStructArrayField(IH5Object node) =>
        node is IH5Dataset { Type.Class: H5DataTypeClass.Reference } && ClassOf(node) is null;

    private void Add(IH5Object node, string name, int depth)
    {
        if (!file.Enter(node, name, depth))
        {
            return;
        }

        switch (node, ClassOf(node))
        {
            case (IH5Group group, null or "struct"):
                AddStruct(group, name, depth);
                break;
            case (IH5Group group, { } other):
                catalog.AddOther(name, [], group.AttributeExists("MATLAB_sparse") ? "sparse" : KindOf(other));
                break;
            case (NativeDataset dataset, var matlabClass) when dataset.AttributeExists("MATLAB_empty"):
                AddEmpty(dataset, name, matlabClass ?? "");
                break;
            case (NativeDataset { Type.Class: H5DataTypeClass.Reference } cell, "cell"):
                catalog.AddElements(name, ShapeOf(cell), "cell", () =>
                    AddReferents(cell, i => ElementNames.OfCell(name, i), depth)
                );
                break;
            case (NativeDataset dataset, { } other) when SampleTypes.Find(other) is null:
                catalog.AddOther(name, ShapeOf(dataset), KindOf(other));
                break;
            case (NativeDataset dataset, _):
                file.AddDataset(dataset, name, MemoryOrder.Fortran);
                break;
        }
    }

    private void AddStruct(IH5Group group, string name, int depth)
    {
        var fields = file.Members(group, $"{name}.");
        foreach (var field in fields)
        {
            if (IsStructArrayField(field))
            {
                catalog.AddElements(name, ShapeOf((NativeDataset)field), KindOf("struct"), AddArrayFields);
                return;
            }

            Add(field, $"{name}.{field.Name}", depth + 1);
        }

        void AddArrayFields()
        {
            foreach (var field in fields.Where(field => file.Enter(field, name, depth) && IsStructArrayField(field)))
            {
                AddReferents((NativeDataset)field, index => ElementNames.OfStruct(name, index, field.Name), depth);
            }
        }
    }

    private void AddReferents(NativeDataset references, Func<long, string> nameOf, int depth)
    {
        ArrayLimits.Elements.Check(Shapes.Count(ShapeOf(references)));
        foreach (var (index, referent) in file.Referents(references).Index())
        {
            Add(referent, nameOf(index), depth + 1);
        }
    }

    // An empty array's dataset holds its shape in place of samples.
    private void AddEmpty(NativeDataset dataset, string name, string matlabClass)
    {
        ArrayLimits.Rank.Check(Shapes.Count(ShapeOf(dataset)));
        var shape = Shapes.From(dataset.Read<long[]>());
        if (SampleTypes.Find(matlabClass) is { } type && Shapes.Count(shape) == 0)
        {
            catalog.AddEmpty(name, shape, type);
        }
        else
        {
            catalog.AddOther(name, shape, KindOf(matlabClass));
        }
    }
}
