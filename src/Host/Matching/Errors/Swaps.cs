namespace HotPot.Host.Matching.Errors;

/// <summary>Two landmarks that one view may have exchanged.</summary>
/// <param name="Rate">The share of the objects in which it does.</param>
internal readonly record struct Swap(int A, int B, int View, double LikelihoodRatio, double Rate)
{
    public double Odds => LikelihoodRatio * Rate / (1 - Rate);
}

/// <summary>
/// Finds the landmarks that a camera has exchanged in one object, as detectors do with left and right, and pairs them
/// rightly.
/// </summary>
internal sealed class Swaps(ErrorModel model)
{
    // Where more landmarks of one object fit badly, pairs of them would fit each other by chance.
    private const int MostSuspects = 16;

    public static (Id, Id) KeyOf(Id a, Id b) => a < b ? (a, b) : (b, a);

    /// <returns>All that were considered.</returns>
    public List<Swap> Mend(FrameRays rays, IndexRange landmarks)
    {
        var candidates = Candidates(rays, landmarks);
        if (candidates.Count == 0)
            return [];
        var body = model.Shape.Of(rays, landmarks);
        var considered = candidates.ConvertAll(pair => Likeliest(rays, body, pair.A, pair.B));
        HashSet<int> mended = [];
        List<Swap> unnamed = [];
        foreach (var swap in considered.OrderByDescending(swap => swap.Odds))
        {
            if (mended.Contains(swap.A) || mended.Contains(swap.B))
                continue;

            // The detector keeps the benefit of the doubt.
            double probability = RayOdds.Probability(swap.Odds);
            Doubt(rays, swap, probability < Confidence.Sure ? 1 - probability : probability);
            if (probability < Confidence.Sure)
                continue;
            Exchange(rays, swap.A, swap.B, swap.View);
            mended.UnionWith([swap.A, swap.B]);
            if (rays[swap.A].All.Length == 2 && rays[swap.B].All.Length == 2)
                unnamed.Add(swap);
        }

        if (unnamed.Count > 0)
            Name(rays, landmarks, unnamed);
        return considered;
    }

    private static void Doubt(FrameRays rays, Swap swap, double probability)
    {
        rays[swap.A].Fit.Certainty *= probability;
        rays[swap.B].Fit.Certainty *= probability;
    }

    private static void Exchange(FrameRays rays, int a, int b, int view)
    {
        var first = rays[a];
        var second = rays[b];
        int i = first.IndexOf(view);
        int j = second.IndexOf(view);
        (first.All[i], second.All[j]) = (second.All[j], first.All[i]);
        (first.Beliefs[i], second.Beliefs[j]) = (second.Beliefs[j], first.Beliefs[i]);
        first.Triangulate();
        second.Triangulate();
    }

    // One of many rays hardly moves its landmark, so no new triangulation is needed to see which the ray is nearer to.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreClearlyAsGiven(LandmarkRays a, int i, LandmarkRays b, int j)
    {
        double asGiven = a.All[i].SquaredResidualOf(a.Fit.Position) + b.All[j].SquaredResidualOf(b.Fit.Position);
        double crosswise = a.All[i].SquaredResidualOf(b.Fit.Position) + b.All[j].SquaredResidualOf(a.Fit.Position);
        return Math.Min(a.All.Length, b.All.Length) > 3 && crosswise > 2 * asGiven;
    }

    // The likelihood of a view's two rays over that of two outliers, if either may be one; and if both are on their
    // landmarks.
    private static (double Any, double Fitting) Likelihood(FrameRays rays, BodyShape.Body? body, int a, int b, int view)
    {
        // Which of the two names a pair of rays should have is not yet known.
        double OddsOf(LandmarkRays landmark)
        {
            double odds = landmark.OddsOf(landmark.IndexOf(view));
            if (body is null || landmark.All.Length > 2)
                return odds;
            double asFirst = body.Support(rays.IdOf(a), landmark.Fit.Position, landmark.Variance);
            double asSecond = body.Support(rays.IdOf(b), landmark.Fit.Position, landmark.Variance);
            return odds * Math.Max(asFirst, asSecond);
        }

        double first = OddsOf(rays[a]);
        double second = OddsOf(rays[b]);
        return ((1 + first) * (1 + second), first > 1 && second > 1 ? first * second : 0);
    }

    // Two rays that fit may still be crosswise, if both landmarks lie in one epipolar plane. Three would show it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int A, int B)> Candidates(FrameRays rays, IndexRange landmarks)
    {
        List<int> suspects = [];
        Dictionary<Id, int> open = [];
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            if (rays[k].Fit.IsSuspicious)
                suspects.Add(k);
            if (model.SwapRates.Count > 0 && (rays[k].Fit.IsSuspicious || rays[k].Fit.Inliers == 2))
                open[rays.IdOf(k)] = k;
        }

        List<(int A, int B)> pairs = [];
        foreach (var (a, b) in model.SwapRates.Keys)
        {
            if (open.TryGetValue(a, out int first) && open.TryGetValue(b, out int second))
                pairs.Add((first, second));
        }

        for (int i = 0; i < suspects.Count && suspects.Count <= MostSuspects; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (!model.SwapRates.ContainsKey(KeyOf(rays.IdOf(suspects[i]), rays.IdOf(suspects[j]))))
                    pairs.Add((suspects[j], suspects[i]));
            }
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swap Likeliest(FrameRays rays, BodyShape.Body? body, int a, int b)
    {
        double rate = model.SwapRates.GetValueOrDefault(KeyOf(rays.IdOf(a), rays.IdOf(b)), ErrorTuning.ChanceSwapRate);
        var best = new Swap(a, b, Group.Unseen, LikelihoodRatio: 0, rate);

        // With two rays each, an exchange in either view gives the same pairs.
        bool isOneEnough = rays[a].All.Length == 2 && rays[b].All.Length == 2;
        for (int k = 0; k < rays[a].All.Length; k++)
        {
            int view = rays[a].All[k].View;
            int other = rays[b].IndexOf(view);
            if (other == Group.Unseen || AreClearlyAsGiven(rays[a], k, rays[b], other))
                continue;
            double asGiven = Likelihood(rays, body, a, b, view).Any;
            Exchange(rays, a, b, view);
            double ratio = Likelihood(rays, body, a, b, view).Fitting / asGiven;
            Exchange(rays, a, b, view);
            best = ratio > best.LikelihoodRatio && double.IsFinite(ratio) ? new(a, b, view, ratio, rate) : best;
            if (isOneEnough)
                break;
        }

        return best;
    }

    // Two cameras cannot tell which of them has the names wrong, but the body's shape can.
    private void Name(FrameRays rays, IndexRange landmarks, List<Swap> swaps)
    {
        var pairs = swaps.ConvertAll(swap => (rays.IdOf(swap.A), rays.IdOf(swap.B)));
        double logOdds = model.Shape.Of(rays, landmarks)?.ForExchanging(pairs) ?? 0;
        foreach (var swap in swaps)
        {
            Doubt(rays, swap, Densities.Logistic(Math.Abs(logOdds)));
            if (logOdds > 0)
                rays.ExchangeNames(swap.A, swap.B);
        }
    }
}
