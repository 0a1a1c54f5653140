namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// How badly two cameras agree on a moment's motion, if the other one's clock is a few frames further ahead. Over some
/// frames, a point's epipolar plane must turn by the same angle in both. Whatever stays the same meanwhile cancels, as
/// a poor calibration and a detector's bias do.
/// </summary>
/// <param name="Costs">
/// For the shifts from −<see cref="Reach"/> to <see cref="Reach"/> frames, as negative log-likelihoods less that of no
/// shift.
/// </param>
internal sealed record MotionCosts(double Time, double[] Costs)
{
    public const int Reach = 4;

    /// <summary>In frames. A detector's noise would drown the motion from one frame to the next.</summary>
    public const int Interval = 6;

    // Every second moment is enough, since neighbours share most of their motion.
    private const int Stride = 2;

    // An object's points err together, and count as so many independent ones.
    private const double IndependentPoints = 2;

    // No one link says more for a shift, which may only hide a detector's slip.
    private const double MostGain = 2;

    // In radians: the noise of exact data.
    private const double LeastNoise = 2e-4;

    // In variances. This keeps a product of many terms finite.
    private const double MostSquared = 1e4;

    /// <param name="frame">The length of a frame on the clock.</param>
    public static List<MotionCosts> Of(CameraPair pair, double frame)
    {
        var moments = pair
            .Moments.Where((_, k) => k % Stride == 0)
            .Select(moment => (moment.Time, Links: ResidualsOf(pair, moment, frame)))
            .ToList();
        moments.RemoveAll(moment => moment.Links.Count == 0);
        var asGiven = moments.SelectMany(moment => moment.Links).SelectMany(shifts => shifts[Reach]);
        double noise = Math.Max(LeastNoise, Robust.Deviation(asGiven));
        return moments.ConvertAll(moment => new MotionCosts(
            moment.Time - Interval * frame / 2,
            CostsOf(moment.Links, noise)
        ));
    }

    // For each link that has lasted since the earlier frame: by shift and by feature.
    private static List<double[][]> ResidualsOf(CameraPair pair, LinkedMoment moment, double frame)
    {
        var before = pair.Own.At(moment.Time - Interval * frame);
        var others = new Instant?[2 * Reach + Interval + 1];
        for (int k = 0; k < others.Length; k++)
            others[k] = pair.Other.At(moment.Time + (k - Reach - Interval) * frame);
        var now = pair.Own.At(moment.Time)!;

        // The parts of an object move when it loses a point.
        Vec3[]? Steady(Instant? instant, Instant? like, int track) =>
            pair.AreIdsEqual || instant?.CountOf(track) == like?.CountOf(track) ? instant?.FeaturesOf(track) : null;

        List<double[][]> links = [];
        foreach (var link in moment.Links.Where(link => link.IsClear))
        {
            var course = Array.ConvertAll(others, instant =>
                Steady(instant, others[Reach + Interval], link.OtherTrack)
            );
            if (
                Steady(before, now, link.OwnTrack) is { } earlier
                && course[Reach] is not null
                && course[Reach + Interval] is not null
            )
                links.Add(ResidualsOf(link, earlier, course));
        }

        return links;
    }

    // None for a shift at which the other camera's object is not followed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] ResidualsOf(Link link, Vec3[] earlier, Vec3[]?[] course)
    {
        var residuals = new double[2 * Reach + 1][];
        for (int shift = 0; shift < residuals.Length; shift++)
        {
            var (then, now) = (course[shift], course[shift + Interval]);
            residuals[shift] = new double[then is null || now is null ? 0 : earlier.Length];
            for (int k = 0; k < residuals[shift].Length; k++)
                residuals[shift][k] =
                    link.Misfit.Scale
                    * (PlaneFeatures.Cross(link.Own[k], now![k]) - PlaneFeatures.Cross(earlier[k], then![k]));
        }

        return residuals;
    }

    // Cauchy's loss, Σ log(1 + r² / σ²), over the features that a shift shares with no shift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CostsOf(List<double[][]> links, double noise)
    {
        var costs = new double[2 * Reach + 1];
        foreach (double[][] link in links)
        {
            for (int shift = 0; shift < costs.Length; shift++)
            {
                double ratio = 1;
                int count = 0;
                for (int k = 0; k < link[shift].Length; k++)
                {
                    double shifted = link[shift][k] / noise;
                    double asGiven = link[Reach][k] / noise;
                    if (double.IsNaN(shifted + asGiven))
                        continue;
                    ratio *=
                        (1 + double.MinNative(shifted * shifted, MostSquared))
                        / (1 + double.MinNative(asGiven * asGiven, MostSquared));
                    count++;
                }

                costs[shift] += Math.Max(Math.Log(ratio) / Math.Max(1, count / IndependentPoints), -MostGain);
            }
        }

        return costs;
    }
}
