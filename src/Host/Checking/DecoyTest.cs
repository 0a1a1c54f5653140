namespace HotPot.Host.Checking;

/// <summary>
/// Dense landmarks always have some near any epipolar line, so a small residual proves little. The frames must also fit
/// better than decoys: the same frames with the right objects turned about their centres.
/// </summary>
internal static class DecoyTest
{
    private const int FramesCompared = 6;

    // No multiple of a right angle, at which a grid would fit itself.
    private const double DecoyDegrees = 53;

    // So many multiples of it go once round.
    private const int DecoyCount = 6;

    // Wrong set-ups fit about as well as their decoys, within the scatter of a few frames.
    private const double LeastGain = 1.5;

    // Of single points: how many must have a sure partner after learning, and how many times more than of their decoys.
    private const double LeastShare = 0.5;
    private const double LeastShareGain = 5;

    public static string? Symptom(StereoRig rig, IReadOnlyList<FrameResult> frames, Trials trials)
    {
        var unmatched = frames.Select(frame => new FrameResult(frame.Frame, frame.Left, frame.Right)).ToList();

        var few = unmatched.Spread(FramesCompared).ToList();
        if (BeatsDecoys(rig, few, decoys: 1, trials))
            return null;

        // Among many single points, a false partner is often as near as the true one, but false pairs teach nothing.
        bool IsLearnedOnlyIfReal()
        {
            double share = trials.Learning(rig, unmatched).ShareSure;
            var decoys = unmatched.Select(frame => DecoyAt(frame, DecoyDegrees));
            return share > LeastShare && share > LeastShareGain * trials.Learning(rig, [.. decoys]).ShareSure;
        }

        bool hasSinglePoints = unmatched.TrueForAll(frame => frame.Right.Count == frame.Right.Objects.Count);
        return hasSinglePoints && IsLearnedOnlyIfReal() ? null : "The landmarks fit little better than by chance";
    }

    /// <summary>A few points beat one decoy by luck, but seldom the best of several.</summary>
    public static bool FitsBetterThanEveryDecoy(StereoRig rig, IReadOnlyList<FrameResult> unmatched, Trials trials) =>
        BeatsDecoys(rig, unmatched, DecoyCount, trials);

    private static bool BeatsDecoys(StereoRig rig, IReadOnlyList<FrameResult> frames, int decoys, Trials trials)
    {
        double ResidualOf(IEnumerable<FrameResult> some) => trials.Plain(rig, some).RelativeResidual;
        double OfDecoy(int k) => ResidualOf(frames.Select(frame => DecoyAt(frame, k * DecoyDegrees)));
        return Enumerable.Range(1, decoys).Min(OfDecoy) >= LeastGain * ResidualOf(frames);
    }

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
