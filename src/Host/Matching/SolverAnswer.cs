using System.Runtime.CompilerServices;
using HotPot.Host.Plugins;

namespace HotPot.Host.Matching;

/// <summary>A solver's pairs, checked against its contract and in the order of their left items.</summary>
/// <param name="HasOwnObjects">The solver paired the objects itself.</param>
internal sealed record SolverAnswer(
    Pair[] Points,
    Pair[] Objects,
    IReadOnlyList<ObjectCost> ObjectCosts,
    bool HasOwnObjects
)
{
    public static SolverAnswer Of(HotPot.Matching? matching, FrameResult frame, LoadedPlugin solver)
    {
        if (matching?.Points is null)
            throw solver.Fault("it gave no result");
        int leftObjects = frame.Left.Objects.Count;
        int rightObjects = frame.Right.Objects.Count;
        var points = InLeftOrder(matching.Points, frame.Left.Count, frame.Right.Count, solver);
        var objects = InLeftOrder(matching.Objects ?? ByVote(frame, points), leftObjects, rightObjects, solver);
        if (matching.ObjectCosts is { } costs && costs.Count != leftObjects * rightObjects)
            throw solver.Fault("its object costs are not one for each pair of objects");
        return new(points, objects, matching.ObjectCosts ?? [], HasOwnObjects: matching.Objects is not null);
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
    private static List<Pair> ByVote(FrameResult frame, Pair[] points)
    {
        int width = frame.Right.Objects.Count;
        var votes = new int[frame.Left.Objects.Count * width];
        var costs = new double[votes.Length];
        foreach (var (i, j, cost, _) in points)
        {
            int cell = frame.Left.ObjectOf(i) * width + frame.Right.ObjectOf(j);
            votes[cell]++;
            costs[cell] += cost;
        }

        List<Pair> objects = [];
        var voted = Enumerable.Range(0, votes.Length).Where(cell => votes[cell] > 0);
        foreach (int cell in voted.OrderByDescending(cell => votes[cell]))
        {
            var (left, right) = Math.DivRem(cell, width);
            if (!objects.Exists(pair => pair.Left == left || pair.Right == right))
                objects.Add(new(left, right, costs[cell] / votes[cell]));
        }

        return objects;
    }
}
