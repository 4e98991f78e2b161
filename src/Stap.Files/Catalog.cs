namespace Stap.Files;

/// <summary>Collects the variables that a format finds, each with the means to read it later.</summary>
internal sealed class Catalog : IDisposable
{
    /// <summary>The name of the array in a format that stores one without a name.</summary>
    public const string SoleName = "data";

    private readonly OrderedDictionary<string, (ArrayVariable Variable, Func<ISampleReader>? Open)> entries = [];
    private readonly List<IDisposable> resources = [];
    private int visited;

    /// <summary>Where the listing has got to, for an error message.</summary>
    public string Place { get; set; } = "header";

    public IReadOnlyList<ArrayVariable> Variables => [.. entries.Values.Select(entry => entry.Variable)];

    public static string PlaceOf(string name) => $"variable '{name}'";

    /// <summary>Announces a variable or struct before it is parsed. This is what ends a cycle of HDF5 groups.</summary>
    public void Visit(string name, int depth = 0)
    {
        ArrayLimits.NameLength.Check(name.Length);
        Place = PlaceOf(name);
        ArrayLimits.Nesting.Check(depth);
        ArrayLimits.Variables.Check(++visited);
    }

    public void AddNumeric(string name, int[] shape, SampleType type, bool isComplex, Func<ISampleReader> open) =>
        Add(new(name, shape, type.Name(), isComplex, IsReadable: true), open);

    public void AddEmpty(string name, int[] shape, SampleType type) =>
        AddNumeric(name, shape, type, isComplex: false, () => new DenseReader(shape, MemoryOrder.C));

    public void AddOther(string name, int[] shape, string kind, bool isComplex = false) =>
        Add(new(name, shape, Refusal.Printable(kind), isComplex, IsReadable: false), null);

    /// <summary>Keeps something that the readers need until the file is closed.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        resources.Add(resource);
        return resource;
    }

    /// <summary>The means to read a variable, or null if it is not readable.</summary>
    public Func<ISampleReader>? OpenerOf(ArrayVariable variable) =>
        entries.TryGetValue(variable.Name, out var entry) && entry.Variable == variable
            ? entry.Open
            : throw new ArgumentException($"'{variable.Name}' belongs to another file.", nameof(variable));

    public void Dispose() => resources.ForEach(resource => resource.Dispose());

    // The last of two variables with one name wins, as in SciPy.
    private void Add(ArrayVariable variable, Func<ISampleReader>? open)
    {
        var name = Refusal.Printable(variable.Name);
        entries[name] = (variable with { Name = name }, open);
    }
}
