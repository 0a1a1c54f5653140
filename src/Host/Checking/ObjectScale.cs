using HotPot.Host.Matching;

namespace HotPot.Host.Checking;

/// <summary>
/// The length in pixels that an object's error is judged by: its radius or, for a single point, the way to its nearest
/// neighbour.
/// </summary>
internal static class ObjectScale
{
    private const int ObjectsSampled = 64;

    /// <summary>Zero where no view has more than one point.</summary>
    public static double Median(IEnumerable<FrameResult> frames) =>
        Robust.Median(frames.SelectMany(frame => frame.Views).SelectMany(OfObjects).DefaultIfEmpty(0));

    private static IEnumerable<double> OfObjects(CameraView view)
    {
        var firstPoints = view.Objects.Select(set => set.Points.Span[0].Pixel).ToList();
        double ToNeighbour(Pixel at) => firstPoints.Select(at.DistanceTo).Order().ElementAtOrDefault(1);
        double Of(LandmarkSet set) => set.Points.Span is [var only] ? ToNeighbour(only.Pixel) : Tally.Radius(set);
        return view.Objects.Spread(ObjectsSampled).Select(Of).Where(extent => extent > 0);
    }
}
