using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Stap.Files;

/// <summary>Shows Octave's text, such as <c>(1.5,-2) NaN</c>, as little-endian doubles. It reads only forwards.</summary>
/// <param name="text">The numbers and nothing else.</param>
/// <param name="expected">How many there should be.</param>
/// <param name="areSingle">Whether they were printed from singles, to which they are rounded back.</param>
internal sealed class ParsedNumberStream(Stream text, long expected, bool areSingle) : ReadOnlyStream
{
    private readonly BufferedStream characters = new(text);
    private readonly byte[] word = new byte[128];
    private long parsed;

    public override long Length => throw new NotSupportedException();

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        var count = 0;
        for (; count + sizeof(double) <= buffer.Length && NextWord() is [_, ..] next; count += sizeof(double))
        {
            // A stray number has shifted all that follow it.
            var number = ++parsed <= expected ? Parse(next) : throw Refusal.Damaged("it has more numbers than its shape");
            BinaryPrimitives.WriteDoubleLittleEndian(buffer[count..], areSingle ? (float)number : number);
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        characters.Dispose();
        base.Dispose(disposing);
    }

    private static double Parse(ReadOnlySpan<byte> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : Encoding.UTF8.GetString(word) switch
            {
                "Inf" => double.PositiveInfinity,
                "-Inf" => double.NegativeInfinity,
                "NA" => double.NaN,
                var other => throw Refusal.Damaged($"'{other}' stands where a number should"),
            };

    /// <summary>Empty at the end. A word that the end cuts short does not count, as digits may be lost.</summary>
    private ReadOnlySpan<byte> NextWord()
    {
        for (int length = 0, next; (next = characters.ReadByte()) >= 0;)
        {
            if (next is not (' ' or '\t' or '\r' or '\n' or '(' or ',' or ')'))
            {
                word[length++] = length < word.Length ? (byte)next : throw Refusal.Damaged("a number is too long");
            }
            else if (length > 0)
            {
                return word.AsSpan(0, length);
            }
        }

        return [];
    }
}
