using HotPot.Geometry.Cameras;
using HotPot.Geometry.Fitting;
using HotPot.Host.Matching.Errors;
using HotPot.Tests.Geometry;
using MathNet.Numerics.Distributions;

namespace HotPot.Tests.Host.Matching;

public class ErrorNumericsTests
{
    // The min-max formula of isotonic regression is independent of the pooling.
    [Fact]
    public void Isotonic_regression_is_the_minimum_over_maximum_of_weighted_means()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 30).Select(k => random.NextDouble() - k / 40.0)];
        double[] weights = [.. values.Select(_ => 0.1 + random.NextDouble())];
        double Mean(int first, int last) =>
            Enumerable.Range(first, last - first + 1).Sum(k => weights[k] * values[k])
            / weights[first..(last + 1)].Sum();

        double[] fitted = Isotonic.Decreasing(values, weights);

        for (int k = 0; k < values.Length; k++)
        {
            double expected = Enumerable
                .Range(0, k + 1)
                .Min(first => Enumerable.Range(k, values.Length - k).Max(last => Mean(first, last)));
            Assert.Equal(expected, fitted[k], tolerance: 1e-12);
        }
    }

    [Fact]
    public void A_rays_odds_are_those_of_triangulating_anew_without_it()
    {
        var belief = new RayBelief(Point: 0, Bin: 0, PriorOdds: 50, Spread: 20);
        foreach (var rays in JacobianTests.RaysOf(new SimulatedRig { Noise = 3 }))
        {
            var near = Triangulation.Weighted(rays).Point;
            var all = Triangulation.Near(rays, near);
            var others = Triangulation.Near(rays.AsSpan(1), near);
            double ChiSquared(IEnumerable<Ray> some, Vec3 point) =>
                some.Sum(ray => ray.WeightNear(near) * Math.Pow(ray.OffsetOf(point).Length, 2));
            double innovation = ChiSquared(rays, all.Point) - ChiSquared(rays.Skip(1), others.Point);
            double narrowing = Math.Sqrt(all.Covariance.Determinant / others.Covariance.Determinant);
            double expected =
                50 * 400 * narrowing * Math.Pow(1 + innovation / ErrorTuning.Freedom, -(ErrorTuning.Freedom + 2) / 2);

            Assert.Equal(1, RayOdds.GivenOthers(rays[0], belief, all, near) / expected, tolerance: 1e-6);
        }
    }

    [Fact]
    public void The_upper_quantile_is_within_five_percent_of_the_chi_squared_distributions()
    {
        for (double freedom = 1; freedom <= 60; freedom += 0.5)
            Assert.InRange(PositionError.UpperQuantile(freedom) / ChiSquared.InvCDF(freedom, 0.95), 0.95, 1.05);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, 1, 0.1)]
    [InlineData(30, 1, 1)]
    public void About_95_percent_of_normal_positions_lie_within_twice_their_error(double x, double y, double z)
    {
        double error = PositionError.Of(Mat3.FromRows(x * x, 0, 0, 0, y * y, 0, 0, 0, z * z), factor: 1);

        var normal = new Normal(new Random(1));
        var distances = Enumerable
            .Range(0, 20_000)
            .Select(_ => new Vec3(x * normal.Sample(), y * normal.Sample(), z * normal.Sample()).Length);
        Assert.InRange(distances.Average(distance => distance < 2 * error ? 1.0 : 0), 0.94, 0.96);
    }
}
