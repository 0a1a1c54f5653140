using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Learns one table from observations of one pair of kinds, by alternation: score every candidate by the last table,
/// and take the one-to-one entries of the greatest total.
/// </summary>
internal static class TableLearning
{
    /// <param name="given">What the user has settled of it.</param>
    public static PointTable Learn(
        KindPair kinds,
        IReadOnlyList<Observation> observations,
        int rounds,
        LandmarkTable? given
    )
    {
        var (left, right) = kinds;
        given ??= new("", []);
        var settled = kinds.EntriesOf(given.Pairs);
        int[] lefts = left.IndicesOutside(LeftIdsOf(given));
        int[] rights = right.IndicesOutside(RightIdsOf(given));
        var learned =
            observations.Count == 0
                ? []
                : Choose(kinds, observations, new(observations, lefts, rights), settled, rounds);
        return new(
            left,
            right,
            LandmarkErrors.Learn([.. settled.Concat(learned).OrderBy(entry => entry.Left)], observations)
        );
    }

    public static Id[] LeftIdsOf(LandmarkTable table) => [.. table.Pairs.Select(pair => pair.Left), .. table.LeftAlone];

    public static Id[] RightIdsOf(LandmarkTable table) =>
        [.. table.Pairs.Select(pair => pair.Right), .. table.RightAlone];

    // partnered / (alone + 1), on the smaller side. Two detectors with equally many landmarks most likely have the same
    // ones.
    private static double LogPrior(KindPair kinds, double partnered)
    {
        int most = Math.Min(kinds.Left.Count, kinds.Right.Count);
        return kinds.Left.Count == kinds.Right.Count
            ? Math.Log(most)
            : Math.Log(partnered / (Math.Max(0, most - partnered) + 1));
    }

    private static TableEntry[] Choose(
        KindPair kinds,
        IReadOnlyList<Observation> observations,
        CandidateList shortlist,
        TableEntry[] settled,
        int rounds
    )
    {
        int CellOf(int left, int right) => left * kinds.Right.Count + right;
        var candidates = shortlist.Candidates.ToDictionary(entry => CellOf(entry.Left, entry.Right));
        var ofSettled = settled.Select(entry => new CandidateEntry(entry.Left, entry.Right, observations)
        {
            Votes = 1,
        });
        var known = ofSettled.Where(entry => entry.Count > 0).ToList();

        // The first round has no table to go by, so each landmark lends its likeliest partner.
        var favourites = shortlist.Candidates.GroupBy(
            entry => entry.Left,
            (_, own) => own.MaxBy(entry => (entry.Votes, -entry.Jitter))!
        );
        var chosen = favourites.OrderByDescending(entry => entry.Votes).Take(kinds.Right.Count).ToList();
        var logRatios = new double[kinds.Left.Count * kinds.Right.Count];
        var plausibilities = new double[logRatios.Length];
        Pair[] pairs = [];
        for (int round = 0; round < rounds && chosen.Count > 0; round++)
        {
            // Neighbours that judge each other could trade places for ever, so later rounds are averaged with the one
            // before.
            double kept = round < 2 ? 0 : 0.5;
            double partnered = round == 0 ? Math.Max(1, shortlist.Candidates.Sum(entry => entry.Votes)) : chosen.Count;
            double logPrior = LogPrior(kinds, partnered + known.Count);
            var scores = new EntryScores(
                observations,
                [.. chosen, .. known],
                isDraft: round == 0,
                shortlist.ChanceResidual,
                logPrior
            );
            foreach (var (cell, candidate) in candidates)
            {
                (plausibilities[cell], double logRatio) = scores.Of(candidate);
                logRatios[cell] = kept * logRatios[cell] + (1 - kept) * logRatio;
            }

            pairs = BestPairs.Of(kinds.Left.Count, kinds.Right.Count, cell => logRatios[cell]);
            chosen = [.. pairs.Select(pair => candidates[CellOf(pair.Left, pair.Right)])];
        }

        double Probability(Pair pair)
        {
            // Where each side has one landmark, there is nothing else that they could be.
            if (logRatios.Length == 1)
                return 1;
            double margin = Math.Log(pair.Confidence / (1 - pair.Confidence));
            return Densities.Logistic(
                Math.Min(Tuning.Tables.MarginWeight * margin, plausibilities[CellOf(pair.Left, pair.Right)])
            );
        }

        return Array.ConvertAll(pairs, pair => new TableEntry(pair.Left, pair.Right, Probability(pair)));
    }
}
