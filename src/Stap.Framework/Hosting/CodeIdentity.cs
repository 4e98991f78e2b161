namespace Stap.Hosting;

/// <summary>Tells the code behind some options from any other, so that results of an older build are never reused.</summary>
internal sealed class CodeIdentity
{
    private readonly Dictionary<object, string> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Text that changes with the framework, with any component that the options use, and with its files.</summary>
    public string Of(object options)
    {
        if (!known.TryGetValue(options, out var hashes))
        {
            var parts = ResolvedOptions.Parts(options).Select(part => part.Info!.Plugin.Hash + part.Files?.Hash);
            known[options] = hashes = string.Join(' ', parts.Prepend(ComponentCatalog.Framework.Hash));
        }

        return hashes;
    }
}
