using System.Collections;
using System.Globalization;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>Facts that PureHDF parses but keeps to itself. Each has a test, which fails if an upgrade moves it.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The byte order of a number. Null unless it fills its bytes and, as a float, is laid out by IEEE 754.</summary>
    public static ByteOrder? OrderOf(IH5DataType type)
    {
        var message = type.GetType().GetField("_dataType", AnyInstance)!.GetValue(type);
        var bits = ((object[])message.Property("Properties")!)[0];
        var isUsual =
            bits.Number("BitPrecision") == 8 * type.Size
            && (
                type.Class == H5DataTypeClass.FixedPoint
                || (type.Size, bits.Number("ExponentBias")) is (2, 15) or (4, 127) or (8, 1023)
            );
        return message.Property("BitField").Property("ByteOrder")!.ToString() switch
        {
            "BigEndian" when isUsual => ByteOrder.Big,
            "LittleEndian" when isUsual => ByteOrder.Little,
            _ => null,
        };
    }

    public static Hdf5Storage StorageOf(NativeDataset dataset)
    {
        var message = dataset.Property("InternalDataLayout");
        var layout = message.Optional("Properties") ?? message;
        var index = layout.Optional("IndexingInformation");
        var flags = layout.Optional("Flags") is null ? 0 : layout.Number("Flags");
        var filters = (IEnumerable?)dataset.Property("InternalFilterPipeline")?.Property("FilterDescriptions")
            ?? Array.Empty<object>();
        return new(layout.Number("Address") is var address && address == uint.MaxValue ? Hdf5Blocks.Undefined : address)
        {
            Compact = dataset.Layout.Class == H5DataLayoutClass.Compact
                ? (byte[])(layout.Optional("Data") ?? layout.Property("CompactData"))!
                : null,

            // One more size follows those of the axes: the element's.
            Chunk =
                dataset.Layout.Class == H5DataLayoutClass.Chunked
                    ?
                    [
                        .. ((IEnumerable)layout.Property("DimensionSizes")!)
                            .Cast<object>()
                            .Take(dataset.Space.Rank)
                            .Select(AsNumber),
                    ]
                    : null,
            Index = index is null
                ? ChunkIndexKind.BTree1
                : Enum.Parse<ChunkIndexKind>(index.GetType().Name[..^"IndexingInformation".Length]),
            EdgesAreUnfiltered = (flags & 1) != 0,
            Filtered = (flags & 2) != 0 ? (index.Number("FilteredChunkSize"), (uint)index.Number("ChunkFilters")) : null,
            Filters =
            [
                .. filters
                    .Cast<object>()
                    .Select(filter => new ChunkFilter((int)filter.Number("Identifier"), (uint[])filter.Property("ClientData")!)),
            ],
        };
    }

    /// <summary>The object whose header is at an address. PureHDF's own way searches the whole file for its name.</summary>
    public static IH5Object ObjectAt(NativeFile file, ulong address, string name = "")
    {
        var type = file.Property("Reference")!.GetType();
        var reference = Activator.CreateInstance(type, AnyInstance, null, [name, address, file], null);
        return (IH5Object)type.GetMethod("Dereference", AnyInstance)!.Invoke(reference, null)!;
    }

    /// <summary>Equal for all links to one object.</summary>
    public static ulong AddressOf(IH5Object node) => (ulong)node.Property("Reference").Property("Value")!;

    /// <summary>Whether reading the dataset would open other files, which the user did not name.</summary>
    public static bool IsExternal(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || dataset.Property("InternalExternalFileList") is not null;

    /// <summary>
    /// The links of a group, none of them followed. Only a hard one has an address. A group of the first format, which cannot
    /// link to other files, gives none.
    /// </summary>
    public static IEnumerable<(string Name, ulong? Address, bool IsExternal)> LinksOf(IH5Group owner) =>
        from message in ((IEnumerable)owner.Property("Header").Property("HeaderMessages")!).Cast<object>()
        from link in Links(owner, message.Property("Data")!)
        let target = link.Property("LinkInfo")!
        select (
            (string)link.Property("LinkName")!,
            (ulong?)target.Optional("HeaderAddress"),
            target.GetType().Name == "ExternalLinkInfo"
        );

    // A small group keeps its links in its header, and a large one in an index.
    private static IEnumerable<object> Links(IH5Group group, object message) =>
        message.GetType().Name switch
        {
            "LinkMessage" => [message],
            "LinkInfoMessage" when message.Property("BTree2NameIndexAddress") is not (ulong.MaxValue or (ulong)uint.MaxValue) =>
                (IEnumerable<object>)
                    typeof(NativeGroup)
                        .GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", AnyInstance)!
                        .Invoke(group, [message])!,
            _ => [],
        };

    // All ones, which marks an undefined address, becomes -1.
    private static long AsNumber(object? value) => unchecked((long)Convert.ToUInt64(value, CultureInfo.InvariantCulture));

    private static long Number(this object? owner, string name) => AsNumber(owner.Property(name));

    private static object? Optional(this object? owner, string name) =>
        owner!.GetType().GetProperty(name, AnyInstance)?.GetValue(owner);

    private static object? Property(this object? owner, string name) =>
        owner!.GetType().GetProperty(name, AnyInstance)!.GetValue(owner);
}
