using Stap.Recordings;
using Stap.Files;
using Stap.Tests.Formats;

namespace Stap.Tests.Recordings;

public sealed class StarterSetupTests : DetectionTest
{
    [Theory]
    [InlineData(new[] { 60, 3, 4 }, 60, 1)]
    [InlineData(new[] { 3, 4, 60 }, 60, 1)]
    [InlineData(new[] { 2, 60, 3, 4 }, 60, 2)]
    [InlineData(new[] { 640, 2 }, 40, 1)]
    [InlineData(new[] { 2, 101 }, 101, 1)]
    public void The_starter_setup_runs_as_it_is(int[] shape, int cells, int cpis)
    {
        var random = new Random(2);
        var path = Save(Cube.Of(shape, _ => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5)));
        using var file = ArrayFile.Open(path);

        var found = Detect(path, string.Join('\n', StarterSetup.For(file)));

        Assert.Equal((cells, cpis, "ok"), (found.Summary.Recording.Cells, found.Summary.Recording.Cpis, found.Only.Status));
    }
}
