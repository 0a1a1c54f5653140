using HotPot.Host.Computing;
using HotPot.Host.Plugins;

namespace HotPot.Host.Checking;

/// <summary>
/// Dense landmarks always have some near any epipolar line, so a small residual proves little. The frames must also fit
/// better than decoys: the same frames with the right objects turned about their centres.
/// </summary>
internal static class Chance
{
    private const int FramesCompared = 6;

    // No multiple of a right angle, at which a grid would fit itself.
    private const double DecoyDegrees = 53;

    // So many multiples of it go once round.
    private const int DecoyTurns = 6;

    // Wrong set-ups fit about as well as their decoys, within the scatter of a few frames.
    private const double LeastGain = 1.5;

    // Of single points: how many must have a sure partner after learning, and how many times more than of their decoys.
    private const double LeastShare = 0.5;
    private const double LeastShareGain = 5;

    public static string? Doubt(
        StereoRig rig,
        IReadOnlyList<FrameResult> frames,
        PluginCatalogue plugins,
        CancellationToken cancel
    )
    {
        var unmatched = frames.Select(frame => new FrameResult(frame.Frame, frame.Left, frame.Right)).ToList();
        Trial Try(IEnumerable<FrameResult> some, bool learns) => new(rig, [.. some], plugins, learns, cancel);
        var few = unmatched.Spread(FramesCompared).ToList();
        if (Try(few.Select(Decoy), learns: false).Misfit >= LeastGain * Try(few, learns: false).Misfit)
            return null;

        // In a crowd of single points, a stranger is often as near as the partner. But strangers teach nothing.
        bool IsLearnedOnlyIfReal()
        {
            double share = Try(unmatched, learns: true).ShareSure;
            return share > LeastShare && share > LeastShareGain * Try(unmatched.Select(Decoy), learns: true).ShareSure;
        }

        bool hasSinglePoints = unmatched.TrueForAll(frame => frame.Right.Count == frame.Right.Objects.Count);
        return hasSinglePoints && IsLearnedOnlyIfReal() ? null : "The landmarks fit little better than by chance";
    }

    /// <summary>A few points beat one decoy by luck, but seldom the best of several.</summary>
    public static bool FitsBetterThanEveryDecoy(
        StereoRig rig,
        IReadOnlyList<FrameResult> unmatched,
        PluginCatalogue plugins,
        CancellationToken cancel
    )
    {
        double MisfitOf(IEnumerable<FrameResult> frames) =>
            new Trial(rig, [.. frames], plugins, learns: false, cancel).Misfit;
        double MisfitAfter(int turns) => MisfitOf(unmatched.Select(frame => DecoyAt(frame, turns * DecoyDegrees)));
        return Enumerable.Range(1, DecoyTurns).Min(MisfitAfter) >= LeastGain * MisfitOf(unmatched);
    }

    private static FrameResult Decoy(FrameResult frame) => DecoyAt(frame, DecoyDegrees);

    // A single point cannot be turned about itself, and so is turned about the centre of all.
    private static FrameResult DecoyAt(FrameResult frame, double degrees)
    {
        var view = frame.Right;
        var all = view.Objects.SelectMany(set => set.Points.ToArray()).ToArray();
        LandmarkSet Turn(LandmarkSet set) => Turned(set, set.Points.Length > 1 ? set.Points.ToArray() : all, degrees);
        return new(frame.Frame, frame.Left, new(view.Camera, [.. view.Objects.Select(Turn)]));
    }

    private static LandmarkSet Turned(LandmarkSet set, Landmark[] around, double degrees)
    {
        if (set.Points.IsEmpty)
            return set;
        double x = around.Average(point => point.X);
        double y = around.Average(point => point.Y);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        Landmark Turn(Landmark point) =>
            point with
            {
                X = x + cos * (point.X - x) - sin * (point.Y - y),
                Y = y + sin * (point.X - x) + cos * (point.Y - y),
            };
        return new(set.Id, Array.ConvertAll(set.Points.ToArray(), Turn));
    }
}
