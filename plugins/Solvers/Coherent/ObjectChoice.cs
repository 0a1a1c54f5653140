using HotPot.Solvers.Exact;

namespace HotPot.Solvers.Coherent;

/// <summary>Partial transport between objects, where staying unmatched is worth 0.</summary>
internal static class ObjectChoice
{
    /// <summary>
    /// The one-to-one pairs of the greatest total worth, each with the probability that its margin over the next best
    /// choice gives.
    /// </summary>
    /// <param name="worth">Log-odds for each cell of left × right.</param>
    public static Pair[] Best(int lefts, int rights, Func<int, double> worth)
    {
        double[] losses = [.. Enumerable.Range(0, lefts * rights).Select(cell => -Math.Max(0, worth(cell)))];
        var chosen = Array.FindAll(Assignment.Solve(CostMatrix.Of(lefts, rights, losses)), pair => pair.Cost < 0);
        double Worth(int a, int b) => -losses[a * rights + b];
        int[] freeLefts = [.. Enumerable.Range(0, lefts).Except(chosen.Select(pair => pair.Left))];
        int[] freeRights = [.. Enumerable.Range(0, rights).Except(chosen.Select(pair => pair.Right))];
        return Array.ConvertAll(chosen, pair =>
        {
            var (a, b, _, _) = pair;
            double withFree =
                freeRights.Select(other => Worth(a, other)).DefaultIfEmpty().Max()
                + freeLefts.Select(other => Worth(other, b)).DefaultIfEmpty().Max();
            double bySwap = chosen.Max(other =>
                other == pair ? 0 : Worth(a, other.Right) + Worth(other.Left, b) - Worth(other.Left, other.Right)
            );
            return pair with { Confidence = Logistic(Worth(a, b) - Math.Max(withFree, bySwap)) };
        });
    }

    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
