using System.Runtime.CompilerServices;
using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>Text as UTF-8, with Python's bare NaN and Infinity put in quotes.</summary>
internal sealed class PythonJsonFilter(TextReader text) : IDisposable
{
    public const int LeastRoom = 64;

    private readonly char[] chars = new char[1 << 14];
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private bool inString,
        escaped,
        inWord;

    public void Dispose() => text.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(Span<byte> bytes)
    {
        int written = 0;
        int from = 0;
        int count = text.ReadBlock(chars, 0, Math.Min(chars.Length, bytes.Length / 4 - 2));
        for (int at = 0; at < count; at++)
        {
            char c = chars[at];
            if (inString)
            {
                inString = escaped || c != '"';
                escaped = !escaped && c == '\\';
                continue;
            }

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
}
