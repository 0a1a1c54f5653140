using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Landmarks;

/// <summary>One frame read by the tables: each pair of objects gets its point pairs without a search.</summary>
internal sealed class TableLookup(TableSet set, MappedFrame frame)
{
    private readonly IndexedObject?[] lefts =
    [
        .. frame.Left.Select((_, k) => IndexedObject.Of(set.LeftKinds, frame.Problem.Left, k)),
    ];
    private readonly IndexedObject?[] rights =
    [
        .. frame.Right.Select((_, k) => IndexedObject.Of(set.RightKinds, frame.Problem.Right, k)),
    ];

    /// <summary>Whether the tables have a say. Two known kinds without a table between them are never one.</summary>
    public bool Covers(int cell)
    {
        var (left, right) = frame.IndicesOf(cell);
        return set.IsIdentity || (lefts[left] is not null && rights[right] is not null);
    }

    /// <summary>Null if no table gives the objects a pair of points, or their rays meet behind the cameras.</summary>
    /// <param name="mostEntries">Of a larger table, only about so many are used, and the fit is rough.</param>
    public PairFit? Fit(int cell, int mostEntries = int.MaxValue)
    {
        var (left, right) = frame.ObjectsOf(cell);
        if (!Covers(cell) || !Gating.MeetInFront(left, right))
            return null;
        var (a, b) = frame.IndicesOf(cell);
        int source = set.IsIdentity ? 0 : TableBetween(lefts[a]!.Kind, rights[b]!.Kind);
        if (source == PairFit.Searched)
            return null;
        int stride = set.IsIdentity ? 1 : Math.Max(1, set.Tables[source].Entries.Length / mostEntries);
        var (pairs, errors) = set.IsIdentity ? EqualIds(a, b) : Look(set.Tables[source], stride, lefts[a]!, rights[b]!);
        if (pairs.Length == 0)
            return stride > 1 ? Fit(cell) : null;
        return new(pairs, PairFeatures.Of(left, right, pairs, errors), source) { IsRough = stride > 1 };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Pair[] Pairs, LandmarkError[] LandmarkErrors) Look(
        PointTable table,
        int stride,
        IndexedObject left,
        IndexedObject right
    )
    {
        var pairs = new Pair[(table.Entries.Length + stride - 1) / stride];
        var errors = new LandmarkError[pairs.Length];
        var leftPoints = left.Set.Points.Span;
        var rightPoints = right.Set.Points.Span;
        int count = 0;
        for (int k = 0; k < table.Entries.Length; k += stride)
        {
            var entry = table.Entries[k];
            int i = left.Points[entry.Left];
            int j = right.Points[entry.Right];
            if (i == Group.Unseen || j == Group.Unseen)
                continue;
            pairs[count] = new(i, j, 0, entry.Probability);
            errors[count] = new(entry.Bias, entry.Noise, LikeLandmarks.WeightOf(leftPoints[i], rightPoints[j]));
            count++;
        }

        return (count == pairs.Length ? pairs : pairs[..count], errors);
    }

    private int TableBetween(Vocabulary left, Vocabulary right)
    {
        for (int k = 0; k < set.Tables.Count; k++)
        {
            if (set.Tables[k].Left == left && set.Tables[k].Right == right)
                return k;
        }

        return PairFit.Searched;
    }

    // An id that the sample did not show is still its own partner.
    private (Pair[] Pairs, LandmarkError[] LandmarkErrors) EqualIds(int leftObject, int rightObject)
    {
        var left = frame.Problem.Left.Objects[leftObject];
        var like = LikeLandmarks.Of(frame.Problem.Left, leftObject, frame.Problem.Right, rightObject);
        LandmarkError ErrorOf(int point, double weight)
        {
            int index = set.Tables is [var table] ? table.Left.IndexOf(left.Points.Span[point].Id) : Group.Unseen;
            var entry = index == Group.Unseen ? new(0, 0, 1) : set.Tables[0].Entries[index];
            return new(entry.Bias, entry.Noise, weight);
        }

        return (
            [.. like.Select(pair => new Pair(pair.Left, pair.Right, 0, 1))],
            [.. like.Select(pair => ErrorOf(pair.Left, pair.Weight))]
        );
    }

    /// <summary>An object of a known kind.</summary>
    /// <param name="Points">For each landmark of the kind, its point in the object.</param>
    private sealed record IndexedObject(LandmarkSet Set, Vocabulary Kind, int[] Points)
    {
        public static IndexedObject? Of(IReadOnlyList<Vocabulary> kinds, CameraView view, int index) =>
            Vocabulary.Closest(kinds, view.Objects[index]) is { } kind
                ? new(view.Objects[index], kind, kind.TrustedPointsIn(view, index))
                : null;
    }
}
