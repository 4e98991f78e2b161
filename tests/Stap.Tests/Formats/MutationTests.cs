using Stap.Files;

namespace Stap.Tests.Formats;

public sealed class MutationTests : ArrayFileTest
{
    private const int Mutants = 250;

    [Theory(Timeout = 60_000)]
    [InlineData("level4.mat")]
    [InlineData("level5.mat")]
    [InlineData("level5-compressed.mat")]
    [InlineData("elements.mat")]
    [InlineData("version1.npy")]
    [InlineData("version3.npy")]
    [InlineData("stored.npz")]
    [InlineData("deflated.npz")]
    public async Task A_damaged_file_gives_samples_or_a_refusal(string fixture)
    {
        var original = await File.ReadAllBytesAsync(Fixture(fixture));
        Assert.NotEqual(0, await Task.Run(() => CountRefusals(random => Mutate(original, random))));
    }

    // The checksum would hide most damage to the compressed bytes from the parser behind it.
    [Fact(Timeout = 60_000)]
    public async Task Damage_from_before_compression_gives_samples_or_a_refusal()
    {
        var mat = new Mat5Bytes();
        var variable = mat.Struct("s", "z", mat.Numeric("", [2, 4], SampleType.Int8, new byte[8], new byte[8]));
        Assert.NotEqual(0, await Task.Run(() => CountRefusals(random => mat.File(mat.Compressed(Mutate(variable, random))))));
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        if (random.Next(8) == 0)
        {
            return original[..random.Next(original.Length)];
        }

        byte[] bytes = [.. original];
        int[] extremes = [0, -1, 1 << 20, 1 << 26, int.MaxValue, int.MinValue];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Squaring favours the start of the file, where the headers are.
            var at = (int)(Math.Pow(random.NextDouble(), random.Next(1, 3)) * (bytes.Length - 4));
            if (random.Next(2) == 0)
            {
                bytes[at] = (byte)random.Next(256);
            }
            else
            {
                BitConverter.GetBytes(extremes[random.Next(extremes.Length)]).CopyTo(bytes, at & ~3);
            }
        }

        return bytes;
    }

    private int CountRefusals(Func<Random, byte[]> mutant)
    {
        var refusals = 0;
        for (var seed = 0; seed < Mutants; seed++)
        {
            var path = Save(mutant(new Random(seed)));
            Exception? fault = null;
            var allocated = BytesAllocatedBy(() => fault = Record.Exception(() => ReadEverything(() => ArrayFile.Open(path))));
            Assert.True(allocated < 8 << 20, $"Seed {seed} allocated {allocated} bytes.");

            // Any other cause would be a bug of ours that had merely been wrapped.
            Assert.True(
                fault is null or InputException { InnerException: null or InvalidDataException or IOException },
                $"Seed {seed}: {fault}"
            );
            refusals += fault is null ? 0 : 1;
        }

        return refusals;
    }
}
