using System.Formats.Tar;
using System.Text.Json;

namespace Stap.Files;

/// <summary>SigMF: interleaved samples in one file and their description in another. Its files are known by name.</summary>
internal static class SigMfFormat
{
    private const string Meta = ".sigmf-meta";
    private const string Data = ".sigmf-data";
    private const string Collection = ".sigmf-collection";
    private const string Archive = ".sigmf";

    public static bool Recognises(string path) => Path.GetExtension(path) is Meta or Data or Collection or Archive;

    public static string List(FileStream file, Catalog catalog)
    {
        switch (Path.GetExtension(file.Name))
        {
            case Archive:
                AddArchive(file, catalog);
                return "SigMF archive";
            case Collection:
                foreach (var stream in Json(file).GetProperty("collection").GetProperty("core:streams").EnumerateArray())
                {
                    // Before version 1.0 a stream was a list, and not an object.
                    var name = (stream.ValueKind == JsonValueKind.Array ? stream[0] : stream.GetProperty("name")).GetString()!;
                    Add(name, name, Beside, catalog);
                }

                return "SigMF collection";
            default:
                Add(Catalog.SoleName, Path.GetFileNameWithoutExtension(file.Name), Beside, catalog);
                return "SigMF";
        }

        Stream Beside(string name) =>
            Path.Combine(Path.GetDirectoryName(file.Name)!, name) is var path
            && Path.GetFileName(name) == name
            && File.Exists(path)
                ? catalog.Own(InputFile.Open(path))
                : throw Missing(name);
    }

    private static Refusal Missing(string name) =>
        new($"'{name}' is not beside it", "SigMF keeps the samples and their description in two files: put both in one folder");

    private static JsonElement Json(Stream text)
    {
        ArrayLimits.DescriptionBytes.Check(text.Length);
        text.Position = 0;
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.Clone();
        }
        catch (JsonException fault)
        {
            throw new Refusal($"its description is not JSON at line {fault.LineNumber + 1}", "Correct it, and save it as UTF-8");
        }
    }

    private static void AddArchive(Stream file, Catalog catalog)
    {
        catalog.Place = "tar archive";
        OrderedDictionary<string, Stream> members = [];
        using var archive = new TarReader(file, leaveOpen: true);
        while (archive.GetNextEntry() is { } entry)
        {
            ArrayLimits.Variables.Check(members.Count);
            members[Path.GetFileName(entry.Name)] =
                entry.Length <= file.Length - entry.DataOffset
                    ? new SliceStream(file, entry.DataOffset, entry.Length)
                    : throw Refusal.Truncated();
        }

        string[] stems = [.. members.Keys.Where(name => Path.GetExtension(name) == Meta).Select(name => name[..^Meta.Length])];
        foreach (var stem in stems)
        {
            Add(
                stems is [_] ? Catalog.SoleName : stem,
                stem,
                name => members.GetValueOrDefault(name) ?? throw Missing(name),
                catalog
            );
        }
    }

    private static void Add(string name, string stem, Func<string, Stream> open, Catalog catalog)
    {
        catalog.Visit(name);
        catalog.Place = stem + Meta;
        var description = new SigMfDescription(Json(open(stem + Meta)));
        description.Add(name, open(description.DataFile ?? stem + Data), catalog);
    }
}
