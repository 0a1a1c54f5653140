namespace HotPot.Solvers.Coherent;

/// <summary>The user's limits on depths and costs. The solver decides by its own model, within them.</summary>
internal sealed record PairLimits(Interval? Depth, double PointCost, double ObjectCost)
{
    public static PairLimits None { get; } = new(null, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>A pair of an object pair's points, with indices in the views and its cost.</summary>
    public static Pair InViews(MatchProblem problem, int leftObject, int rightObject, Pair pair)
    {
        int left = problem.Left.PointsOf(leftObject).Start + pair.Left;
        int right = problem.Right.PointsOf(rightObject).Start + pair.Right;
        return new(left, right, problem.Costs[left, right], pair.Confidence);
    }

    /// <summary>
    /// The fit without the points beyond a limit; null if the objects are, or most of the points' depths.
    /// </summary>
    public PairFit? Allowed(MappedFrame frame, int cell, PairFit? fit)
    {
        if (fit is null || this == None)
            return fit;
        var (left, right) = frame.IndicesOf(cell);
        var priced = fit.Points.Select(pair => (Own: pair, Viewed: InViews(frame.Problem, left, right, pair)));
        var kept = priced.Where(pair => Allows(frame.Problem, pair.Viewed)).ToList();
        bool isMostlyOutside = Depth is not null && 2 * kept.Count < fit.Points.Length;
        if (kept.Count == 0 || isMostlyOutside || kept.Average(pair => pair.Viewed.Cost) > ObjectCost)
            return null;
        return fit with { Points = [.. kept.Select(pair => pair.Own)] };
    }

    public bool Allows(MatchProblem problem, Pair pair)
    {
        if (!double.IsFinite(pair.Cost) || pair.Cost > PointCost)
            return false;
        if (Depth is not var (near, far))
            return true;
        double depth = problem.Rig.Triangulate(problem.Left.Ray(pair.Left), problem.Right.Ray(pair.Right)).Z;
        return depth >= near && depth <= far;
    }
}
