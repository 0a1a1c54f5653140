using System.Text;

namespace HotPot.Tests.Support;

internal static class Resaving
{
    /// <summary>The text in each encoding and line ending that people save it in.</summary>
    public static IEnumerable<byte[]> All(string text) =>
        [
            Encoding.UTF8.GetBytes(text),
            Encoding.Latin1.GetBytes(text),
            Encoding.Unicode.GetBytes(text),
            .. new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }.Select(encoding =>
                (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]
            ),
            .. new[]
            {
                text.Replace("\n", "\r\n"),
                text.Replace("\n", "\r"),
                "\n\n" + text + "\n\n",
                text.TrimEnd(),
            }.Select(Encoding.UTF8.GetBytes),
        ];
}
