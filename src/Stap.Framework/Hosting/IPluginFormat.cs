using Microsoft.Extensions.DependencyInjection;

namespace Stap;

/// <summary>
/// Makes plugins of files that are not .NET assemblies, such as scripts or trained networks. A plugin offers one with
/// <c>services.AddSingleton&lt;IPluginFormat, MyFormat&gt;()</c>. It is used only for files that the user names.
/// </summary>
public interface IPluginFormat
{
    /// <summary>How the names of its files end, such as <c>.py</c>. If two formats have one ending, the later is used.</summary>
    string Extension { get; }

    /// <summary>Registers the components of one file, as <see cref="IStapPlugin.Register"/> does for an assembly.</summary>
    /// <exception cref="InputException">The file cannot be used. The message says where and why.</exception>
    void Register(PluginFile file, IServiceCollection services);
}

/// <summary>A file that is being loaded as a plugin.</summary>
public sealed class PluginFile
{
    internal PluginFile(string path, DeclaredFiles files) => (Path, Files) = (files.Add(path), files);

    /// <summary>Its full path.</summary>
    public string Path { get; }

    /// <summary>The files that all of its components depend on. It is already among them.</summary>
    public DeclaredFiles Files { get; }

    /// <summary>What run.json records as its version, such as that of its interpreter.</summary>
    public string Version { get; set; } = "";
}
