using HotPot.Geometry.Transport;

namespace HotPot.Solvers.Coherent;

/// <summary>Partial transport on log-odds, where staying unmatched has log-odds 0.</summary>
internal static class BestPairs
{
    /// <summary>
    /// The one-to-one pairs of the greatest total log-odds. A pair's confidence is the logistic function of its margin
    /// over the best change that does without it: new partners among the unmatched, or a swap with another pair.
    /// </summary>
    /// <param name="logOdds">For each cell of left × right.</param>
    public static Pair[] Of(int lefts, int rights, Func<int, double> logOdds)
    {
        var losses = new double[lefts * rights];
        for (int cell = 0; cell < losses.Length; cell++)
            losses[cell] = -double.MaxNumber(0, logOdds(cell));
        var chosen = Array.FindAll(Assignment.Solve(CostMatrix.Of(lefts, rights, losses)), pair => pair.Cost < 0);
        int[] freeLefts = [.. Enumerable.Range(0, lefts).Except(chosen.Select(pair => pair.Left))];
        int[] freeRights = [.. Enumerable.Range(0, rights).Except(chosen.Select(pair => pair.Right))];
        return Array.ConvertAll(chosen, pair =>
            pair with
            {
                Confidence = Densities.Logistic(Margin(pair.Left, pair.Right)),
            }
        );

        double Gain(int left, int right) => -losses[left * rights + right];

        double Margin(int left, int right)
        {
            double withFreeRight = freeRights.Select(other => Gain(left, other)).DefaultIfEmpty().Max();
            double withFreeLeft = freeLefts.Select(other => Gain(other, right)).DefaultIfEmpty().Max();
            double best = withFreeRight + withFreeLeft;
            foreach (var other in chosen)
            {
                if (other.Left != left)
                    best = Math.Max(best, Gain(left, other.Right) + Gain(other.Left, right) + other.Cost);
            }

            return Gain(left, right) - best;
        }
    }
}
