using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Lifting;

/// <summary>
/// The mean and covariance of a change of the terms, by adaptive importance sampling. Five points fit a face in many
/// ways, and the mean of those is nearer the truth than the best of them.
/// </summary>
/// <param name="LogEvidence">log ∫ likelihood · prior.</param>
internal sealed record Posterior(Vector<double> Mean, Matrix<double> Covariance, double LogEvidence)
{
    private const int Samples = 400;
    private const int Rounds = 4;

    // Weights are flattened until they are worth this many samples, and the next round looks somewhat wider.
    private const double LeastEffective = 30;
    private const double Flattening = 0.7;
    private const double Widening = 1.4;

    // Of the prior's variance, so that the search never closes in on a point.
    private const double LeastVariance = 1e-5;

    // Seeded, and in opposite pairs.
    private static readonly Matrix<double> Draws = NormalDraws();

    /// <param name="start">Where to look first; null for the prior.</param>
    public static Posterior Of(Func<double[], double> logLikelihood, Belief prior, Posterior? start = null)
    {
        var priorMean = Vector<double>.Build.Dense(prior.Means);
        var deviations = Vector<double>.Build.Dense(prior.Deviations);
        var priorCovariance = Matrix<double>.Build.DenseOfDiagonalVector(deviations.PointwisePower(2));
        var now = start ?? new(priorMean, priorCovariance / Widening, 0);
        for (int round = 0; round < Rounds; round++)
        {
            var root = (Widening * now.Covariance + LeastVariance * priorCovariance).Cholesky().Factor;
            double logVolume = root.Diagonal().PointwiseDivide(deviations).PointwiseLog().Sum();
            var samples = (root * Draws).MapIndexed((term, _, value) => value + now.Mean[term], Zeros.Include);

            // log(likelihood · prior / proposal)
            double LogWeight(int sample)
            {
                var terms = samples.Column(sample);
                double fromPrior = (terms - priorMean).PointwiseDivide(deviations).L2Norm();
                double fromProposal = Draws.Column(sample).L2Norm();
                return logLikelihood(terms.ToArray())
                    + (fromProposal * fromProposal - fromPrior * fromPrior) / 2
                    + logVolume;
            }

            now = Weighted(samples, [.. Enumerable.Range(0, Samples).Select(LogWeight)]);
        }

        return now;
    }

    private static Posterior Weighted(Matrix<double> samples, double[] logWeights)
    {
        double top = logWeights.Max();
        double logEvidence = top + Math.Log(logWeights.Average(own => Math.Exp(own - top)));
        Vector<double> WeightsAt(double power) =>
            Vector<double>.Build.Dense(Samples, k => Math.Exp(power * (logWeights[k] - top))).Normalize(1);
        double power = 1;
        while (Math.Pow(WeightsAt(power).L2Norm(), -2) < LeastEffective)
            power *= Flattening;
        var weights = WeightsAt(power);
        var mean = samples * weights;
        var scaled = samples.MapIndexed(
            (term, k, value) => (value - mean[term]) * Math.Sqrt(weights[k]),
            Zeros.Include
        );
        return new(mean, scaled.TransposeAndMultiply(scaled), logEvidence);
    }

    private static Matrix<double> NormalDraws()
    {
        var half = Matrix<double>.Build.Random(Terms.Count, Samples / 2, new Normal(new Random(1)));
        return half.Append(-half);
    }
}
