using Stap.Settings;

namespace Stap.Hosting;

/// <summary>Tells the code behind some options from any other, so that results of an older build are never reused.</summary>
internal sealed class CodeIdentity
{
    private readonly Dictionary<object, string> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Text that changes with the framework, and with any component that the options use.</summary>
    public string Of(object options)
    {
        if (!known.TryGetValue(options, out var hashes))
        {
            var plugins = ResolvedOptions.Parts(options).Select(part => part.Info!.Plugin).Prepend(ComponentCatalog.Framework);
            known[options] = hashes = string.Join(' ', plugins.Select(plugin => plugin.Hash).Distinct());
        }

        return hashes;
    }
}
