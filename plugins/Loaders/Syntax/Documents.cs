using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>The values at the top of a JSON file or a pickle: one recording, or one frame after another.</summary>
internal static class Documents
{
    // No single frame is this long, so a first value that is must be the whole recording.
    private const int LongestLine = 1 << 20;

    /// <summary>Whether the start of a JSON file or a pickle has a key.</summary>
    public static bool HasKey(this InputFile file, string key)
    {
        // A pickle puts a text's length before it, in one byte or in four.
        if (PickleSyntax.IsPickle(file.Start))
        {
            byte[] text = Encoding.UTF8.GetBytes(key);
            byte[] shortForm = [(byte)text.Length, .. text];
            byte[] longForm = [(byte)text.Length, 0, 0, 0, .. text];
            return file.Start.IndexOf(shortForm) >= 0 || file.Start.IndexOf(longForm) >= 0;
        }

        return file.Head is ['{' or '[' or '/' or '#', ..]
            && file.Head.Contains($"\"{key}\"", StringComparison.Ordinal);
    }

    /// <summary>Each must be read to its end before the next is asked for.</summary>
    public static IEnumerable<(ICursor Value, bool IsOneOfSeveral)> Of(InputFile file) =>
        PickleSyntax.IsPickle(file.Start) ? OfPickle(file) : OfJson(file);

    private static IEnumerable<(ICursor, bool)> OfPickle(InputFile file)
    {
        using var values = PickleSyntax.ParseAll(file).GetEnumerator();
        values.MoveNext();
        var first = values.Current;
        bool hasMore = values.MoveNext();
        yield return (first, hasMore);

        while (hasMore)
        {
            yield return (values.Current, true);
            hasMore = values.MoveNext();
        }
    }

    private static IEnumerable<(ICursor, bool)> OfJson(InputFile file)
    {
        using var json = new JsonCursor(file);
        if (HasSeveralValues(file))
        {
            while (json.HasValue)
                yield return (json, true);
            yield break;
        }

        yield return (json, false);
        if (json.HasValue)
            throw new InputException(
                "a second value follows the recording",
                "Put all frames in one list, or one frame on each line.",
                json.Read().Place
            );
    }

    // Within one value, a closing bracket is followed by a comma or another closing bracket.
    private static bool HasSeveralValues(InputFile file)
    {
        using var text = file.OpenText();
        var start = new char[Math.Min(file.Length, LongestLine)];
        var head = start.AsSpan(0, text.ReadBlock(start)).TrimStart();
        if (head.IndexOf("}{\"") >= 0 || head.IndexOf("]][[") >= 0)
            return true;

        for (int at = head.IndexOfAny('\n', '\r'); at >= 0; at = head.IndexOfAny('\n', '\r'))
        {
            bool endsValue = head[..at].TrimEnd() is [.., '}' or ']' or 'l'] and not ['/', ..];
            head = head[at..].TrimStart();
            if (endsValue && head is ['{' or '[' or 'n', ..])
                return true;
        }

        return false;
    }
}
