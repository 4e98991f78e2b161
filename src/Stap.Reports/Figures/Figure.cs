namespace Stap.Reports.Figures;

/// <summary>What a figure shows, without layout. Every string in the model is plain text, never markup.</summary>
/// <param name="Stem">The file name without its extension. A page makes it safe and unique.</param>
/// <param name="Title">Drawn above the plot.</param>
internal abstract record Figure(string Stem, string Title)
{
    public string? Caption { get; init; }

    /// <summary>The keys of what is drawn in a colour and marker of its own.</summary>
    public virtual IEnumerable<string> StyleKeys => [];
}

/// <summary>An axis, labelled with its unit. An end that is not given follows the data; data beyond an end is clipped.</summary>
internal sealed record ChartAxis(string Label, double? Min = null, double? Max = null, bool Logarithmic = false);
