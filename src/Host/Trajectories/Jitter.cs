using System.Numerics;
using HotPot.Host.Matching.Errors;
using HotPot.Host.Store;

namespace HotPot.Host.Trajectories;

/// <summary>
/// Measures how much of the positions' errors changes from frame to frame. Motion is the same in all cameras, so only
/// noise changes how the rays miss their point.
/// </summary>
internal static class Jitter
{
    private const int MostFrames = 200;
    private const int MostSamples = 20_000;

    // Errors are compared so many frames apart, since a detector's last a little.
    private const int Lag = 2;

    // This keeps the weights finite where rays meet exactly.
    private const double LeastShare = 1e-6;

    /// <summary>As a share of their variance. It is next to nothing if no landmark is seen for long enough.</summary>
    public static double ShareIn(StoredRun run)
    {
        var cameras = run.CameraCentres;
        var backProjections = BackProjection.Of(run.Cameras, _ => 1);
        List<double> shares = [];
        List<Dictionary<(int, Id), Misses>> recent = [];
        foreach (
            var frame in run.Frames()
                .Where(frame => frame.Groups.Count > 0)
                .Take(MostFrames)
                .TakeWhile(_ => shares.Count < MostSamples)
        )
        {
            recent.Add(MissesIn(frame, cameras, backProjections));
            if (recent.Count <= 2 * Lag)
                continue;
            foreach (var (key, middle) in recent[Lag])
            {
                if (recent[0].TryGetValue(key, out var before) && recent[^1].TryGetValue(key, out var after))
                    shares.Add(ShareOf(before, middle, after));
            }

            recent.RemoveAt(0);
        }

        return Math.Min(double.MaxNumber(Robust.Median(shares), LeastShare), 1);
    }

    // A second difference has six times the variance. The median of χ² over its freedom is about (1 − 2 / (9
    // freedom))³.
    private static double ShareOf(Misses before, Misses middle, Misses after)
    {
        if (before.Views != middle.Views || after.Views != middle.Views)
            return double.NaN;
        double sum = 0;
        for (int view = 0; view < middle.Angles.Length; view++)
            sum += Math.Pow((before.Angles[view] - 2 * middle.Angles[view] + after.Angles[view]).Length, 2);
        double freedom = 2 * BitOperations.PopCount(middle.Views) - 3;
        return sum / (6 * freedom * Math.Pow(1 - 2 / (9 * freedom), 3) * middle.Variance);
    }

    private static Dictionary<(int, Id), Misses> MissesIn(
        FrameResult frame,
        Vec3[] cameras,
        BackProjection[] backProjections
    )
    {
        Dictionary<(int, Id), Misses> all = [];

        foreach (var group in frame.Groups)
        {
            foreach (var landmark in group.Landmarks)
            {
                uint views = landmark.Views;
                var angles = new Vec3[cameras.Length];
                for (int view = 0; view < angles.Length; view++)
                {
                    if ((views >> view & 1) == 1)
                        angles[view] =
                            backProjections[view].DirectionOf(frame.Views[view], landmark.Points.Span[view])
                            - (landmark.Position - cameras[view]).Normalized();
                }

                double variance = PositionError.RayVariance(landmark.Position, landmark.Error, cameras, views);
                all[(group.Track, landmark.Id)] = new(views, angles, variance);
            }
        }

        return all;
    }

    /// <summary>
    /// By how much each ray misses a landmark, and the variance of that angle which its error stands for.
    /// </summary>
    private readonly record struct Misses(uint Views, Vec3[] Angles, double Variance);
}
