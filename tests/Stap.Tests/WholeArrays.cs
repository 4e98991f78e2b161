using System.Numerics;
using Stap.Files;

namespace Stap.Tests;

internal static class WholeArrays
{
    public static Complex[] ReadAll(this ArrayFile file, ArrayVariable variable) =>
        file.Read(variable, [.. variable.Shape.Select(AxisSelection.All)]);
}
