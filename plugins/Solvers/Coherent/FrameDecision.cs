using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent;

/// <summary>Chooses a frame's object pairs, and gives their points costs and confidences.</summary>
internal static class FrameDecision
{
    public static Matching Of(FrameStudy study, TemporalSupport neighbours)
    {
        var frame = study.Frame;
        double LogOdds(int cell)
        {
            if (study.Fits[cell] is null)
                return 0;
            var (left, right) = frame.IndicesOf(cell);
            return study.Model.LogPrior + study.LogRatio(cell)!.Value + neighbours.SupportFor(left, right);
        }

        List<Pair> objects = [];
        List<Pair> points = [];
        var costs = new ObjectCost?[frame.CellCount];
        foreach (var pair in frame.Choose(LogOdds))
        {
            int cell = frame.CellOf(pair);
            var own = PointsOf(frame, cell, study.WholeFit(cell), pair.Confidence);
            if (own.Count == 0)
                continue;
            double cost = own.Average(point => point.Cost);
            costs[cell] = new(cost);
            objects.Add(pair with { Cost = cost });
            points.AddRange(own);
        }

        ObjectCost Judged(int cell) =>
            (costs[cell] ?? CostOfRejected(study, cell)) with
            {
                LogOdds = study.Fits[cell] is null ? double.NegativeInfinity : LogOdds(cell),
            };
        return new(points) { Objects = objects, ObjectCosts = [.. frame.Cells.Select(Judged)] };
    }

    // A cost of infinity forbids a pair. One with a negative disparity lies behind a camera, and cannot be right.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Pair> PointsOf(MappedFrame frame, int cell, PairFit fit, double objectConfidence)
    {
        var problem = frame.Problem;
        var (left, right) = frame.IndicesOf(cell);
        var (lefts, rights) = frame.ObjectsOf(cell);
        var points = new List<Pair>(fit.Points.Length);
        foreach (var own in fit.Points)
        {
            var pair = PairLimits.InViews(problem, left, right, own);
            bool isInFront = lefts.MiddleAlong + lefts.Along[own.Left] > rights.MiddleAlong + rights.Along[own.Right];
            if (double.IsFinite(pair.Cost))
                points.Add(pair with { Confidence = isInFront ? pair.Confidence * objectConfidence : 0 });
        }

        return points;
    }

    // The exact cost of a rejected pair is computed where that is cheap. Otherwise a bound is shown.
    private static ObjectCost CostOfRejected(FrameStudy study, int cell)
    {
        var problem = study.Frame.Problem;
        var (left, right) = study.Frame.IndicesOf(cell);
        static bool IsPriced(PairFit fit) =>
            fit.Source == PairFit.Searched || fit.Points.Length <= Tuning.Common.PointsSampled;
        if (study.Fits[cell] is { IsRough: false } fit && IsPriced(fit))
            return new(fit.Points.Average(pair => PairLimits.InViews(problem, left, right, pair).Cost));
        var bound = new ObjectPairCost(problem.CostsBetween(left, right));
        bound.Tighten(default);
        return new(bound.Value, IsBound: true);
    }
}
