using Stap.Numerics.Simd;

namespace Stap.Tests.Numerics;

/// <summary>CI runs the snapshots again under runtime switches. This proves that a switch really narrowed the kernels.</summary>
public class VectorWidthTests
{
    [Fact]
    public void The_kernels_obey_the_runtime_s_switches()
    {
        var widest =
            Environment.GetEnvironmentVariable("DOTNET_EnableHWIntrinsic") == "0" ? 128
            : Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0" ? 256
            : 512;
        Assert.InRange(Kernels.Widest.Bits, 128, widest);
    }
}
