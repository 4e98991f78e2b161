namespace Stap.Plugins.Scripts;

/// <summary>Numbers that stand one above another in a language that tells a column from a row.</summary>
internal sealed record Column(IEnumerable<double> Values);

/// <summary>The <c>radar</c> argument of a filter. Like the training data, it holds only what a radar would know.</summary>
internal static class RadarFields
{
    public static Dictionary<string, object> Of(TrainingData training, AngleDoppler[] looks)
    {
        var (radar, knowledge) = (training.Radar, training.Knowledge);
        return new()
        {
            ["sensors"] = radar.Array.Count,
            ["positions"] = new Column(radar.Array.Positions.Select(position => (double)position)),
            ["positions_m"] = radar.Array.Positions.Select(position => new[] { position * radar.SpacingM, 0, 0 }),
            ["pulses"] = radar.Pulses,
            ["pulse_times"] = new Column(Enumerable.Range(0, radar.Pulses).Select(pulse => (double)pulse)),
            ["noise_power"] = radar.NoisePower,
            ["prf_hz"] = radar.PrfHz,
            ["wavelength_m"] = radar.WavelengthM,
            ["spacing_m"] = radar.SpacingM,
            ["speed_mps"] = knowledge.Measured.SpeedMps,
            ["crab_deg"] = knowledge.Measured.CrabDeg,
            ["elevation_deg"] = knowledge.Measured.ElevationDeg,
            ["speed_error_mps"] = knowledge.SpeedErrorMps,
            ["crab_error_deg"] = knowledge.CrabErrorDeg,
            ["doppler"] = looks.Select(look => look.Doppler),
            ["spatial"] = looks.Select(look => look.Spatial),
        };
    }
}
