using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Learning;
using MathNet.Numerics.Statistics;

namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>
/// What speaks against equal ids being one landmark. They keep the benefit of the doubt: under a poor calibration, some
/// other table always fits a little better.
/// </summary>
internal sealed class EqualIdEvidence
{
    // One fit is clearly better than another if its residuals are smaller by this factor.
    private const double Clearly = 2;

    private readonly KindPair kinds;
    private readonly IReadOnlyList<Observation> observations;

    // Each id with itself; and those that were seen, by their left landmark.
    private readonly TableEntry[] entries;
    private readonly Dictionary<int, CandidateEntry> equal;

    public EqualIdEvidence(KindPair kinds, IReadOnlyList<Observation> observations)
    {
        this.kinds = kinds;
        this.observations = observations;
        entries = kinds.EntriesOf(kinds.Left.Ids.Select(id => new LandmarkPair(id, id)));
        var candidates = entries.Select(entry => new CandidateEntry(entry.Left, entry.Right, observations));
        equal = candidates.Where(entry => entry.Count > 0).ToDictionary(entry => entry.Left);
    }

    /// <summary>
    /// Landmarks that fit far worse than is tolerated, and fit well once they trade partners among themselves.
    /// </summary>
    public List<TableEntry> Exchanges =>
        field ??= Cycles(
            BetterPartners(Tuning.Tables.Tolerance * Robust.Median(equal.Values.Select(SizeOf)), Tuning.Common.Gate)
        );

    // Among dense points, a better partner is always at hand, and so says nothing.
    private bool AreFew => equal.Count <= 2 * Tuning.Tables.Neighbours;

    private Rigidity Rigidity => field ??= new(observations, [.. equal.Values]);

    /// <summary>Whether enough speaks against them for a search to be worth its time.</summary>
    public bool IsDoubtful()
    {
        double lowerQuartile = equal.Values.Select(SizeOf).LowerQuartile();
        bool haveBetterPartners = AreFew && BetterPartners(Clearly * lowerQuartile, leastGain: Clearly).Count > 1;
        return haveBetterPartners || (AreFew && HaveMoreRigidPartners()) || HaveSteadierPartners();
    }

    /// <summary>The ids that would fit about as well if they were exchanged with another's.</summary>
    public HashSet<Id> Ambiguous()
    {
        bool Fits(CandidateEntry own, CandidateEntry other) =>
            SizeOf(new(own.Left, other.Right, observations)) < Clearly * SizeOf(own);
        var ambiguous = equal.Values.Where(a => AreFew && equal.Values.Any(b => a != b && Fits(a, b) && Fits(b, a)));
        return [.. ambiguous.Select(entry => kinds.Left.Ids[entry.Left])];
    }

    /// <summary>
    /// Equal ids, but for the entries of a learned table that fit clearly better. Null if those are most.
    /// </summary>
    public TableEntry[]? Reconcile(IReadOnlyList<TableEntry> learned)
    {
        var others = learned.Where(entry => kinds.Left.Ids[entry.Left] != kinds.Right.Ids[entry.Right]).ToList();
        var better = others.FindAll(BeatsEqualIds);
        bool isAnotherNumbering = 2 * others.Count > learned.Count && 2 * better.Count >= others.Count;
        return isAnotherNumbering || 2 * better.Count >= entries.Length ? null : Merged(AreFew ? better : [], others);
    }

    /// <summary>
    /// The one-to-one table that prefers the <see cref="Exchanges"/>, then the better entries, then equal ids, and then
    /// the others.
    /// </summary>
    public TableEntry[] Merged(List<TableEntry> better, List<TableEntry> others)
    {
        List<TableEntry> table = [];
        foreach (var entry in (TableEntry[])[.. Exchanges, .. better, .. entries, .. others])
        {
            if (!table.Exists(taken => taken.Left == entry.Left || taken.Right == entry.Right))
                table.Add(entry);
        }

        return [.. table.OrderBy(entry => entry.Left)];
    }

    // The typical residual across the planes.
    private static double SizeOf(CandidateEntry entry) =>
        entry.Count == 0 ? double.NaN : double.Hypot(entry.Bias, entry.Jitter) + Tolerances.Exact;

