using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Stap.Recordings;

/// <summary>What a pass over all samples finds, before any filter runs.</summary>
/// <param name="LiveChannels">The chosen channels that work in every CPI, counted from 0.</param>
/// <param name="SamplesHash">Tells this recording from others, whatever its file is called.</param>
/// <param name="Warnings">What was left out or looks wrong.</param>
internal sealed record Survey(IReadOnlyList<int> LiveChannels, string SamplesHash, IReadOnlyList<string> Warnings)
{
    private const double DeadBelowDb = 20;

    public static Survey Of(RecordingFile recording, Setup setup, CancellationToken cancellation)
    {
        int[] channels =
        [
            .. setup.Recording.Channels is []
                ? Enumerable.Range(0, setup.Positions.Count)
                : setup.Recording.Channels.Select(channel => channel - 1),
        ];
        var firstDeadCpi = new SortedDictionary<int, int>();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var cpi = 0; cpi < recording.Cpis; cpi++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = recording.Read(cpi, channels);
            for (var cell = 0; cell < cells.Columns; cell++)
            {
                hash.AppendData(MemoryMarshal.AsBytes(cells.Real(cell)));
                hash.AppendData(MemoryMarshal.AsBytes(cells.Imaginary(cell)));
            }

            var energies = cells
                .RowEnergies()
                .Chunk(channels.Length)
                .Aggregate((sum, pulse) => [.. sum.Zip(pulse, (a, b) => a + b)]);
            double[] heard = [.. energies.Where(energy => energy > 0).Order()];
            var least = heard is []
                ? throw new InputException(
                    $"{recording.Path}: all samples of CPI {cpi + 1} are zero. Check recording.variable and recording.channels."
                )
                : heard[(heard.Length - 1) / 2] * Decibels.ToPower(-DeadBelowDb);
            foreach (var (channel, _) in channels.Zip(energies).Where(pair => pair.Second < least))
            {
                firstDeadCpi.TryAdd(channel, cpi);
            }
        }

        List<string> warnings =
        [
            .. firstDeadCpi.Select(dead =>
                $"channel {dead.Key + 1} is dead (over {DeadBelowDb} dB below the median channel in CPI {dead.Value + 1}), "
                + "so it is left out of the array."
            ),
        ];
        if (!recording.IsComplex)
        {
            warnings.Add(
                "the samples are real, so each echo has a mirror image at the opposite Doppler and angle. "
                    + "Save I + jQ as one complex array."
            );
        }

        return firstDeadCpi.Count < channels.Length
            ? new([.. channels.Except(firstDeadCpi.Keys)], Convert.ToHexStringLower(hash.GetHashAndReset()), warnings)
            : throw new InputException(
                $"{recording.Path}: every channel is dead in some CPI. Check recording.axes, or run the CPIs apart."
            );
    }
}
