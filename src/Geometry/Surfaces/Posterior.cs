using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Geometry.Surfaces;

/// <summary>
/// The mean and covariance of a change of the terms, by adaptive importance sampling. Five points fit a face in many
/// ways, and the mean of those is nearer the truth than the best of them.
/// </summary>
/// <param name="LogEvidence">log ∫ likelihood · prior.</param>
internal sealed record Posterior(Vector<double> Mean, Matrix<double> Covariance, double LogEvidence)
{
    /// <param name="start">Where to look first; null for the prior.</param>
    public static Posterior Of(Func<double[], double> logLikelihood, TermPrior prior, Posterior? start = null)
    {
        var draws = NormalDraws();
        double widening = SurfaceTuning.Default.ProposalWidening;
        var priorMean = Vector<double>.Build.Dense(prior.Means);
        var deviations = Vector<double>.Build.Dense(prior.Deviations);
        var priorCovariance = Matrix<double>.Build.DenseOfDiagonalVector(deviations.PointwisePower(2));
        var now = start ?? new(priorMean, priorCovariance / widening, 0);
        for (int round = 0; round < SurfaceTuning.Default.SamplingRounds; round++)
        {
            // A little of the prior keeps the proposal from closing in on a point.
            var root = (widening * now.Covariance + Tolerances.Exact * Tolerances.Exact * priorCovariance)
                .Cholesky()
                .Factor;
            double logVolume = root.Diagonal().PointwiseDivide(deviations).PointwiseLog().Sum();
            var samples = (root * draws).MapIndexed((term, _, value) => value + now.Mean[term], Zeros.Include);

            // log(likelihood · prior / proposal)
            double LogWeight(int sample)
            {
                var terms = samples.Column(sample);
                double fromPrior = (terms - priorMean).PointwiseDivide(deviations).L2Norm();
                double fromProposal = draws.Column(sample).L2Norm();
                return logLikelihood(terms.ToArray())
                    + (fromProposal * fromProposal - fromPrior * fromPrior) / 2
                    + logVolume;
            }

            now = Weighted(samples, [.. Enumerable.Range(0, SurfaceTuning.Default.Samples).Select(LogWeight)]);
        }

        return now;
    }

    private static Posterior Weighted(Matrix<double> samples, double[] logWeights)
    {
        double top = logWeights.Max();
        double logEvidence = top + Math.Log(logWeights.Average(own => Math.Exp(own - top)));
        Vector<double> WeightsAt(double power) =>
            Vector<double>.Build.Dense(logWeights.Length, k => Math.Exp(power * (logWeights[k] - top))).Normalize(1);
        double power = 1;
        while (Math.Pow(WeightsAt(power).L2Norm(), -2) < SurfaceTuning.Default.LeastEffectiveSamples)
            power /= 2;
        var weights = WeightsAt(power);
        var mean = samples * weights;
        var scaled = samples.MapIndexed(
            (term, k, value) => (value - mean[term]) * Math.Sqrt(weights[k]),
            Zeros.Include
        );
        return new(mean, scaled.TransposeAndMultiply(scaled), logEvidence);
    }

    // Seeded, and in opposite pairs.
    private static Matrix<double> NormalDraws()
    {
        int pairs = SurfaceTuning.Default.Samples / 2;
        var half = Matrix<double>.Build.Random(TermPrior.Count, pairs, new Normal(new Random(1)));
        return half.Append(-half);
    }
}