    private bool BeatsEqualIds(TableEntry entry)
    {
        var own = new CandidateEntry(entry.Left, entry.Right, observations);
        if (equal.Values.FirstOrDefault(own.Rivals) is not { } rival)
            return true;
        return Clearly * SizeOf(own) < SizeOf(rival) || (AreFew && IsMoreRigid(own, rival));
    }

    // Among the landmarks whose residuals exceed the bound, the one-to-one pairs that fit so many times better.
    private List<TableEntry> BetterPartners(double bound, double leastGain)
    {
        CandidateEntry[] misfits = [.. equal.Values.Where(entry => SizeOf(entry) > bound)];
        double LogGain(int cell)
        {
            var (left, right) = (misfits[cell / misfits.Length], misfits[cell % misfits.Length]);
            var crossed = new CandidateEntry(left.Left, right.Right, observations);
            bool isSeenEnough = 2 * crossed.Count >= Math.Min(left.Count, right.Count);
            return isSeenEnough ? Math.Log(Math.Sqrt(SizeOf(left) * SizeOf(right)) / (leastGain * SizeOf(crossed))) : 0;
        }

        var pairs = BestPairs.Of(misfits.Length, misfits.Length, LogGain);
        return
        [
            .. pairs.Select(pair => new TableEntry(misfits[pair.Left].Left, misfits[pair.Right].Right, Probability: 1)),
        ];
    }

    // Those whose right landmark's namesake has a new partner too, and so on round.
    private List<TableEntry> Cycles(List<TableEntry> changes)
    {
        int before;
        do
        {
            before = changes.Count;
            var lefts = changes.Select(entry => kinds.Left.Ids[entry.Left]).ToHashSet();
            changes.RemoveAll(entry => !lefts.Contains(kinds.Right.Ids[entry.Right]));
        } while (changes.Count < before);
        return changes;
    }

    // Two landmarks in one epipolar plane fit either way round, but only one way keeps their bones' lengths.
    private bool HaveMoreRigidPartners()
    {
        bool Prefers(CandidateEntry own, CandidateEntry other) =>
            IsMoreRigid(new(own.Left, other.Right, observations), own);
        return equal.Values.Any(a => equal.Values.Any(b => a.Left < b.Left && Prefers(a, b) && Prefers(b, a)));
    }

    // It fits the planes about as well, and its distances are clearly steadier.
    private bool IsMoreRigid(CandidateEntry entry, CandidateEntry rival) =>
        SizeOf(entry) < Clearly * SizeOf(rival)
        && entry.Count >= Tuning.Common.LeastExamples
        && Rigidity.Advantage(entry) - Rigidity.Advantage(rival)
            > 2 * entry.EffectiveCount * Math.Log(Tuning.Tables.NoiseMargin);

    // Where most ids differ a little, as left and right do, none stands out. But a wrong pair's residual changes as the
    // object moves. The nearest partner in every second observation is tested on the others.
    private bool HaveSteadierPartners()
    {
        if (observations.Count < Tuning.Common.LeastExamples / 2)
            return false;
        List<Observation> Half(int parity) => [.. observations.Where((_, k) => k % 2 == parity)];
        var (choosing, testing) = (Half(0), Half(1));
        int[] lefts = [.. equal.Keys.ToList().Spread(Tuning.Common.LeastExamples)];
        var candidates = new CandidateList(choosing, lefts, kinds.Right.IndicesOutside([])).Candidates;
        double JitterOf(int left, int right) => new CandidateEntry(left, right, testing).Jitter + Tolerances.Exact;
        double Gain(IGrouping<int, CandidateEntry> own)
        {
            int most = own.Max(entry => entry.Count);
            var nearest = own.Where(entry => 2 * entry.Count >= most).MinBy(SizeOf)!;
            return JitterOf(own.Key, equal[own.Key].Right) / JitterOf(own.Key, nearest.Right);
        }

        return Robust.Median(candidates.GroupBy(entry => entry.Left).Select(Gain)) > Tuning.Tables.NoiseMargin;
    }
}
