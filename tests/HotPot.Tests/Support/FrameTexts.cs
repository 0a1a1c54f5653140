namespace HotPot.Tests.Support;

internal static class FrameTexts
{
    /// <summary>A line a frame, as in "4: ann nose 10 20, tail 30 40; bob nose 50 60".</summary>
    public static string Shown(List<SourceFrame> frames)
    {
        static string OfPoint(Landmark point) => $"{point.Id} {point.X} {point.Y}";
        static string OfObject(LandmarkSet set) =>
            $"{set.Id} {string.Join(", ", set.Points.ToArray().Select(OfPoint))}";
        static string OfFrame(SourceFrame frame) =>
            $"{frame.Number}: {string.Join("; ", frame.Objects.Select(OfObject))}";
        return string.Join('\n', frames.Select(OfFrame));
    }
}
