using Stap.Testing;

namespace Stap.Tests.Snapshots;

/// <summary>These guard against change only. Other tests prove the values.</summary>
public class PluginSnapshots
{
    public static TheoryData<string> Plugins => [.. Fixture.Catalog.Components.Select(info => info.Plugin.Name).Distinct()];

    [Theory]
    [MemberData(nameof(Plugins))]
    public Task Outputs_are_unchanged(string plugin) =>
        Verify(
                string.Join(
                    "\n\n\n",
                    Fixture
                        .Catalog.Components.Where(info => info.Plugin.Name == plugin && info.Name != "time")
                        .Select(info => Fixture.Catalog.Snapshot(Fixture.WithRequiredOptions(info.Name)))
                )
            )
            .UseFileName(plugin);

    [Fact]
    public Task The_paper_s_own_case_is_unchanged() =>
        Verify(Fixture.Catalog.Snapshot("rtska", "{}")).UseFileName("RtskaRdSaStap.paper");

    [Fact]
    public Task Compensation_for_range_is_unchanged() =>
        Verify(
                Fixture.Catalog.Snapshot(
                    "compensated",
                    "{ array: { type: ula, sensors: 4 }, pulses: 6, training: 40, "
                        + "platform: { crab-deg: 90, range-m: 5200 }, range-cells: {} }"
                )
            )
            .UseFileName("Compensation.forward");

    [Fact]
    public Task Self_calibration_is_unchanged() =>
        Verify(
                Fixture.Catalog.Snapshot(
                    "{ type: ridge-sbl, calibrate: true, protect-target: true }",
                    "{ pulses: 8, channel-errors: { gain: 0.03, phase-deg: 2 }, jammers: [{ azimuth-deg: 25 }] }"
                )
            )
            .UseFileName("RidgeSbl.calibrated");
}
