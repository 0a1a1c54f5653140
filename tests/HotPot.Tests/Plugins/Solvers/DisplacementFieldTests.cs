extern alias solvers;

using MathNet.Numerics.LinearAlgebra;
using solvers::HotPot.Solvers.Coherent;
using solvers::HotPot.Solvers.Coherent.Search;

namespace HotPot.Tests.Plugins.Solvers;

public class DisplacementFieldTests
{
    // With as many basis functions as points, the field is the full Gaussian process, for which the inverse Q of the
    // covariance gives each prediction from the others: y − (Q y) / Q[i, i], with the variance 1 / Q[i, i].
    [Fact]
    [Trait("Category", "Vectors")]
    public void Each_prediction_is_that_of_a_dense_Gaussian_process_on_the_other_points()
    {
        var scene = new Simulation { Objects = 1, LeftPoints = 20 };
        var view = new CameraView(scene.Rig.Left, scene.Frame(0).Left);
        var basis = new ReliefBasis(MappedPoints.Of(view, 0, scene.Rig.BaselineFrame).SortedPoints);
        var prior = new AxisPrior(Mean: 0, Shift: 0.7, Slope: 0.4, Relief: 0.5, Noise: 0.2);
        double noise = prior.Noise * prior.Noise;
        var observed = Vector<double>.Build.Dense(basis.Count, i => Math.Sin(3 * i));
        var field = new DisplacementField(basis, int.MaxValue, prior);
        observed.ToArray().CopyTo(field.Observed, 0);
        Array.Fill(field.ObservedVariance, noise);
        field.Fit();

        double Covariance(int i, int j) =>
            prior.Covariance(basis.Product(i, j), DisplacementPrior.Correlation(basis.Distance(i, j)))
            + (i == j ? noise : 0);
        var precision = Matrix<double>.Build.Dense(basis.Count, basis.Count, Covariance).Inverse();
        var expected = observed - (precision * observed).PointwiseDivide(precision.Diagonal());
        Close.Equal(expected, field.Predicted.Take(basis.Count), 1e-9);
        Close.Equal(
            precision.Diagonal().Select(own => 1 / own - noise),
            field.PredictedVariance.Take(basis.Count),
            1e-9
        );
    }
}
