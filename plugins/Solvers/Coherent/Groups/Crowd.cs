using System.Runtime.CompilerServices;
using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// The objects of one moment in all views, and what a group of n of them is worth:
/// pair gain + (n − 2) · member gain − Σ over members of the mean angle by which its rays miss their meeting points, in
/// deviations. That is a log-likelihood ratio under Laplace's distribution. A group's members must all be linked with
/// each other.
/// </summary>
internal sealed class Crowd
{
    // In deviations: what a pair may miss by, and what a further member may add. A true member adds one or two.
    public const double PairGain = 7;
    public const double MemberGain = 10;

    // In deviations: two objects are linked if half of a few landmarks pass each other within this.
    private const double Gate = 12;
    private const int LandmarksForLink = 6;

    // In deviations. One landmark that is wholly wrong, as a joint with left and right exchanged, costs no more than
    // this.
    private const double WorstMiss = 20;

    // More of an object's landmarks repeat each other's errors.
    private const int LandmarksForWorth = 18;

    /// <param name="members">Those of one view follow each other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Crowd(Member[] members)
    {
        Members = members;
        Links = new(members.Length);
        int nextView = 0;
        for (int a = 0; a < members.Length; a++)
        {
            while (nextView < members.Length && members[nextView].View == members[a].View)
                nextView++;
            for (int b = nextView; b < members.Length; b++)
            {
                if (CanBeOne(members[a], members[b]))
                    Links.Add(a, b);
            }
        }
    }

    public Member[] Members { get; }

    public Links Links { get; }

    /// <summary>A group off the floor loses its height above it, but no more than a pair can gain.</summary>
    public Floor Floor { get; init; } = Floor.None;

    /// <summary>The worth of a group that fits exactly.</summary>
    public static double BestWorth(int size) => size < 2 ? 0 : PairGain + (size - 2) * MemberGain;

    /// <param name="group">Linked members.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Worth(ReadOnlySpan<int> group)
    {
        if (group.Length < 2)
            return 0;
        Span<Sight> sights = stackalloc Sight[group.Length];
        Span<int> owners = stackalloc int[group.Length];
        Span<(double Sum, int Count)> misses = stackalloc (double, int)[group.Length];
        misses.Clear();
        var landmarks = LandmarksOf(group);
        int unfinished = group.Length;
        Vec3? near = null;
        for (int landmark = landmarks.Start; landmark < landmarks.End && unfinished > 0; landmark++)
        {
            int seen = 0;
            bool isWanted = false;
            for (int k = 0; k < group.Length; k++)
            {
                if (!Members[group[k]].Has(landmark))
                    continue;
                sights[seen] = Members[group[k]].SightOf(landmark);
                owners[seen] = k;
                seen++;
                isWanted |= misses[k].Count < LandmarksForWorth;
            }

            if (seen < 2 || !isWanted)
                continue;
            var point = (near is { } before ? Meeting.Near(sights[..seen], before) : Meeting.Of(sights[..seen])).Point;
            near ??= point.IsFinite ? point : null;
            for (int k = 0; k < seen; k++)
            {
                ref var own = ref misses[owners[k]];
                own.Sum += double.MinNative(sights[k].MissOf(point), WorstMiss);
                own.Count++;
                unfinished -= own.Count == LandmarksForWorth ? 1 : 0;
            }
        }

        double worth = BestWorth(group.Length) - double.MinNative(Floor.HeightOf(near ?? default), PairGain);
        foreach (var (sum, count) in misses)
            worth -= sum / count;
        return worth;
    }

    /// <summary>None of the members has a landmark outside these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IndexRange LandmarksOf(ReadOnlySpan<int> group)
    {
        int start = int.MaxValue;
        int end = 0;
        foreach (int member in group)
        {
            start = Math.Min(start, Members[member].Landmarks.Start);
            end = Math.Max(end, Members[member].Landmarks.End);
        }

        return new(start, end - start);
    }

    // With n = x × y, the rays pass at |s · n| / |n|, at the distances (s · x − (x · y) s · y) / |n|² and its like. All
    // is times |n|².
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CanBeOne(Member a, Member b)
    {
        var baseline = b.Origin - a.Origin;
        int passed = 0;
        int failed = 0;
        int end = Math.Min(a.Landmarks.End, b.Landmarks.End);
        for (int landmark = Math.Max(a.Landmarks.Start, b.Landmarks.Start); landmark < end; landmark++)
        {
            if (!a.Has(landmark) || !b.Has(landmark))
                continue;
            var x = a.DirectionOf(landmark);
            var y = b.DirectionOf(landmark);
            var normal = x.Cross(y);
            double gap = baseline.Dot(normal);
            double cosine = x.Dot(y);
            double squared = normal.Dot(normal);
            double ofA = a.Noise * (baseline.Dot(x) - cosine * baseline.Dot(y));
            double ofB = b.Noise * (cosine * baseline.Dot(x) - baseline.Dot(y));
            double variance = ofA * ofA + ofB * ofB + squared * squared * (a.Blur * a.Blur + b.Blur * b.Blur);
            bool passes = gap * gap * squared < Gate * Gate * variance & ofA > 0 & ofB > 0;
            passed += passes ? 1 : 0;
            failed += passes ? 0 : 1;
            if (2 * passed >= LandmarksForLink || 2 * failed > LandmarksForLink)
                break;
        }

        return passed > 0 & passed >= failed;
    }
}
