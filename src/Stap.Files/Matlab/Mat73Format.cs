using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>MAT 7.3: HDF5, with arrays as datasets, structs as groups and MATLAB's class in an attribute.</summary>
internal sealed class Mat73Format(MeteredStream file, Catalog catalog)
{
    private const string ClassAttribute = "MATLAB_class";

    // PureHDF reads all of a group's names again for each member.
    private const int RereadBytesPerVariable = 1 << 18;

    public static string List(Stream file, Catalog catalog)
    {
        Hdf5Superblock.CheckIsComplete(file);
        catalog.Place = "HDF5 root group";
        var metered = new MeteredStream(file);
        var format = new Mat73Format(metered, catalog);

        // #refs# and #subsystem# hold the contents of cells and objects.
        foreach (var child in Children(catalog.Own(H5File.Open(metered))).Where(child => !child.Name.StartsWith('#')))
        {
            format.Add(child, child.Name, depth: 0);
        }

        return "MAT 7.3";
    }

    private static IEnumerable<IH5Object> Children(IH5Group group) =>
        Hdf5Internals.HasExternalLink(group)
            ? throw new Refusal("it links to another file", "Name the file that holds the samples")
            : group.Children();

    private static string? ClassOf(IH5Object node)
    {
        if (!node.AttributeExists(ClassAttribute))
        {
            return null;
        }

        var attribute = node.Attribute(ClassAttribute);
        ArrayLimits.NameLength.Check((uint)attribute.Type.Size);
        return attribute.Read<string>();
    }

    private static string KindOf(string matlabClass) =>
        matlabClass switch
        {
            "cell" or "char" or "logical" => matlabClass,
            "struct" => "struct array",
            "function_handle" => "function handle",
            _ => "object",
        };

    // HDF5 is row-major, so MATLAB stores its axes reversed.
    private static int[] MatlabShape(IEnumerable<ulong> dimensions) =>
        Shapes.From([.. dimensions.Reverse().Select(long.CreateSaturating)]);

    // The fields of a struct array are references to its elements, and unlike cells they have no class.
    private static bool IsStructArrayField(IH5Object node) =>
        node is IH5Dataset { Type.Class: H5DataTypeClass.Reference } && ClassOf(node) is null;

    private void Add(IH5Object node, string name, int depth)
    {
        catalog.Visit(name, depth);
        file.Forgive(RereadBytesPerVariable);
        switch (node)
        {
            case IH5Group group:
                AddGroup(group, name, depth);
                break;
            case NativeDataset dataset when Hdf5Internals.IsExternal(dataset):
                catalog.AddOther(name, [], "external");
                break;
            case NativeDataset dataset when dataset.AttributeExists("MATLAB_empty"):
                AddEmpty(dataset, name);
                break;
            case NativeDataset dataset:
                AddDataset(dataset, name);
                break;
            default:
                catalog.AddOther(name, [], "link");
                break;
        }
    }

    private void AddGroup(IH5Group group, string name, int depth)
    {
        if (ClassOf(group) is not (null or "struct") and var matlabClass)
        {
            catalog.AddOther(name, [], group.AttributeExists("MATLAB_sparse") ? "sparse" : KindOf(matlabClass));
            return;
        }

        foreach (var field in Children(group))
        {
            if (IsStructArrayField(field))
            {
                catalog.AddOther(name, MatlabShape(((IH5Dataset)field).Space.Dimensions), KindOf("struct"));
                return;
            }

            Add(field, $"{name}.{field.Name}", depth + 1);
        }
    }

    // An empty array's dataset holds its shape in place of samples.
    private void AddEmpty(NativeDataset dataset, string name)
    {
        ArrayLimits.Rank.Check(Shapes.Count(MatlabShape(dataset.Space.Dimensions)));
        var shape = Shapes.From(dataset.Read<long[]>());
        var matlabClass = ClassOf(dataset) ?? "";
        if (SampleTypes.Find(matlabClass) is { } type && Shapes.Count(shape) == 0)
        {
            catalog.AddEmpty(name, shape, type);
        }
        else
        {
            catalog.AddOther(name, shape, KindOf(matlabClass));
        }
    }

    private void AddDataset(NativeDataset dataset, string name)
    {
        var shape = MatlabShape(dataset.Space.Dimensions);
        if (ClassOf(dataset) is { } matlabClass && SampleTypes.Find(matlabClass) is null)
        {
            catalog.AddOther(name, shape, KindOf(matlabClass));
            return;
        }

        if (dataset.Space.Type == H5DataspaceType.Null || Hdf5Types.Element(dataset.Type) is not { Real: { } real } element)
        {
            catalog.AddOther(name, shape, "unknown");
            return;
        }

        var expansion = dataset.Layout.Class == H5DataLayoutClass.Chunked ? ArrayLimits.DeflateRatio : 1;
        var capacity = file.Length * expansion;
        if (Shapes.Bytes(shape, element.Size) > capacity)
        {
            throw Refusal.Truncated();
        }

        catalog.AddNumeric(name, shape, real.Encoding.Type, element.Imaginary is not null, () =>
            new Hdf5Reader(file, dataset, shape, ChunkShape(dataset, shape.Length, element.Size, capacity), element)
        );
    }

    private static int[] ChunkShape(NativeDataset dataset, int rank, int elementSize, long capacity)
    {
        if (dataset.Layout.Class != H5DataLayoutClass.Chunked)
        {
            return [.. Enumerable.Repeat(1, rank)];
        }

        var chunk = MatlabShape(dataset.Layout.Chunks);
        var bytes = Shapes.Bytes(chunk, elementSize);
        ArrayLimits.ChunkBytes.Check(bytes);
        return chunk.Length == rank && bytes > 0 && bytes <= capacity ? chunk : throw Refusal.Damaged("its chunks are not valid");
    }
}
