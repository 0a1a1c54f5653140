using HotPot.Geometry.Fitting;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Tests.Geometry;

/// <summary>The solvers and the statistics against MathNet's dense ones.</summary>
public class FittingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(41)]
    [Trait("Category", "Vectors")]
    public void Cholesky_factors_solves_and_inverts(int size)
    {
        var design = RandomMatrix(size + 3, size);
        var matrix = design.TransposeThisAndMultiply(design);
        var cholesky = new Cholesky(size);
        for (int k = 0; k < size; k++)
            cholesky.SetRow(k, (double[])[.. matrix.Row(k), .. new double[cholesky.Stride - size]]);

        double[] solved = design.Row(0).ToArray();
        cholesky.Solve(solved);
        var upper = Enumerable.Range(0, size).SelectMany(k => cholesky[k][..size].ToArray());
        Close.Equal(matrix.Cholesky().Factor.ToColumnMajorArray(), upper, 1e-10);
        Close.Equal(matrix.Solve(design.Row(0)), solved, 1e-10);
        Close.Equal(matrix.Inverse().ToRowMajorArray(), cholesky.Inverse(), 1e-10);
    }

    [Fact]
    public void One_step_solves_a_linear_problem_and_gives_its_covariance()
    {
        var design = RandomMatrix(30, 5);
        var target = RandomMatrix(30, 1).Column(0);
        void AddRows(double[] values, NormalEquations equations)
        {
            var residuals = design * Vector<double>.Build.Dense(values) - target;
            foreach (var (k, residual) in residuals.Index())
                equations.AddRow(
                    design.Row(k).ToArray(),
                    residual,
                    equations.AddLoss(new SquaredLoss(), residual * residual)
                );
        }

        var solution = LevenbergMarquardt.Minimise(new Problem(AddRows), new double[5], mostSteps: 1);
        Close.Equal(design.QR().Solve(target), solution.Values, 1e-12);
        Close.Equal(design.TransposeThisAndMultiply(design).Inverse().ToRowMajorArray(), solution.Covariance, 1e-12);
    }

    // From beyond 1.39, Gauss–Newton steps on arctan x overshoot further each time.
    [Fact]
    public void A_step_that_raises_the_cost_is_rejected()
    {
        static void AddArctan(double[] values, NormalEquations equations)
        {
            double residual = Math.Atan(values[0]);
            equations.AddRow(
                [1 / (1 + values[0] * values[0])],
                residual,
                equations.AddLoss(new SquaredLoss(), residual * residual)
            );
        }

        var solution = LevenbergMarquardt.Minimise(new Problem(AddArctan), [3], mostSteps: 50);
        Assert.Equal(0, solution.Values[0], 1e-9);
        Assert.True(solution.RejectedSteps > 0);
    }

    [Fact]
    public void Robust_regression_passes_over_a_fifth_of_outliers()
    {
        var design = RandomMatrix(200, 3);
        double[] truth = [0.5, -2, 1];
        RegressionRow RowOf(double[] x, int k) =>
            new(x, RobustRegression.Dot(truth, x) + (k % 5 == 0 ? 30 : 0.01 * Math.Sin(k)), Unit: 1, Weight: 1);
        Close.Equal(
            truth,
            RobustRegression.Fit([.. design.ToRowArrays().Select(RowOf)], priorDeviation: 10, rounds: 8),
            0.003
        );
    }

    [Fact]
    public void The_median_is_the_mean_of_the_middle_values_without_NaN()
    {
        var random = new Random(1);
        for (int count = 1; count < 80; count++)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-5, count))];
            Assert.Equal(values.Median(), Robust.Median(values.Prepend(double.NaN)));
        }

        Assert.Equal(double.NaN, Robust.Median([double.NaN]));
        Assert.Equal(double.PositiveInfinity, Robust.Median([1, double.PositiveInfinity, double.PositiveInfinity]));
    }

    [Fact]
    public void The_centre_of_two_points_lies_between_them() =>
        Assert.Equal((new Vec3(2, 1, 0), 1), Robust.CentreAndSize([new(1, 1, 0), new(3, 1, 0)]));

    private static Matrix<double> RandomMatrix(int rows, int columns) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(new Random(rows * columns)));

    private sealed class Problem(Action<double[], NormalEquations> add) : ILeastSquaresProblem
    {
        public void AddResiduals(double[] values, NormalEquations equations) => add(values, equations);
    }
}
