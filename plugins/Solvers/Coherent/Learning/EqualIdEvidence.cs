using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// What speaks against equal ids being one landmark. They keep the benefit of the doubt: under a poor calibration, some
/// other table always fits a little better.
/// </summary>
internal sealed class EqualIdEvidence
{
    private readonly KindPair kinds;
    private readonly IReadOnlyList<Observation> observations;

    // Those that were seen, by their left landmark.
    private readonly Dictionary<int, CandidateEntry> equal;

    public EqualIdEvidence(KindPair kinds, IReadOnlyList<Observation> observations)
    {
        this.kinds = kinds;
        this.observations = observations;
        Entries = kinds.EntriesOf(kinds.Left.Ids.Select(id => new LandmarkPair(id, id)));
        var candidates = Entries.Select(entry => new CandidateEntry(entry.Left, entry.Right, observations));
        equal = candidates.Where(entry => entry.Count > 0).ToDictionary(entry => entry.Left);
    }

    /// <summary>Each id with itself.</summary>
    public TableEntry[] Entries { get; }

    /// <summary>
    /// Landmarks that fit far worse than is tolerated, and fit well once they trade partners among themselves.
    /// </summary>
    public List<TableEntry> Exchanges =>
        field ??= Cycles(
            BetterPartners(Tuning.Tables.Tolerance * Robust.Median(equal.Values.Select(SizeOf)), Tuning.Common.Gate)
        );

    /// <summary>
    /// Enough speaks against them for a search to be worth its time. Among dense points, a better partner is always at
    /// hand, and so says nothing.
    /// </summary>
    public bool IsDoubtful
    {
        get
        {
            double best = Robust.Quantile(
                equal.Values.Select(entry => (SizeOf(entry), 1.0)),
                Tuning.Objects.CentralShare
            );
            return (AreFew && (BetterPartners(2 * best, leastGain: 2).Count > 1 || HaveMoreRigidPartners()))
                || HaveSteadierPartners();
        }
    }

    /// <summary>The ids that would fit about as well if they were exchanged with another's.</summary>
    public HashSet<Id> Ambiguous()
    {
        bool Fits(CandidateEntry own, CandidateEntry other) =>
            SizeOf(new(own.Left, other.Right, observations)) < 2 * SizeOf(own);
        var ambiguous = equal.Values.Where(a => AreFew && equal.Values.Any(b => a != b && Fits(a, b) && Fits(b, a)));
        return [.. ambiguous.Select(entry => kinds.Left.Ids[entry.Left])];
    }

    private bool AreFew => equal.Count <= 2 * Tuning.Tables.Neighbours;

    private Rigidity Rigidity => field ??= new(observations, [.. equal.Values]);

    /// <summary>
    /// Equal ids, but for the <see cref="Exchanges"/> and for the entries of a learned table that fit clearly better.
    /// Null if those are most.
    /// </summary>
    public TableEntry[]? Reconcile(IReadOnlyList<TableEntry> learned)
    {
        bool IsEqual(TableEntry entry) => kinds.Left.Ids[entry.Left] == kinds.Right.Ids[entry.Right];
        bool IsBetter(TableEntry entry) =>
            equal.Values.FirstOrDefault(own => own.Left == entry.Left || own.Right == entry.Right) is not { } rival
            || 2 * SizeOf(new(entry.Left, entry.Right, observations)) < SizeOf(rival)
            || (AreFew && IsMoreRigid(new(entry.Left, entry.Right, observations), rival));
        var others = learned.Where(entry => !IsEqual(entry)).ToList();
        var better = others.FindAll(IsBetter);
        if (
            2 * better.Count >= Entries.Length
            || (2 * others.Count > learned.Count && 2 * better.Count >= others.Count)
        )
            return null;

        List<TableEntry> table = [];
        foreach (var entry in (TableEntry[])[.. Exchanges, .. AreFew ? better : [], .. Entries, .. others])
        {
            if (!table.Exists(taken => taken.Left == entry.Left || taken.Right == entry.Right))
                table.Add(entry);
        }

        return [.. table.OrderBy(entry => entry.Left)];
    }

    // The typical residual across the planes.
    private static double SizeOf(CandidateEntry entry) =>
        entry.Count == 0 ? double.NaN : double.Hypot(entry.Bias, entry.Jitter) + Tolerances.Exact;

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
    private List<TableEntry> Cycles(List<TableEntry> entries)
    {
        int before;
        do
        {
            before = entries.Count;
            var lefts = entries.Select(entry => kinds.Left.Ids[entry.Left]).ToHashSet();
            entries.RemoveAll(entry => !lefts.Contains(kinds.Right.Ids[entry.Right]));
        } while (entries.Count < before);
        return entries;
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
        SizeOf(entry) < 2 * SizeOf(rival)
        && entry.Count >= Tuning.Common.LeastExamples
        && Rigidity.Advantage(entry) - Rigidity.Advantage(rival)
            > 2 * entry.EffectiveCount * Math.Log(Tuning.Tables.NoiseMargin);

    // Where most ids differ a little, as left and right do, none stands out. But a wrong pair's residual changes as the
    // object moves. The steadiest partner in every second observation is tested on the others.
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
            var steadiest = own.Where(entry => 2 * entry.Count >= most).MinBy(SizeOf)!;
            return JitterOf(own.Key, equal[own.Key].Right) / JitterOf(own.Key, steadiest.Right);
        }

        return Robust.Median(candidates.GroupBy(entry => entry.Left).Select(Gain)) > Tuning.Tables.NoiseMargin;
    }
}
