namespace Stap.Cli.Tests.Plugins;

public sealed class DescribeTopicTests
{
    [Fact]
    public void The_keys_of_a_setup_file_are_described() =>
        Assert.Contains("recording.chirp.bandwidth-mhz", Tool.Run("describe", "setup").Succeeded().Output);
}
