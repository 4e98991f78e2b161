namespace Stap.Files;

/// <summary>What a file's headers say about one variable.</summary>
/// <param name="Name">Its name; a field of a struct is <c>outer.inner</c>.</param>
/// <param name="Shape">As MATLAB or NumPy shows it. Empty for a NumPy scalar, and where the header gives none.</param>
/// <param name="TypeName">The type of one real part ("single", "int16"), or else the kind ("char", "cell").</param>
/// <param name="IsComplex">Whether the samples have imaginary parts.</param>
/// <param name="IsReadable">Whether it is a dense numeric array.</param>
internal sealed record ArrayVariable(string Name, IReadOnlyList<int> Shape, string TypeName, bool IsComplex, bool IsReadable);
