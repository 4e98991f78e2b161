using CsCheck;

namespace Stap.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (uint i = 0; i < cases; i++)
        {
            generator.Sample(property, seed: new PCG(i, 2019).ToString(), iter: 1, threads: 1);
        }
    }
}
