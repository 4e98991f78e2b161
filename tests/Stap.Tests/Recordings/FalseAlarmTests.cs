namespace Stap.Tests.Recordings;

public sealed class FalseAlarmTests : DetectionTest
{
    private const string Clutter = "{ cells: 2500, targets: [], scenario: { pulses: 4 } }";

    // Compressing white echoes with half the band correlates neighbouring cells, as in a real receiver.
    private const string Chirp = "recording.chirp={ duration-us: 20, bandwidth-mhz: 0.5, sample-rate-mhz: 1 }";
    private const string NoChirp = "recording.chirp=null";

    [Theory]
    [InlineData("matched", 6, "ca", NoChirp)]
    [InlineData("lsmi", 6, "ca", NoChirp)]
    [InlineData("lsmi", 6, "os", NoChirp)]
    [InlineData("smi", 26, "ca", NoChirp)]
    [InlineData("lsmi", 6, "ca", Chirp)]
    [InlineData("lsmi", 6, "os", Chirp)]
    [InlineData("rtska", 6, "ca", NoChirp)]
    [InlineData("vs-pc", 6, "ca", Chirp)]
    public void The_false_alarm_rate_is_within_a_factor_of_two_of_the_one_asked_for(
        string algorithm,
        int training,
        string method,
        string chirp
    )
    {
        const double Pfa = 0.02;
        var (cube, setup) = Simulate(Clutter);

        var found = Detect(
            cube,
            setup,
            $"algorithms=[{algorithm}]",
            $"scenario.training={training}",
            $"cfar={{ method: {method}, pfa: 0.02, cells: 12 }}",
            "scenario.target.doppler=[-0.3, 0.2]",
            "maps=false",
            chirp
        );

        Assert.InRange(found.Only.Detections / (2500.0 * 2), Pfa / 2, Pfa * 2);
        Assert.InRange(found.Summary.Cfar.Stride!.Value, chirp == Chirp ? 2 : 1, chirp == Chirp ? 3 : 1);
    }
}
