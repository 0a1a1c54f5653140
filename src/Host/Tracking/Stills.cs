namespace HotPot.Host.Tracking;

/// <summary>Notices frames that have nothing to do with each other.</summary>
internal static class Stills
{
    private const int FewestFrames = 10;

    // The next frame must be about as unlike a frame as a distant one is.
    private const double LeastShare = 0.7;

    // An object that stays in place is like itself in all frames. So the change must exceed its error and a part of its
    // size.
    private const double LeastErrors = 3;
    private const double LeastChange = 0.25;

    public static bool AreSeenIn(IReadOnlyList<Sighting[]> frames)
    {
        if (frames.Count < FewestFrames)
            return false;
        var next = MotionLearning.NearestIn(frames, k => k + 1);
        var distant = MotionLearning.NearestIn(frames, k => (k + frames.Count / 3) % frames.Count);
        double step = Usual(next);
        double error = Math.Sqrt(Robust.Median(next.Select(pair => pair.From.Covariance.Trace)));
        double size = Robust.Median(next.Select(pair => pair.From.Centre.Size));
        return step > LeastShare * Usual(distant) && step > LeastErrors * error && step > LeastChange * size;
    }

    private static double Usual(List<(Sighting From, Sighting To)> pairs) =>
        Robust.Median(pairs.Select(pair => (pair.To.Centre.Position - pair.From.Centre.Position).Length));
}
