namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// The detections of one moment in all views, linked where two could be one object. A group is a clique of this graph.
/// Its log-likelihood ratio under Laplace's distribution is pair gain + (n − 2) · member gain − Σ over its n members of
/// their rays' mean residual, in standard deviations. In a crowd, the gains are less by the members' mean crowding.
/// </summary>
internal sealed class AssociationGraph
{
    /// <param name="members">Those of one view follow each other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AssociationGraph(Detection[] members)
    {
        Members = members;
        Adjacency = new(members.Length);
        double gate = Tuning.Groups.Gate;
        int needed = Tuning.Groups.LandmarksForLink;
        int nextView = 0;
        for (int a = 0; a < members.Length; a++)
        {
            while (nextView < members.Length && members[nextView].View == members[a].View)
                nextView++;
            for (int b = nextView; b < members.Length; b++)
            {
                if (CanBeOne(members[a], members[b], gate, needed))
                    Adjacency.Add(a, b);
            }
        }
    }

    public Detection[] Members { get; }

    public Adjacency Adjacency { get; }

    /// <summary>A group off the ground plane loses its height above it, but no more than a pair can gain.</summary>
    public GroundPlane GroundPlane { get; init; } = GroundPlane.None;

    /// <summary>The log-likelihood ratio of a group that fits exactly.</summary>
    public static double BestLogRatio(int size) =>
        size < 2 ? 0 : Tuning.Groups.PairGain + (size - 2) * Tuning.Groups.MemberGain;

    /// <param name="group">Linked members.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogRatio(ReadOnlySpan<int> group)
    {
        if (group.Length < 2)
            return 0;
        Span<Ray> rays = stackalloc Ray[group.Length];
        Span<int> owners = stackalloc int[group.Length];
        Span<(double Sum, int Count)> residuals = stackalloc (double, int)[group.Length];
        residuals.Clear();
        int compared = Tuning.Groups.LandmarksCompared;
        double gate = Tuning.Groups.Gate;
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
                rays[seen] = Members[group[k]].RayOf(landmark);
                owners[seen] = k;
                seen++;
                isWanted |= residuals[k].Count < compared;
            }

            if (seen < 2 || !isWanted)
                continue;
            var point = (
                near is { } before ? Triangulation.Near(rays[..seen], before) : Triangulation.Weighted(rays[..seen])
            ).Point;
            near ??= point.IsFinite ? point : null;
            for (int k = 0; k < seen; k++)
            {
                ref var own = ref residuals[owners[k]];
                own.Sum += double.MinNative(rays[k].ResidualOf(point), gate);
                own.Count++;
                unfinished -= own.Count == compared ? 1 : 0;
            }
        }

        double logRatio =
            BestLogRatio(group.Length)
            - double.MinNative(GroundPlane.HeightOf(near ?? default), Tuning.Groups.PairGain);
        foreach (var (sum, count) in residuals)
            logRatio -= sum / count;
        foreach (int member in group)
            logRatio -= Members[member].Crowding * (group.Length - 1) / group.Length;
        return logRatio;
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
    private static bool CanBeOne(Detection a, Detection b, double gate, int needed)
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
            double variance =
                ofA * ofA + ofB * ofB + squared * squared * (a.SceneNoise * a.SceneNoise + b.SceneNoise * b.SceneNoise);
            bool passes = gap * gap * squared < gate * gate * variance & ofA > 0 & ofB > 0;
            passed += passes ? 1 : 0;
            failed += passes ? 0 : 1;
            if (2 * passed >= needed || 2 * failed > needed)
                break;
        }

        return passed > 0 & passed >= failed;
    }
}
