namespace Stap.Reports.Figures;

/// <summary>The files of Assets and Fonts, which are embedded under their own names.</summary>
internal static class Asset
{
    public static string Read(string fileName)
    {
        using var reader = new StreamReader(Open(fileName));
        // Browsers hash an inline script with these line ends, whatever the checkout has.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public static byte[] Bytes(string fileName)
    {
        using var stream = Open(fileName);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static Stream Open(string fileName) =>
        typeof(Asset).Assembly.GetManifestResourceStream(fileName)
        ?? throw new FileNotFoundException("The asset is not embedded.", fileName);
}
