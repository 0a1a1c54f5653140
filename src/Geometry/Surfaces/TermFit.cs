namespace HotPot.Geometry.Surfaces;

/// <summary>A point of the other image that is a weighted mean of an object's landmarks.</summary>
/// <param name="Noise">The standard deviations of where it is seen.</param>
internal readonly record struct Correspondence(int[] Points, double[] Weights, EpipolarPoint Seen, EpipolarPoint Noise);

/// <summary>The terms that bring an object's landmarks to where they are seen, and their covariance.</summary>
internal sealed record TermFit(double[] Values, double[] Covariance)
{
    /// <summary>
    /// Minimises Σ ρ(|residual / noise|²) + Σ ((term − mean) / deviation)². The first step starts too far off to tell
    /// outliers, and so has a squared loss.
    /// </summary>
    /// <param name="share">How much each correspondence counts, where they share their errors.</param>
    public static TermFit Of(
        LiftedObject lifted,
        IReadOnlyList<Correspondence> correspondences,
        TermPrior prior,
        double share = 1
    )
    {
        var plain = new Problem(lifted, correspondences, prior, new SquaredLoss(), share);
        var robust = plain with { Loss = new StudentLoss(SurfaceTuning.Default.Freedom, Dimensions: 2) };
        var first = LevenbergMarquardt.Minimise(plain, [.. prior.Means], mostSteps: 1);
        var solution = LevenbergMarquardt.Minimise(robust, first.Values, SurfaceTuning.Default.RobustSteps);
        return new(solution.Values, solution.Covariance);
    }

    /// <summary>The expected squared error of a place with this Jacobian: trace(J Σ Jᵀ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double VarianceOf(ReadOnlySpan<EpipolarPoint> jacobian, double[] covariance)
    {
        double sum = 0;
        for (int i = 0; i < TermPrior.Count; i++)
        {
            var row = 0.5 * covariance[i * TermPrior.Count + i] * jacobian[i];
            for (int j = 0; j < i; j++)
                row += covariance[i * TermPrior.Count + j] * jacobian[j];
            sum += 2 * (row.Along * jacobian[i].Along + row.Across * jacobian[i].Across);
        }

        return sum;
    }

    private sealed record Problem(
        LiftedObject Lifted,
        IReadOnlyList<Correspondence> Correspondences,
        TermPrior Prior,
        ILoss Loss,
        double Share
    ) : ILeastSquaresProblem
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddResiduals(double[] values, NormalEquations equations)
        {
            for (int term = 0; term < values.Length; term++)
                equations.AddPrior(term, values[term] - Prior.Means[term], Prior.Deviations[term]);

            Span<EpipolarPoint> jacobian = stackalloc EpipolarPoint[TermPrior.Count];
            Span<double> alongRow = stackalloc double[TermPrior.Count];
            Span<double> acrossRow = stackalloc double[TermPrior.Count];
            foreach (var (points, weights, seen, noise) in Correspondences)
            {
                jacobian.Clear();
                var residual = -1 * seen;
                for (int k = 0; k < points.Length; k++)
                {
                    var image = equations.NeedsJacobian
                        ? Lifted.Linearise(points[k], values, weights[k], jacobian)
                        : Lifted.Project(Lifted.PositionOf(points[k], values), values);
                    residual += weights[k] * image;
                }

                double squared = new EpipolarPoint(
                    residual.Along / noise.Along,
                    residual.Across / noise.Across
                ).Squared;
                if (!double.IsFinite(squared))
                    continue;
                double weight = equations.AddLoss(Loss, squared, Share);
                if (!equations.NeedsJacobian)
                    continue;
                for (int term = 0; term < jacobian.Length; term++)
                    (alongRow[term], acrossRow[term]) = jacobian[term];
                equations.AddRow(alongRow, residual.Along, weight / (noise.Along * noise.Along));
                equations.AddRow(acrossRow, residual.Across, weight / (noise.Across * noise.Across));
            }
        }
    }
}
