using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace HotPot.Geometry.Cameras;

/// <summary>Estimates each camera's noise from the residuals of triangulation, as variance components.</summary>
internal static class CameraNoise
{
    /// <summary>One step: each view's noise in radians, or NaN for a view without rays.</summary>
    /// <param name="points">The rays of each point.</param>
    /// <param name="noises">In radians, as the rays assume.</param>
    /// <param name="quantile">
    /// The quantile of the residuals that is compared with the chi-squared distribution's.
    /// </param>
    public static double[] Improve(IEnumerable<Ray[]> points, IReadOnlyList<double> noises, double quantile)
    {
        List<double>[] variances = [.. noises.Select(_ => new List<double>())];
        foreach (var rays in points)
        {
            var triangulation = Triangulation.Weighted(rays);
            foreach (var ray in rays)
            {
                double redundancy = triangulation.RedundancyOf(ray);
                double residual = ray.ResidualOf(triangulation.Point);
                if (redundancy > 0 && double.IsFinite(residual))
                    variances[ray.View].Add(residual * residual / redundancy);
            }
        }

        // A residual has one degree of freedom beside one other ray, and two beside many.
        const double Freedom = 1.5;
        double expected = ChiSquared.InvCDF(Freedom, quantile) / Freedom;
        double Improved(double noise, int view) => noise * Math.Sqrt(variances[view].Quantile(quantile) / expected);
        double[] improved = [.. noises.Select(Improved)];
        double least = RigTuning.Default.LeastNoiseShare * Robust.Median(improved.Where(double.IsFinite));
        return Array.ConvertAll(improved, noise => Math.Max(noise, least));
    }
}
