using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>JSON and JSON Lines, as MediaPipe's APIs, T-FAKE and OpenPose lead people to write them.</summary>
public sealed class JsonLoader : ILandmarkLoader
{
    public string Name => "json";

    public string Description => "MediaPipe, T-FAKE or OpenPose landmarks as JSON or JSON Lines";

    public IReadOnlyList<PluginOption> Options =>
        [LoaderOptions.Part, LoaderOptions.FirstAxis, LoaderOptions.Confidences];

    public double Recognize(InputFile file)
    {
        bool beginsValue = file.Head is ['{' or '[', ..] || file.Head.StartsWith("null", StringComparison.Ordinal);
        return beginsValue || file.Head is ['/', '/' or '*', ..] || IsEncodedTwice(file) ? 0.4 : 0;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        if (IsEncodedTwice(file))
            throw new InputException(
                "it holds its landmarks as a text in quotes, as when JSON is saved as JSON again",
                "Write the text of to_json() or json.dumps() to the file as it is, a frame on each line.",
                "line 1"
            );

        bool isJsonLines = Path.GetExtension(file.Path).ToLowerInvariant() is ".jsonl" or ".ndjson";
        bool any = file.IsOneOfMany;
        foreach (var frame in new FrameNodes(file, options) { IsOneLine = isJsonLines }.ReadDocuments())
        {
            any |= frame.Objects.Count > 0;
            yield return frame;
        }

        if (!any && WhyEmpty(file) is { } error)
            throw error;
    }

    private static bool IsEncodedTwice(InputFile file) =>
        file.Head.AsSpan().TrimStart("[ \t\r\n") is ['"', '[' or '{', ..] && file.Head.Contains("\\\"");

    // Null if the detector saw nothing, and still wrote its keys.
    private static InputException? WhyEmpty(InputFile file)
    {
        var quoted = file.Head.Split('"').Where((_, k) => k % 2 == 1).ToList();
        var keys = quoted.ConvertAll(Names.Normalize);
        if (keys.Count == 0 || (keys.Exists(LandmarkKeys.IsUsual) && !keys.Contains("x")))
            return null;

        if (keys.Exists(key => key.Contains("world")))
            return new(
                "there are only world landmarks, which are metres and not image points",
                "Save the image landmarks.",
                "line 1"
            );

        return new(
            $"no key holds the landmarks asked for, among {Names.Listed(quoted)}",
            "Name it 'landmarks', 'faceLandmarks' or the like, and check the option 'part'.",
            "line 1"
        );
    }
}
