using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>JSON and JSON Lines, as MediaPipe's APIs, T-FAKE and OpenPose lead people to write them.</summary>
public sealed class JsonLoader : ILandmarkLoader
{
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
