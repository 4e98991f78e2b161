using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>What the formats built on HDF5 share. PureHDF parses the groups and the headers, and we read the samples.</summary>
internal sealed class Hdf5File
{
    // PureHDF reads all of a group's names again for each member.
    private const int RereadBytesPerVariable = 1 << 18;

    private readonly Stream file;
    private readonly Hdf5Superblock superblock;
    private readonly MeteredStream metered;
    private readonly NativeFile root;
    private readonly HashSet<ulong> datasets = [];

    public Hdf5File(Stream file, Hdf5Superblock superblock, Catalog catalog)
    {
        (this.file, this.superblock, Catalog) = (file, superblock, catalog);
        catalog.Place = "HDF5 root group";

        // PureHDF believes the stored base, so it gets a view in which that is true.
        var shift = Math.Max(0, superblock.Position - superblock.StoredBase);
        metered = catalog.Own(new MeteredStream(new SliceStream(file, shift, file.Length - shift)));
        root = superblock.StoredBase <= superblock.Position
            ? catalog.Own(H5File.Open(metered))
            : throw Unsupported("a block of other data that has since been cut off");
    }

    public Catalog Catalog { get; }

    public IH5Group Root => root;

    public static Refusal Unsupported(string feature) =>
        new(
            $"it uses {feature}, which is not supported",
            "Save it again with gzip, LZF or no compression, as `h5repack -f GZIP=1 OLD NEW` does"
        );

    /// <summary>The text of an attribute, or null.</summary>
    public static string? Text(IH5Object node, string attributeName)
    {
        if (!node.AttributeExists(attributeName))
        {
            return null;
        }

        var attribute = node.Attribute(attributeName);
        ArrayLimits.NameLength.Check((uint)attribute.Type.Size);
        return attribute.Read<string>();
    }

    /// <summary>The members of a group. If it links to another file, all links but the hard ones are only listed.</summary>
    /// <param name="group">The group.</param>
    /// <param name="prefix">What stands before a member's name in the catalog.</param>
    public IEnumerable<IH5Object> Members(IH5Group group, string prefix)
    {
        // PureHDF trusts the parent's cached entry, which goes stale when a name outside ASCII changes the group's format.
        var current = (IH5Group)Hdf5Internals.ObjectAt(root, Hdf5Internals.AddressOf(group));
        var links = Hdf5Internals.LinksOf(current).ToList();
        if (!links.Exists(link => link.IsExternal))
        {
            return current.Children();
        }

        // PureHDF would open those files, where a cycle is beyond any meter.
        foreach (var (name, _, isExternal) in links.Where(link => link.Address is null))
        {
            Catalog.Visit(prefix + name);
            Catalog.AddOther(prefix + name, [], isExternal ? "external" : "link");
        }

        return links
            .Where(link => link.Address is not null)
            .Select(link => Hdf5Internals.ObjectAt(root, link.Address!.Value, link.Name));
    }

    /// <summary>Announces a variable, and says whether it has contents here. If not, it is now listed.</summary>
    public bool Enter(IH5Object node, string name, int depth)
    {
        Catalog.Visit(name, depth);
        metered.Forgive(RereadBytesPerVariable);
        var kind = node switch
        {
            IH5Group => null,
            NativeDataset dataset => Hdf5Internals.IsExternal(dataset) ? "external" : null,
            IH5CommitedDatatype => "type",
            _ => "link",
        };
        if (kind is not null)
        {
            Catalog.AddOther(name, [], kind);
        }

        return kind is null;
    }

    public void AddDataset(NativeDataset dataset, string name, MemoryOrder order)
    {
        var samples = new Hdf5Dataset(file, superblock, dataset, order);
        if (dataset.Space.Type == H5DataspaceType.Null || Hdf5Types.Element(dataset.Type) is not { Real: { } real } element)
        {
            Catalog.AddOther(name, samples.Shape, Hdf5Types.KindOf(dataset.Type));
        }
        else if (!samples.IsWritten(element))
        {
            Catalog.AddOther(name, samples.Shape, "unwritten");
        }
        else
        {
            var (type, isAlias) = (real.Encoding.Type, !datasets.Add(Hdf5Internals.AddressOf(dataset)));
            Catalog.AddNumeric(name, samples.Shape, type, element.Imaginary is not null, () => samples.Open(element), isAlias);
        }
    }

    /// <summary>The objects to which a dataset of references points, in the order of their storage.</summary>
    public IEnumerable<IH5Object> Referents(NativeDataset references)
    {
        var dataset = new Hdf5Dataset(file, superblock, references, MemoryOrder.C);
        var addresses = new Complex[Shapes.Count(dataset.Shape)];
        if (addresses.Length > 0)
        {
            using var reader = dataset.Open(ElementLayout.RealOnly(new(SampleType.UInt64, ByteOrder.Little)));
            reader.Read([.. dataset.Shape.Select(AxisSelection.All)], addresses);
        }

        return addresses.Select(address => Hdf5Internals.ObjectAt(root, (ulong)address.Real));
    }
}
