using System.Runtime.InteropServices;

namespace HotPot.Host.Matching;

/// <summary>
/// A two-camera solver's pairs, checked against its contract, in the order of their left items, and with the objects
/// and confidences that it left to the host.
/// </summary>
internal sealed record SolverAnswer(Pair[] Points, Pair[] Objects, IReadOnlyList<ObjectCost> ObjectCosts)
{
    public static SolverAnswer Of(
        HotPot.Matching? matching,
        StereoRig rig,
        CameraView left,
        CameraView right,
        LoadedPlugin solver
    )
    {
        if (matching?.Points is null)
            throw solver.Fault("it gave no result");
        var points = InLeftOrder(matching.Points, left.Count, right.Count, solver);
        var objects = InLeftOrder(
            matching.Objects ?? ByVote(left, right, points),
            left.Objects.Count,
            right.Objects.Count,
            solver
        );
        if (matching.ObjectCosts is { } costs && costs.Count != left.Objects.Count * right.Objects.Count)
            throw solver.Fault("its object costs are not one for each pair of objects");

        var estimate = new Lazy<EpipolarConfidence>(() =>
            new(rig, left, right, points, withinObjects: matching.Objects is not null)
        );
        FillConfidences(points, pair => estimate.Value.OfPoints(pair.Left, pair.Right));
        FillConfidences(objects, pair => estimate.Value.OfObjects(pair.Left, pair.Right));
        return new(points, objects, matching.ObjectCosts ?? []);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillConfidences(Pair[] pairs, Func<Pair, double> estimate)
    {
        foreach (ref var pair in pairs.AsSpan())
        {
            double confidence = double.IsNaN(pair.Confidence) ? estimate(pair) : pair.Confidence;
            pair = pair with { Confidence = Math.Clamp(confidence, 0, 1) };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair[] InLeftOrder(IReadOnlyList<Pair> pairs, int lefts, int rights, LoadedPlugin solver)
    {
        const int Unpaired = -1;
        var entryOfLeft = new int[lefts];
        entryOfLeft.AsSpan().Fill(Unpaired);
        var isRightTaken = new bool[rights];
        for (int k = 0; k < pairs.Count; k++)
        {
            var (i, j, _, _) = pairs[k];
            if ((uint)i >= lefts || (uint)j >= rights || entryOfLeft[i] != Unpaired || isRightTaken[j])
                throw solver.Fault($"its pair ({i}, {j}) is out of range, or uses an index twice");
            entryOfLeft[i] = k;
            isRightTaken[j] = true;
        }

        var ordered = new Pair[pairs.Count];
        int count = 0;
        foreach (int entry in entryOfLeft)
        {
            if (entry == Unpaired)
                continue;
            ordered[count] = pairs[entry];
            count++;
        }

        return ordered;
    }

    // Objects are paired in the order of how many point pairs they share.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Pair> ByVote(CameraView left, CameraView right, Pair[] points)
    {
        Dictionary<(int Left, int Right), (int Count, double Cost)> votes = [];
        foreach (var (i, j, cost, _) in points)
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(
                votes,
                (left.ObjectOf(i), right.ObjectOf(j)),
                out _
            );
            own = (own.Count + 1, own.Cost + cost);
        }

        List<Pair> objects = [];
        var isLeftTaken = new bool[left.Objects.Count];
        var isRightTaken = new bool[right.Objects.Count];
        foreach (
            var ((row, column), (count, cost)) in votes
                .OrderByDescending(vote => vote.Value.Count)
                .ThenBy(vote => vote.Key)
        )
        {
            if (isLeftTaken[row] || isRightTaken[column])
                continue;
            isLeftTaken[row] = true;
            isRightTaken[column] = true;
            objects.Add(new(row, column, cost / count));
        }

        return objects;
    }
}
