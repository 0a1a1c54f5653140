using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace HotPot.Rays;

/// <summary>Estimates each camera's noise from rays that should meet, as variance components.</summary>
internal static class CameraNoise
{
    // A ray keeps between one and two degrees of freedom.
    private const double UsualFreedom = 1.5;

    // A ray that the point follows almost wholly says nothing of its noise.
    private const double LeastFreedom = 0.05;

    // A camera that is trusted more misses less, and so would be trusted ever more.
    private const double LeastShare = 0.4;

    /// <summary>One step: each view's noise in radians, or NaN for a view without sights.</summary>
    /// <param name="points">The sights of each point.</param>
    /// <param name="noises">In radians, as the sights assume.</param>
    /// <param name="share">The quantile of the misses to go by.</param>
    public static double[] Improve(IEnumerable<Sight[]> points, IReadOnlyList<double> noises, double share)
    {
        List<double>[] squares = [.. noises.Select(_ => new List<double>())];
        foreach (var sights in points)
        {
            var meeting = Meeting.Of(sights);
            foreach (var sight in sights)
            {
                double freedom = meeting.FreedomOf(sight);
                double miss = sight.MissOf(meeting.Point);
                if (freedom > LeastFreedom && double.IsFinite(miss))
                    squares[sight.View].Add(miss * miss / freedom);
            }
        }

        double expected = ChiSquared.InvCDF(UsualFreedom, share) / UsualFreedom;
        double[] improved = [.. squares.Zip(noises, (own, noise) => noise * Math.Sqrt(own.Quantile(share) / expected))];
        double usual = improved.Where(double.IsFinite).Median();
        return Array.ConvertAll(improved, noise => Math.Max(noise, LeastShare * usual));
    }
}
