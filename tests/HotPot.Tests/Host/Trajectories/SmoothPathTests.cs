using HotPot.Geometry.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Tests.Host.Trajectories;

public class SmoothPathTests
{
    [Fact]
    public void It_is_the_solution_of_the_dense_least_squares_problem()
    {
        const int Count = 120;
        var random = new Random(3);
        double[] times = [.. Enumerable.Range(0, Count).Select(k => k + 0.4 * random.NextDouble())];
        double[] stiffness = [.. times.Select(_ => 100 * random.NextDouble())];
        Vec3[] points = [.. times.Select(_ => new Vec3(random.NextDouble(), random.NextDouble(), random.NextDouble()))];
        var roots = times.Select((_, k) => Matrix<double>.Build.Random(3, 3, seed: k) * (k % 7 == 3 ? 0 : 1)).ToList();

        // A row for each weighted coordinate, and one for each change of velocity.
        var design = Matrix<double>.Build.Dense(6 * Count, 3 * Count);
        var target = Vector<double>.Build.Dense(6 * Count);
        for (int k = 0; k < Count; k++)
        {
            design.SetSubMatrix(3 * k, 3 * k, roots[k]);
            target.SetSubVector(
                3 * k,
                3,
                roots[k] * Vector<double>.Build.Dense([points[k].X, points[k].Y, points[k].Z])
            );
            foreach (int other in k is 0 or Count - 1 ? [] : (int[])[k - 1, k + 1])
            {
                double slope =
                    Math.Sqrt(2 * stiffness[k] / (times[k + 1] - times[k - 1])) / Math.Abs(times[other] - times[k]);
                for (int axis = 0; axis < 3; axis++)
                {
                    design[3 * (Count + k) + axis, 3 * other + axis] += slope;
                    design[3 * (Count + k) + axis, 3 * k + axis] -= slope;
                }
            }
        }

        Mat3[] weights =
        [
            .. roots.Select(root => Mat3.FromRows(root.TransposeThisAndMultiply(root).ToRowMajorArray())),
        ];
        var path = SmoothPath
            .Through(times, points, weights, stiffness)
            .SelectMany(point => (double[])[point.X, point.Y, point.Z]);
        Assert.Equal(design.Solve(target), path, (expected, found) => Math.Abs(expected - found) < 1e-8);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.2)]
    public void A_wave_at_the_cut_off_keeps_half_its_power_and_its_phase(double cycles)
    {
        double[] times = [.. Enumerable.Range(0, 600).Select(k => (double)k)];
        var wave = Array.ConvertAll(times, time => new Vec3(
            Math.Sin(Math.Tau * cycles * time),
            Math.Cos(Math.Tau * cycles * time),
            0
        ));
        var path = SmoothPath.Through(
            times,
            wave,
            [.. times.Select(_ => Mat3.Identity)],
            [.. times.Select(_ => SmoothPath.StiffnessFor(cycles))]
        );
        Assert.InRange((path[301] - wave[301] / Math.Sqrt(2)).Length, 0, 1e-6);
    }
}
