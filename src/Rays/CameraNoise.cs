using MathNet.Numerics.Statistics;

namespace HotPot.Rays;

/// <summary>Estimates each camera's noise from rays that should meet, as variance components.</summary>
internal static class CameraNoise
{
    // The median of χ² over its degrees of freedom lies between 0.45 for one and 0.69 for two.
    private const double MedianOfSquares = 0.6;

    // A ray that the point follows almost wholly says nothing of its noise.
    private const double LeastFreedom = 0.05;

    // A camera that is trusted more misses less, and so would be trusted ever more.
    private const double LeastShare = 0.4;

    /// <summary>One step: each view's noise in radians, or NaN for a view without sights.</summary>
    /// <param name="points">The sights of each point.</param>
    /// <param name="noises">In radians, as the sights assume.</param>
    public static double[] Improve(IEnumerable<Sight[]> points, IReadOnlyList<double> noises)
    {
        List<double>[] squares = [.. noises.Select(_ => new List<double>())];
        foreach (var sights in points)
        {
            var meeting = Meeting.Of(sights);
            foreach (var sight in sights)
            {
                double freedom = meeting.FreedomOf(sight);
                double miss = sight.MissOf(meeting.Point) / sight.Noise;
                if (freedom > LeastFreedom && double.IsFinite(miss))
                    squares[sight.View].Add(miss * miss / freedom);
            }
        }

        double[] improved = [.. squares.Zip(noises, (own, noise) => noise * Math.Sqrt(own.Median() / MedianOfSquares))];
        double usual = improved.Where(double.IsFinite).Median();
        return Array.ConvertAll(improved, noise => Math.Max(noise, LeastShare * usual));
    }
}
