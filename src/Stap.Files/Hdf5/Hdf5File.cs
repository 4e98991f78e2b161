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
    private readonly Hdf5Blocks blocks;
    private readonly DisguisedStream disguised;
    private readonly MeteredStream metered;
    private readonly NativeFile root;
    private readonly HashSet<long> datasets = [];

    public Hdf5File(Stream file, Hdf5Superblock superblock, Catalog catalog)
    {
        this.file = file;
        this.superblock = superblock;
        Catalog = catalog;
        catalog.Place = "HDF5 root group";
        blocks = new(file, superblock);
        disguised = catalog.Own(new DisguisedStream(file));
        Disguise(superblock.Root);

        // PureHDF believes the stored base, so it gets a view in which that is true.
        var shift = Math.Max(0, superblock.Position - superblock.StoredBase);
        metered = catalog.Own(new MeteredStream(new SliceStream(disguised, shift, file.Length - shift)));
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

    public static IH5Attribute? Find(IH5Object node, string attributeName) =>
        node.AttributeExists(attributeName) ? node.Attribute(attributeName) : null;

    /// <summary>The text of an attribute, or null.</summary>
    public static string? Text(IH5Object node, string attributeName)
    {
        if (Find(node, attributeName) is not { } attribute)
        {
            return null;
        }

        ArrayLimits.NameLength.Check((uint)attribute.Type.Size);
        return attribute.Read<string>();
    }

    /// <summary>The members of a group. A link that is not followed, or a member that cannot be opened, is only listed.</summary>
    /// <param name="group">The group.</param>
    /// <param name="prefix">What stands before a member's name in the catalog.</param>
    public IEnumerable<IH5Object> Members(IH5Group group, string prefix)
    {
        foreach (var (name, address, isExternal) in Hdf5Internals.LinksOf(group))
        {
            IH5Object? member = null;
            if (address == Hdf5Blocks.Undefined)
            {
                Catalog.Visit(prefix + name);
                Catalog.AddOther(prefix + name, [], isExternal ? "external" : "link");
            }
            else
            {
                Catalog.Attempt(prefix + name, () => member = ObjectAt(address, name));
            }

            if (member is not null)
            {
                yield return member;
            }
        }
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
            _ => "type",
        };
        if (kind is not null)
        {
            Catalog.AddOther(name, [], kind);
        }

        return kind is null;
    }

    public void AddDataset(NativeDataset dataset, string name, MemoryOrder order) =>
        Catalog.Attempt(name, () => AddSamples(dataset, name, order));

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

        return addresses.Select(address => ObjectAt((long)address.Real, ""));
    }

    private void AddSamples(NativeDataset dataset, string name, MemoryOrder order)
    {
        var address = Hdf5Internals.AddressOf(dataset);
        var samples = new Hdf5Dataset(file, superblock, dataset, order);
        var type = new Hdf5Header(blocks, address).Type;
        var element = Hdf5Types.Element(type);
        if (dataset.Space.Type == H5DataspaceType.Null || element is not { Real: { } real })
        {
            Catalog.AddOther(name, samples.Shape, Hdf5Types.KindOf(type));
        }
        else if (!samples.IsWritten(element))
        {
            Catalog.AddOther(name, samples.Shape, "unwritten");
        }
        else
        {
            var isAlias = !datasets.Add(address);
            Catalog.AddNumeric(name, samples.Shape, real.Encoding.Type, element.Imaginary is not null, Open, isAlias);
        }

        ISampleReader Open()
        {
            // Readers of several variables are opened in turn for each CPI, and each looks at the attributes again.
            metered.Allow(0);
            var packing = new NetCdfPacking(dataset, new(blocks, address), element);
            return packing.Unpacking(samples.Open(packing.Element));
        }
    }

    private IH5Object ObjectAt(long address, string name)
    {
        Disguise(address);
        return Hdf5Internals.ObjectAt(root, address, name);
    }

    private void Disguise(long header)
    {
        foreach (var (address, value) in new Hdf5Header(blocks, header).Disguises())
        {
            disguised.Disguise(blocks.PositionOf(address, 1), value);
        }
    }
}
