using Stap.Files;

namespace Stap.Recordings;

/// <summary>The CPIs of a file, read one at a time as snapshots.</summary>
internal sealed class RecordingFile : IDisposable
{
    private readonly ArrayFile file;
    private readonly (CubeLayout Layout, int Index)[] cpis;

    /// <summary>Checks the file's shapes against the setup, and reads no samples.</summary>
    public RecordingFile(string path, Setup setup)
    {
        file = setup.Recording.Raw is { } raw ? ArrayFile.OpenRaw(path, raw.ToLayout()) : ArrayFile.Open(path);
        try
        {
            CubeLayout[] layouts = setup.Recording.Variable is []
                ? [OnlyCube(setup)]
                : [.. setup.Recording.Variable.Select(name => Named(name, setup))];
            Cells = layouts[0][CubeAxis.Range];
            if (Array.Find(layouts, layout => layout[CubeAxis.Range] != Cells) is { } odd)
            {
                throw setup.Error(
                    "recording.variable",
                    $"in {path}, '{layouts[0].Variable.Name}' has {Cells} range cells and "
                        + $"'{odd.Variable.Name}' has {odd[CubeAxis.Range]}. Run them apart."
                );
            }

            cpis =
                layouts.Sum(layout => (long)layout[CubeAxis.Cpi]) <= RecordingLimits.Cpis
                    ?
                    [
                        .. layouts.SelectMany(
                            layout => Enumerable.Range(0, layout[CubeAxis.Cpi]),
                            (layout, index) => (layout, index)
                        ),
                    ]
                    : throw setup.Error(
                        "recording.axes",
                        $"{path} has more than the limit of {RecordingLimits.Cpis} CPIs. Check the axes, or split the file."
                    );
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Path => file.Path;

    public int Cells { get; }

    public int Cpis => cpis.Length;

    public bool IsComplex => Array.TrueForAll(cpis, cpi => cpi.Layout.Variable.IsComplex);

    /// <summary>The variables that could be a cube: the complex arrays, or without any the real ones.</summary>
    public static IReadOnlyList<ArrayVariable> Candidates(ArrayFile file) =>
        [
            .. file.Variables.Where(variable => variable.IsReadable && Shapes.Count(variable.Shape) > 1)
                .GroupBy(variable => variable.IsComplex)
                .MaxBy(group => group.Key)
                ?.AsEnumerable()
                ?? [],
        ];

    /// <summary>One CPI with a range cell in each column, from the given channels. All count from 0.</summary>
    /// <exception cref="InputException">A sample is not finite.</exception>
    public SplitMatrix Read(int cpi, IReadOnlyList<int> channels)
    {
        var (layout, index) = cpis[cpi];
        var samples = file.Read(layout.Variable, layout.Selection(index));
        var (cellStride, pulseStride, channelStride) = (
            layout.Stride(CubeAxis.Range),
            layout.Stride(CubeAxis.Pulse),
            layout.Stride(CubeAxis.Channel)
        );
        int[] offsets =
        [
            .. Enumerable
                .Range(0, layout[CubeAxis.Pulse])
                .SelectMany(_ => channels, (pulse, channel) => (pulse * pulseStride) + (channel * channelStride)),
        ];
        return SplitMatrix.Create(offsets.Length, Cells, (row, cell) =>
            samples[offsets[row] + (cell * cellStride)] is var sample
            && Math.Abs(sample.Real) + Math.Abs(sample.Imaginary) <= RecordingLimits.SampleMagnitude
                ? sample
                : throw new Refusal(
                    $"the sample of CPI {cpi + 1}, cell {cell + 1}, pulse {(row / channels.Count) + 1}, "
                        + $"channel {channels[row % channels.Count] + 1} is "
                        + (Complex.IsFinite(sample) ? "too large to square" : "NaN or infinite"),
                    "Replace such samples by zero, or leave the channel out with recording.channels"
                ).At(Path, Catalog.PlaceOf(layout.Variable.Name))
        );
    }

    public void Dispose() => file.Dispose();

    private static Refusal? Unreadable(ArrayVariable? variable) =>
        variable is { IsReadable: false } ? Refusal.NotNumeric(variable.TypeName) : null;

    private CubeLayout Named(string name, Setup setup) =>
        file.Variable(name) is var variable && Unreadable(variable) is { } refusal
            ? throw refusal.At(Path, Catalog.PlaceOf(name))
            : new(Path, variable, setup);

    private CubeLayout OnlyCube(Setup setup)
    {
        var candidates = Candidates(file);
        if (candidates is [])
        {
            var refusal = file.Variables is [var only] ? Unreadable(only) : null;
            throw (refusal ?? new("it holds no numeric array", "Save the samples as one; `stap inspect` lists what is there")).At(
                Path
            );
        }

        ArrayVariable[] fitting = [.. candidates.Where(Fits)];
        return fitting.Length <= 1
            ? new(Path, fitting.FirstOrDefault() ?? candidates.MaxBy(variable => Shapes.Count(variable.Shape))!, setup)
            : throw setup.Error(
                "recording.variable",
                $"several variables of {Path} fit. Name one, or list consecutive CPIs: "
                    + Refusal.Printable($"[{string.Join(", ", fitting.Take(40).Select(variable => variable.Name))}].")
            );

        bool Fits(ArrayVariable variable)
        {
            try
            {
                return new CubeLayout(Path, variable, setup)[CubeAxis.Range] > 1;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }
}
