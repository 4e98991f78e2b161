using System.Security.Cryptography;
using System.Text;

namespace Stap;

internal static class Digest
{
    /// <summary>The first bytes of a text's SHA-256, in hexadecimal.</summary>
    public static string Of(string text, int bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
