using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Stap.Settings;

namespace Stap.Hosting;

/// <summary>Checks what a plugin says of its components.</summary>
internal static partial class PluginComponents
{
    /// <exception cref="InputException">The plugin offers nothing, or has a component that cannot be used.</exception>
    public static List<ComponentInfo> Of(RegisteredPlugin plugin, IEnumerable<ComponentInfo> known)
    {
        List<ComponentInfo> added = [];
        foreach (var registration in plugin.Services.GetServices<Registration>())
        {
            var info = new ComponentInfo(registration, plugin);
            added.Add(Problem(info, known.Concat(added)) is { } problem ? throw plugin.Refusal(problem) : info);
        }

        return added.Count + plugin.Formats.Count > 0
            ? added
            : throw plugin.Refusal("has no components. Call AddComponent in its Register method.");
    }

    private static string? Problem(ComponentInfo info, IEnumerable<ComponentInfo> earlier)
    {
        if (!ValidName().IsMatch(info.Name))
        {
            return $"names a component '{info.Name}'. Use lower-case letters, digits and hyphens.";
        }

        if (ComponentInfo.Kinds.All(kind => kind.Contract != info.Contract))
        {
            var contracts = string.Join(", ", ComponentInfo.Kinds.Select(kind => kind.Contract.Name));
            return $"registers '{info.Name}' as {info.Contract.Name}. Use one of: {contracts}.";
        }

        if (OptionsFault(info.OptionsType, []) is { } fault)
        {
            return $"has options for '{info.Name}' that cannot be created ({fault}). "
                + "Use a record of numbers, switches, strings, enums, parts and lists.";
        }

        var namesakes = earlier.Where(other => other.Contract == info.Contract && other.Name == info.Name);
        return namesakes.FirstOrDefault(other => !other.GivesWayTo(info) && !info.GivesWayTo(other)) is { Plugin: var rival }
            ? $"has the {info.Kind} '{info.Name}', which plugin {rival.Name} ({rival.Folder}) has too. "
                + "Rename one, or load only one."
            : null;
    }

    /// <summary>
    /// Creates the defaults of a record and of all records in it, so that no later reader of them meets a fault.
    /// </summary>
    private static string? OptionsFault(Type record, HashSet<Type> seen)
    {
        try
        {
            OptionInfo.Defaults(record);
        }
        catch (Exception fault)
        {
            return Faults.Describe(fault);
        }

        return OptionInfo
            .Of(record)
            .Select(option => OptionInfo.ItemTypeOf(option.Type) ?? option.Type)
            .Where(type => OptionInfo.IsGroup(type) && seen.Add(type))
            .Select(type => OptionsFault(type, seen))
            .FirstOrDefault(fault => fault is not null);
    }

    [GeneratedRegex(@"^[a-z0-9]+(-[a-z0-9]+)*\z")]
    private static partial Regex ValidName();
}
