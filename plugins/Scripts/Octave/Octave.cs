using System.Globalization;
using System.Text;

namespace Stap.Plugins.Scripts;

/// <summary>A function file of MATLAB or Octave. It is described from its text, and calls are literals.</summary>
internal sealed class Octave : Language
{
    public override string Name => "Octave";

    public override string Extension => ".m";

    protected override string Variable => "STAP_OCTAVE";

    protected override IReadOnlyList<string> Programs => ["octave", "octave-cli"];

    public override IEnumerable<string> Arguments(string folder) =>
        ["--no-window-system", "--no-history", "--quiet", "--path", folder, "--eval", "stap_worker"];

    // Functions in the working folder come before all others, so any other folder could replace the script's own.
    public override string WorkingFolder(Launch launch) => launch.Folder;

    public override string Spell(ScriptFunction function, IEnumerable<object> arguments, Dictionary<string, object> options) =>
        $"{{{string.Join(',', (function.TakesOptions ? arguments.Append(options) : arguments).Select(Literal))}}}";

    protected override Script Read(PluginFile file, Launch launch)
    {
        var source = new OctaveSource(file.Path);
        var header = new OctaveHeader(source);
        return new(
            [header.Function()],
            [
                .. OctaveModules.UsedBy(source),
                .. header.Files.Select(name => ScriptOption.Locate(name, launch.Folder, Environment.CurrentDirectory)),
            ],
            header.TimeLimit
        );
    }

    // A user's text goes as its bytes, so that it is never read as code.
    private static string Literal(object value) =>
        value switch
        {
            "" => "''",
            string text => $"char([{string.Join(',', Encoding.UTF8.GetBytes(text))}])",
            bool flag => flag ? "true" : "false",
            Column column => $"{Literal(column.Values)}'",
            Dictionary<string, object> fields =>
                $"struct({string.Join(',', fields.Select(field => $"'{field.Key}',{Literal(field.Value)}"))})",
            IEnumerable<double[]> rows => $"[{string.Join(';', rows.Select(Literal))}]",
            IEnumerable<double> row => $"[{string.Join(',', row.Select(number => Literal(number)))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
}
