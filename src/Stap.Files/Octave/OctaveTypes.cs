namespace Stap.Files;

/// <summary>Reads the names that Octave saves for the types of values, such as "float complex matrix".</summary>
internal static class OctaveTypes
{
    /// <summary>Null unless the type is a dense numeric array or a number.</summary>
    public static (SampleType Type, bool IsComplex)? Numeric(string type) =>
        type.Split(' ') is [.. var qualifiers, "matrix" or "scalar"]
            ? qualifiers switch
            {
                [] or ["complex"] => (SampleType.Double, qualifiers is [_]),
                ["float"] or ["float", "complex"] => (SampleType.Single, qualifiers is [_, _]),
                [var integer] when SampleTypes.Find(integer) is { } found => (found, false),
                _ => null,
            }
            : null;

    /// <summary>The kind of any other value, by MATLAB's name where it has one.</summary>
    public static string KindOf(string type) =>
        type switch
        {
            "string" or "sq_string" or "null_string" or "null_sq_string" => "char",
            "bool" or "bool matrix" => "logical",
            "class" => "object",
            _ => type.StartsWith("sparse", StringComparison.Ordinal) ? "sparse" : type,
        };
}
