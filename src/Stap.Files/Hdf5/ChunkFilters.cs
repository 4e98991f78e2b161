using System.IO.Compression;
using PureHDF.Filters;

namespace Stap.Files;

/// <summary>A stage of a dataset's filter pipeline.</summary>
internal sealed record ChunkFilter(int Id, uint[] Parameters);

/// <summary>Undoes a dataset's filters, one chunk at a time, in two buffers that take turns.</summary>
/// <remarks>PureHDF has no LZF, and its Fletcher-32 returns a buffer that it then fills with the next chunk.</remarks>
internal sealed class ChunkFilters(IReadOnlyList<ChunkFilter> pipeline, int chunkBytes)
{
    private const int Deflate = 1;
    private const int Shuffle = 2;
    private const int Checksum = 3;
    private const int ScaleOffset = 6;
    private const int LempelZiv = 32000;

    // A stage may make a chunk a little larger.
    private readonly int capacity = chunkBytes + (chunkBytes / 16) + 1024;
    private byte[] bytes = [];
    private byte[] spare = [];

    /// <summary>The chunk's elements at the start of a buffer, which lasts until the next call.</summary>
    public byte[] Read(Stream file, long position, StoredChunk chunk)
    {
        var length = chunk.Bytes <= capacity ? (int)chunk.Bytes : throw Mangled();
        bytes = bytes is [] ? new byte[capacity] : bytes;
        file.Position = position;
        file.ReadExactly(bytes, 0, length);
        for (var stage = pipeline.Count - 1; stage >= 0; stage--)
        {
            if ((chunk.SkippedFilters >> stage & 1) == 0)
            {
                length =
                    pipeline[stage].Id == Checksum ? Fletcher32.Verify(bytes.AsSpan(0, length)) : Undo(pipeline[stage], length);
            }
        }

        return length == chunkBytes ? bytes : throw Mangled();
    }

    private static Refusal Mangled() => Refusal.Damaged("a chunk has the wrong size");

    private static string NameOf(int id) =>
        id switch
        {
            4 => "SZIP",
            5 => "N-bit",
            307 => "bzip2",
            32001 or 32026 => "Blosc",
            32004 => "LZ4",
            32008 => "Bitshuffle",
            32015 => "Zstandard",
            _ => $"number {id}",
        };

    /// <summary>The filter stores the first bytes of all elements, then their second bytes, and so on.</summary>
    private static int Unshuffle(ReadOnlySpan<byte> stored, Span<byte> target, int elementBytes)
    {
        var count = stored.Length / elementBytes;
        for (var plane = 0; plane < elementBytes && count > 0; plane++)
        {
            var to = plane;
            foreach (var value in stored.Slice(plane * count, count))
            {
                target[to] = value;
                to += elementBytes;
            }
        }

        stored[(count * elementBytes)..].CopyTo(target[(count * elementBytes)..]);
        return stored.Length;
    }

    private int Undo(ChunkFilter filter, int length)
    {
        (bytes, spare) = (spare is [] ? new byte[capacity] : spare, bytes);
        switch (filter.Id)
        {
            case Deflate:
                using (var inflated = new ZLibStream(new MemoryStream(spare, 0, length), CompressionMode.Decompress))
                {
                    return inflated.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
                }

            case Shuffle:
                return Unshuffle(spare.AsSpan(0, length), bytes, (int)filter.Parameters[0]);
            case LempelZiv:
                return Lzf.Expand(spare.AsSpan(0, length), bytes);
            case ScaleOffset:
                return Rescale(filter.Parameters, length);
            default:
                throw Hdf5File.Unsupported($"the HDF5 filter {NameOf(filter.Id)}");
        }
    }

    // The packed bits are the same in either byte order, but PureHDF restores only little-endian numbers.
    private int Rescale(uint[] parameters, int length)
    {
        var (size, isBigEndian) = ((int)parameters[4], parameters[6] == 1);
        uint[] littleEndian = [.. parameters[..6], 0, .. parameters[7..]];
        var restored = new ScaleOffsetFilter().Filter(
            new(H5FilterFlags.Decompress, littleEndian, chunkBytes, spare.AsMemory(0, length))
        );
        restored.CopyTo(bytes);
        for (var start = 0; isBigEndian && start < restored.Length; start += size)
        {
            bytes.AsSpan(start, size).Reverse();
        }

        return restored.Length;
    }
}
