using System.Text;

namespace Stap.Runs;

/// <summary>A file to write, by its path inside the output folder.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public OutputFile(string name, string text)
        : this(name, stream => stream.Write(Encoding.UTF8.GetBytes(text))) { }
}
