namespace Stap.Reports.Figures;

/// <summary>The files of Reports/Assets, which are embedded under their own names.</summary>
internal static class Asset
{
    public static string Read(string fileName)
    {
        using var reader = new StreamReader(
            typeof(Asset).Assembly.GetManifestResourceStream(fileName)
                ?? throw new FileNotFoundException("The asset is not embedded.", fileName)
        );
        // Browsers hash an inline script with these line ends, whatever the checkout has.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
