namespace Stap.Tests.Simulation;

public class SceneInputTests
{
    [Theory]
    [InlineData("array: { type: points, positions-m: [[0, 0, 0], [1, 0, 1], [0, 0, 0]] }", "array", "1 and 3 are at one place")]
    [InlineData("array: { type: points, positions-m: [[0, 0], [1, 0]] }", "array.positions-m", "three numbers")]
    [InlineData("array: { type: points, positions-m: [[0, 0, 0], [0, 0, 1000]] }", "array", "10000 unit spacings")]
    [InlineData("array: { type: custom, positions: [0, 1, 1] }", "array.positions", "Give each channel its own")]
    [InlineData("array: { type: planar, columns: 20, rows: 20 }", "array", "256 sensors")]
    [InlineData("pulse-times: [0, 2, 2, 3]", "pulse-times", "pulse 3, at 2, repeats the time of pulse 2")]
    [InlineData("pulse-times: [0, 2, 1]", "pulse-times", "rising order")]
    [InlineData("pulse-times: [0, 250e-6, 510e-6]", "pulse-times", "multiply them by prf-hz")]
    [InlineData("pulse-times: []", "pulse-times", "empty")]
    [InlineData("pulse-times: [0, 5000]", "pulse-times", "2048 pulse intervals")]
    [InlineData("pulse-times: { from: 0, to: 999, points: 1000 }", "pulse-times", "limit of 4096")]
    [InlineData("pulse-times: { type: coprime, n1: 2, n2: 4 }", "pulse-times.n2", "not coprime")]
    [InlineData("pulse-times: staggered", "pulse-times", "give a list")]
    [InlineData("range-cells: { spacing-m: 15 }", "range-cells", "Add platform.range-m")]
    [InlineData("platform: { range-m: 3000 }", "platform.range-m", "Raise it")]
    [InlineData("bandwidth-hz: 5e9", "bandwidth-hz", "narrower")]
    public void A_bad_scene_is_refused_with_its_line_key_and_cure(string line, string key, string cure)
    {
        var fault = Assert.Throws<InputException>(() => Fixture.Run($"algorithms: [lsmi]\nscenario:\n  {line}\n"));
        Assert.Contains($"line 3: scenario.{key}: ", fault.Message, StringComparison.Ordinal);
        Assert.Contains(cure, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0:2:6", new[] { 0.0, 2, 4, 6 })]
    [InlineData("[0:2, 5]", new[] { 0.0, 1, 2, 5 })]
    [InlineData("{ from: 1, to: 2, points: 3 }", new[] { 0, 0.5, 1 })]
    [InlineData("{ type: nested, n1: 2, n2: 2 }", new[] { 0.0, 1, 2, 5 })]
    [InlineData("7", new[] { 0.0 })]
    public void Pulse_times_take_every_form_of_a_list(string given, double[] times) =>
        Assert.Equal(times, Fixture.Scene($"{{ pulse-times: {given} }}").Radar.PulseTimes);

    [Fact]
    public void Pulse_times_set_the_pulses()
    {
        var radar = Fixture.Scene("{ pulses: 18, pulse-times: { type: coprime, n1: 2, n2: 3 } }").Radar;
        Assert.Equal([0, 2, 3, 4, 6, 9], radar.PulseTimes);
        Assert.Equal((6, 10), (radar.Pulses, radar.Dwell));
        Assert.Equal((17 * 17, 8 * 8), (radar.Virtual.Dimension, radar.SmoothedVirtual.Dimension));
    }

    [Theory]
    [InlineData("array: planar", "rtska", "sensors on one line")]
    [InlineData("array: planar", "dpca", "uniform array")]
    [InlineData("pulse-times: [0, 1.1, 2, 3.1]", "vs-pc", "whole numbers")]
    [InlineData("array: ula, pulse-times: [0, 1, 3, 4]", "adpca", "evenly spaced pulses")]
    [InlineData("pulses: 4", "compensated", "range-cells")]
    public void A_method_that_cannot_serve_a_scene_skips_with_the_reason(string keys, string algorithm, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<NotApplicableException>(() => Fixture.Draw($"{{ {keys} }}").Evaluate(algorithm)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("array: planar")]
    [InlineData("array: { type: points, positions-m: [[0, 0, 0], [0.06, 0.03, 0], [0.13, 0.04, 0.02], [0.19, 0.03, 0]] }")]
    [InlineData("array: ula, pulse-times: [0, 1.1, 2, 3.1, 4, 5.1]")]
    public void Physical_methods_cancel_clutter_on_any_array_and_pulses(string keys)
    {
        var draw = Fixture.Draw($"{{ pulses: 6, training: 100, platform: {{ range-m: 6000 }}, {keys} }}");
        var unadapted = draw.Evaluate("matched").SinrDb();
        Assert.All(["lsmi", "pc", "mdt", "jdl", "prior-only"], name =>
            Assert.InRange(draw.Evaluate(name).SinrDb() - unadapted, 10, 60)
        );
    }

    [Fact]
    public void A_second_row_of_sensors_does_not_let_a_projection_take_the_target_too()
    {
        var scene = Fixture.Scene("{ array: { type: planar, columns: 6, rows: 2 }, pulses: 6, training: 30 }");
        Assert.All(Enumerable.Range(0, 4), trial => Assert.InRange(scene.Draw(trial)[0].Evaluate("iname-ka").SinrDb(), 0, 19));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_radar_at_rest_has_clutter_at_zero_Doppler_and_finite_scores(int speedError)
    {
        var rows = Fixture.Run(
            $$"""
            trials: 1
            scenario:
              array: { type: ula, sensors: 3 }
              pulses: 4
              platform: { speed-mps: 0 }
              knowledge: { speed-error-mps: {{speedError}} }
            algorithms: [optimum, pc, dpca, rtska, vs-pc, ridge-sbl]
            metrics: [sinr, required-snr, { type: mdv, points: 8 }, { type: clutter-rank, rank: ebt }]
            """
        );
        Assert.All(rows, row => Assert.True(double.IsFinite(row.Value), $"{row}"));
        Assert.Equal(6, Fixture.Draw("{ platform: { speed-mps: 0 } }").Evaluate("optimum").Measure("clutter-rank"));
    }
}
