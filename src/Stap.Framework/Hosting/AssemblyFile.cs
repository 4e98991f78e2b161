using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Stap.Hosting;

/// <summary>What a DLL says about itself, read without loading or running any of it.</summary>
internal sealed record AssemblyFile(string Path, bool IsManaged, bool IsPlugin, IReadOnlyList<AssemblyName> References)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public static AssemblyFile Read(string path)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(path));
            if (image.HasMetadata && image.GetMetadataReader() is { IsAssembly: true } metadata)
            {
                return new(
                    path,
                    true,
                    HasEntryPoint(metadata),
                    [.. metadata.AssemblyReferences.Select(each => metadata.GetAssemblyReference(each).GetAssemblyName())]
                );
            }
        }
        catch (BadImageFormatException)
        {
            // It is a native library, or damaged.
        }

        return new(path, false, false, []);
    }

    public InputException Problem(string text) => new($"Plugin {Name} ({Folder}) {text}");

    private static bool HasEntryPoint(MetadataReader metadata) =>
        metadata
            .TypeDefinitions.SelectMany(type => metadata.GetTypeDefinition(type).GetInterfaceImplementations())
            .Select(implementation => metadata.GetInterfaceImplementation(implementation).Interface)
            .Any(contract =>
                contract.Kind == HandleKind.TypeReference
                && metadata.StringComparer.Equals(
                    metadata.GetTypeReference((TypeReferenceHandle)contract).Name,
                    nameof(IStapPlugin)
                )
            );
}
