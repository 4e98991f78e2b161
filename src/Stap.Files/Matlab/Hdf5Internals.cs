using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>Facts that PureHDF parses but keeps to itself. Each has a test, which fails if an upgrade moves it.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static ByteOrder OrderOf(IH5DataType type)
    {
        var message = type.GetType().GetField("_dataType", AnyInstance)!.GetValue(type);
        var order = message.Property("BitField").Property("ByteOrder")!.ToString();
        return order == "BigEndian" ? ByteOrder.Big : ByteOrder.Little;
    }

    /// <summary>Whether reading the dataset would open other files, which the user did not name.</summary>
    public static bool IsExternal(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || dataset.Property("InternalExternalFileList") is not null;

    /// <summary>Whether listing the group would open other files, where a cycle is beyond any meter.</summary>
    public static bool HasExternalLink(IH5Group group) =>
        ((IEnumerable)group.Property("Header").Property("HeaderMessages")!)
            .Cast<object>()
            .SelectMany(message => Links(group, message.Property("Data")!))
            .Any(link => link.Property("LinkInfo")!.GetType().Name == "ExternalLinkInfo");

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

    private static object? Property(this object? owner, string name) =>
        owner!.GetType().GetProperty(name, AnyInstance)!.GetValue(owner);
}
