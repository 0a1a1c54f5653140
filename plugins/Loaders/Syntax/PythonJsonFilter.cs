using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>Text as UTF-8, with Python's bare NaN and Infinity put in quotes.</summary>
/// <param name="length">About that of the text.</param>
internal sealed class PythonJsonFilter(TextReader text, long length) : IDisposable
{
    public const int LeastRoom = 64;

    private readonly char[] chars = new char[Math.Clamp(length + 2, 1 << 8, 1 << 14)];
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private bool inString;
    private bool escaped;
    private bool inWord;

    public void Dispose() => text.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(Span<byte> bytes)
    {
        int written = 0;
        int from = 0;
        int count = ReadChars(bytes.Length / 4 - 2);
        for (int at = 0; at < count; at++)
        {
            char c = chars[at];
            if (inString)
            {
                inString = escaped || c != '"';
                escaped = !escaped && c == '\\';
                continue;
            }

            // An infinite number is refused or passed over, whatever its sign.
            if (c == 'I' && at > 0 && chars[at - 1] == '-')
                chars[at - 1] = ' ';

            if (inWord ? !char.IsAsciiLetter(c) : c is 'N' or 'I')
            {
                written += encoder.GetBytes(chars.AsSpan(from..at), bytes[written..], flush: false);
                bytes[written] = (byte)'"';
                written++;
                from = at;
                inWord = !inWord;
            }

            inString = c == '"';
        }

        return written + encoder.GetBytes(chars.AsSpan(from..count), bytes[written..], flush: false);
    }

    // A minus stays with what follows it.
    private int ReadChars(int most)
    {
        int count = text.ReadBlock(chars, 0, Math.Min(chars.Length, most) - 1);
        bool endsInMinus = count > 0 && chars[count - 1] == '-';
        return endsInMinus ? count + text.ReadBlock(chars, count, 1) : count;
    }
}
