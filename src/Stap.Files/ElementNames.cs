namespace Stap.Files;

/// <summary>Names what lies in a cell or a struct array as MATLAB does, given its place from 0 in column-major order.</summary>
internal static class ElementNames
{
    public static string OfCell(string cell, long index) => $"{cell}{{{index + 1}}}";

    public static string OfStruct(string array, long index, string field) => $"{array}({index + 1}).{field}";
}
