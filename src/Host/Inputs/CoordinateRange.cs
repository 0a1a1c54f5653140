namespace HotPot.Host.Inputs;

/// <summary>What the first frames' coordinates look like, as shares of their points.</summary>
internal readonly record struct CoordinateRange(double SmallShare, double NegativeX, double NegativeY)
{
    private const int FramesLookedAt = 5;

    // Fractions leave [0, 1] for unseen points, but not by this much.
    private const double Small = 4;

    public int PointsEachFrame { get; private init; }

    public bool IsCentredOnZero => NegativeX > 0.25 && NegativeY > 0.25;

    public static CoordinateRange Of(IEnumerable<SourceFrame> frames)
    {
        var first = frames.Where(frame => frame.Objects.Count > 0).Take(FramesLookedAt).ToList();
        var points = first.SelectMany(frame => frame.Objects).SelectMany(set => set.Points.ToArray()).ToList();
        double Share(Func<Landmark, bool> condition) => (double)points.Count(condition) / points.Count;
        return new(
            SmallShare: Share(point => Math.Abs(point.X) < Small && Math.Abs(point.Y) < Small),
            NegativeX: Share(point => point.X < 0),
            NegativeY: Share(point => point.Y < 0)
        )
        {
            PointsEachFrame = points.Count / Math.Max(1, first.Count),
        };
    }

    /// <summary>With a K near the identity, small values are the pixels.</summary>
    public bool LooksFractional(Camera camera) => SmallShare > 0.9 && camera.FocalLength > 10;
}
