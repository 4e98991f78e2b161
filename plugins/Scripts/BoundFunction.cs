namespace Stap.Plugins.Scripts;

/// <summary>A script's function with the values of its options.</summary>
internal sealed class BoundFunction(
    InterpreterPool interpreters,
    ScriptFunction function,
    IReadOnlyDictionary<string, object> given,
    DeclaredFiles files
)
{
    private const int Matrices = 2;

    private readonly Dictionary<string, object> options = function
        .Options.Where(option => given.ContainsKey(option.Key))
        .ToDictionary(option => option.Name, option => option.Accept(given[option.Key], files, interpreters.Launch.Folder));

    public string FileName => interpreters.Launch.FileName;

    /// <summary>Calls it with two matrices and as many more arguments as it takes. The others are never computed.</summary>
    public SplitMatrix Call(SplitMatrix first, SplitMatrix second, params Func<object>[] more)
    {
        var arguments = more.Take(function.Inputs - Matrices).Select(argument => argument());
        return interpreters.Call(new(first, second, interpreters.Launch.Language.Spell(function, arguments, options)));
    }

    public SplitMatrix RequireShape(SplitMatrix result, int rows, int columns, string layout) =>
        (result.Rows, result.Columns) == (rows, columns)
            ? result
            : throw new ComponentException(
                $"{FileName} returned {result.Rows} × {result.Columns} values, but must return {rows} × {columns}: {layout}"
            );
}
