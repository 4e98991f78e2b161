using System.IO.Compression;
using System.Text;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Builds .npy and .npz files, valid or not.</summary>
internal static class NumPyBytes
{
    public static byte[] Npy(string description, string lengths, byte[] data, MemoryOrder order = MemoryOrder.C)
    {
        var text = $"{{'descr': {description}, 'fortran_order': {order == MemoryOrder.Fortran}, 'shape': ({lengths},), }}\n";
        var length = Numbers.Encode([text.Length], SampleType.UInt16, ByteOrder.Little);
        return [0x93, .. "NUMPY"u8, 1, 0, .. length, .. Encoding.ASCII.GetBytes(text), .. data];
    }

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Bytes)[] members)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in members)
            {
                var entry = archive.CreateEntry(name, level);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(30);
                using var member = entry.Open();
                member.Write(bytes);
            }
        }

        return stream.ToArray();
    }
}
