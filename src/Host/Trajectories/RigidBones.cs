namespace HotPot.Host.Trajectories;

/// <summary>
/// Draws the ends of each bone towards its length, if that length varies no more than the positions' errors explain.
/// </summary>
internal sealed class RigidBones(Skeleton? skeleton)
{
    private const int FewestFrames = 20;

    private readonly (Id From, Id To)[] bones =
    [
        .. (skeleton?.Bones ?? []).Select(bone => (Id.Parse(bone.From), Id.Parse(bone.To))),
    ];

    /// <param name="ofTrack">The series of one individual in a window.</param>
    public void Hold(IEnumerable<Series> ofTrack)
    {
        var byLandmark = ofTrack.ToLookup(series => series.Points[0].Landmark);
        foreach (var (from, to) in bones)
        {
            var ends = byLandmark[from].SelectMany(_ => byLandmark[to], InCommon).SelectMany(own => own).ToList();
            if (ends.Count < FewestFrames)
                continue;
            double length = Robust.Median(ends.Select(own => own.Span.Length));
            double deviation = Robust.Deviation(ends.Select(own => own.Span.Length - length));
            if (deviation * deviation <= Robust.Median(ends.Select(own => own.Variance)))
                ends.ForEach(own => own.Draw(length, deviation * deviation));
        }
    }

    private static IEnumerable<Ends> InCommon(Series from, Series to)
    {
        for (
            int frame = Math.Max(from.First, to.First);
            frame < Math.Min(from.First + from.Count, to.First + to.Count);
            frame++
        )
        {
            if (from.IsMeasured(frame - from.First) && to.IsMeasured(frame - to.First))
                yield return new(from, frame - from.First, to, frame - to.First);
        }
    }

    /// <summary>A bone in one frame, by its places in two series.</summary>
    private readonly record struct Ends(Series From, int InFrom, Series To, int InTo)
    {
        public Vec3 Span => To.Points[InTo].Position - From.Points[InFrom].Position;

        /// <summary>Of its measured length.</summary>
        public double Variance =>
            Span.Dot(From.Covariances[InFrom].Plus(1, To.Covariances[InTo]) * Span) / Span.Dot(Span);

        // Kalman's update by the length: each end moves most in the direction in which it is least sure.
        public void Draw(double length, double variance)
        {
            var pull = (length - Span.Length) / (Variance + variance) * Span.Normalized();
            if (!pull.IsFinite)
                return;
            ref var start = ref From.Points[InFrom];
            ref var end = ref To.Points[InTo];
            start = start with { Position = start.Position - From.Covariances[InFrom] * pull };
            end = end with { Position = end.Position + To.Covariances[InTo] * pull };
        }
    }
}
