using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace Stap.Hosting;

/// <summary>A plugin that has registered what it offers.</summary>
internal sealed class RegisteredPlugin
{
    private readonly ConcurrentDictionary<string, FileStamp> stamps = new();
    private readonly DeclaredFiles? sourceFiles;

    /// <exception cref="InputException">The plugin throws.</exception>
    public RegisteredPlugin(PluginInfo info, IEnumerable<IStapPlugin> entryPoints)
    {
        Info = info;
        var services = new ServiceCollection();
        try
        {
            foreach (var entryPoint in entryPoints)
            {
                entryPoint.Register(services);
            }

            Services = services.BuildServiceProvider();
            Formats = [.. Services.GetServices<IPluginFormat>()];
        }
        catch (Exception fault)
        {
            throw Refusal($"failed while registering ({Faults.Describe(fault)}). Fix its IStapPlugin class.");
        }
    }

    /// <summary>A file as a plugin. The code of the format's owner is part of its own.</summary>
    /// <exception cref="InputException">The format refuses the file.</exception>
    public RegisteredPlugin(string path, IPluginFormat format, PluginInfo owner)
    {
        var services = new ServiceCollection();
        sourceFiles = new(stamps, mustStayAsKnown: true);
        try
        {
            var file = new PluginFile(path, sourceFiles);
            format.Register(file, services);
            sourceFiles.Close();
            Info = PluginInfo.Of(file, owner);
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{path}: {(fault is ArgumentException ? fault.Message : Faults.Describe(fault))}");
        }

        Services = services.BuildServiceProvider();
    }

    public PluginInfo Info { get; }

    public IServiceProvider Services { get; }

    public IReadOnlyList<IPluginFormat> Formats { get; } = [];

    /// <summary>The files of a new component, which start with those of the plugin itself.</summary>
    public DeclaredFiles NewFiles()
    {
        var files = new DeclaredFiles(stamps, mustStayAsKnown: sourceFiles is not null);
        foreach (var source in sourceFiles?.Stamps ?? [])
        {
            files.Add(source.Path);
        }

        return files;
    }

    public InputException Refusal(string text) => new($"Plugin {Info.Name} ({Info.Folder}) {text}");
}
