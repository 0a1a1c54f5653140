using System.Text;

namespace HotPot.Tests.Support;

internal static class Resaving
{
    /// <summary>The text in each encoding and line ending that people save it in.</summary>
    public static IEnumerable<byte[]> All(string text)
    {
        Encoding[] unmarked = [Encoding.UTF8, Encoding.Latin1, Encoding.Unicode];
        Encoding[] marked = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        string[] layouts = [text.Replace("\n", "\r\n"), text.Replace("\n", "\r"), $"\n\n{text}\n\n", text.TrimEnd()];
        byte[] WithMark(Encoding encoding) => [.. encoding.Preamble, .. encoding.GetBytes(text)];
        return
        [
            .. unmarked.Select(encoding => encoding.GetBytes(text)),
            .. marked.Select(WithMark),
            .. layouts.Select(Encoding.UTF8.GetBytes),
        ];
    }
}
