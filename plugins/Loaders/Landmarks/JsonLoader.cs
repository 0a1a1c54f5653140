using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>JSON and JSON Lines, as MediaPipe's APIs, T-FAKE and OpenPose lead people to write them.</summary>
public sealed class JsonLoader : ILandmarkLoader
{
    // No single frame is this long, so a first value that is must be the whole recording.
    private const int LongestLine = 1 << 20;

    public string Name => "json";

    public string Description => "MediaPipe, T-FAKE or OpenPose landmarks as JSON or JSON Lines";

    public IReadOnlyList<PluginOption> Options =>
        [LoaderOptions.Part, LoaderOptions.FirstAxis, LoaderOptions.Confidences];

    public double Recognize(InputFile file) =>
        file.Head is ['{' or '[', ..] or ['/', '/' or '*', ..] || file.Head.StartsWith("null", StringComparison.Ordinal)
            ? 0.4
            : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        bool any = file.IsOneOfMany;
        foreach (var frame in Frames(file, options))
        {
            any |= frame.Objects.Count > 0;
            yield return frame;
        }

        // A detector that saw nothing still writes its keys.
        var keys = file.Head.Split('"').Where((_, k) => k % 2 == 1).Select(Names.Normalize).ToList();
        if (any || keys.Count == 0 || (keys.Exists(PointNodes.IsLandmarkKey) && !file.Head.Contains("\"x\"")))
            yield break;
        throw keys.Exists(key => key.Contains("world"))
            ? new InputException(
                "there are only world landmarks, which are metres and not image points",
                "Save the image landmarks.",
                "line 1"
            )
            : new InputException(
                "no key holds the landmarks asked for",
                "Name it 'landmarks', 'faceLandmarks' or the like, and check the option 'part'.",
                "line 1"
            );
    }

    private static IEnumerable<LandmarkFrame> Frames(InputFile file, OptionValues options)
    {
        var frames = new FrameNodes(file, options)
        {
            IsOneLine = Path.GetExtension(file.Path).ToLowerInvariant() is ".jsonl" or ".ndjson",
        };
        using var json = new JsonCursor(file);
        if (!HasValueEachLine(file))
        {
            foreach (var frame in frames.Read(json))
                yield return frame;
            if (json.HasValue)
                throw new InputException(
                    "a second value follows the recording",
                    "Put all frames in one list, or one frame on each line.",
                    json.Read().Place
                );
        }

        while (json.HasValue)
            yield return frames.Frame(json.Read());
    }

    internal static bool HasValueEachLine(InputFile file)
    {
        using var text = file.OpenText();
        var start = new char[Math.Min(file.Length, LongestLine)];
        var head = start.AsSpan(0, text.ReadBlock(start)).TrimStart();

        // Within one value, a closing bracket is followed by a comma or another closing bracket.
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
