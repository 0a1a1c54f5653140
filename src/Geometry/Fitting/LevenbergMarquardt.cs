namespace HotPot.Geometry.Fitting;

internal interface ILeastSquaresProblem
{
    /// <summary>Adds every residual at these values of the unknowns.</summary>
    void AddResiduals(double[] values, NormalEquations equations);
}

/// <param name="Linearised">The normal equations at the last values from which a step was sought.</param>
/// <param name="RejectedSteps">Those that would have raised the cost.</param>
internal sealed record LeastSquaresSolution(
    double[] Values,
    double Cost,
    NormalEquations Linearised,
    int Steps,
    int RejectedSteps
)
{
    /// <summary>(Jᵀ W J)⁻¹, in row-major order.</summary>
    public double[] Covariance => Linearised.Factor(damping: 0).Inverse();
}

/// <summary>
/// Solves (Jᵀ W J + λ diag(Jᵀ W J)) δ = −Jᵀ W r, and takes the step δ only if it lowers the cost. The damping λ starts
/// at 0, which is Gauss–Newton, and grows with each rejected step.
/// </summary>
internal static class LevenbergMarquardt
{
    private const double DampingFactor = 10;

    /// <summary>Ends after so many accepted steps, or when the cost no longer changes.</summary>
    public static LeastSquaresSolution Minimise(ILeastSquaresProblem problem, double[] start, int mostSteps)
    {
        double[] values = start;
        var equations = Evaluate(problem, values, needsJacobian: true);
        double cost = equations.Cost;
        double damping = 0;
        int steps = 0;
        int rejected = 0;
        while (steps < mostSteps && damping * Tolerances.Tiny < 1)
        {
            double[] tried = Step(values, equations, damping);
            var there = Evaluate(problem, tried, needsJacobian: steps + 1 < mostSteps);
            bool hasConverged = Math.Abs(there.Cost - cost) <= Tolerances.Singular * cost;
            if (there.Cost < cost)
            {
                values = tried;
                cost = there.Cost;
                equations = there.NeedsJacobian ? there : equations;
                damping /= DampingFactor;
                steps++;
            }
            else
            {
                damping = Math.Max(DampingFactor * damping, Tolerances.Exact);
                rejected++;
            }

            if (hasConverged)
                break;
        }

        return new(values, cost, equations, steps, rejected);
    }

    private static NormalEquations Evaluate(ILeastSquaresProblem problem, double[] values, bool needsJacobian)
    {
        var equations = new NormalEquations(values.Length, needsJacobian);
        problem.AddResiduals(values, equations);
        return equations;
    }

    private static double[] Step(double[] values, NormalEquations equations, double damping)
    {
        double[] next = [.. equations.Gradient];
        equations.Factor(damping).Solve(next);
        for (int k = 0; k < next.Length; k++)
            next[k] = values[k] - next[k];
        return next;
    }
}
