using System.Numerics;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>What the tests of array files share: a scratch folder, the fixtures and whole-file reads.</summary>
public abstract class ArrayFileTest : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private int files;

    public void Dispose()
    {
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Fixture(string name) => Repository.File($"tests/Stap.Tests/Formats/Fixtures/{name}");

    private protected static void AssertHolds(ArrayFile file, string name, Cube expected)
    {
        var variable = file.Variable(name);
        Assert.Equal(expected.Shape, variable.Shape);
        Assert.Equal(expected.Samples, file.ReadAll(variable));
    }

    private protected static List<Complex[]> ReadEverything(Func<ArrayFile> open)
    {
        using var file = open();
        return [.. file.Variables.Where(variable => variable.IsReadable).Select(variable => file.ReadAll(variable))];
    }

    private protected static long BytesAllocatedBy(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>A new path whose extension says nothing of the format.</summary>
    private protected string NewPath() => scratch[$"{files++}.dat"];

    private protected string Save(byte[] bytes)
    {
        var path = NewPath();
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
