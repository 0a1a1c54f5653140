using System.Runtime.CompilerServices;
using HotPot.Host.Plugins;

namespace HotPot.Host.Pipeline;

/// <summary>
/// Turns a solver's pairs into matches with positions, and fills in what the solver left to the host.
/// </summary>
internal static class Triangulation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FrameResult Complete(FrameResult frame, Matching matching, StereoRig rig, LoadedPlugin solver)
    {
        var left = frame.Left;
        var right = frame.Right;
        var pairs = InLeftOrder(matching?.Points, left.Count, right.Count, solver);
        var objects = InLeftOrder(
            matching!.Objects ?? ByVote(frame, pairs),
            left.Objects.Count,
            right.Objects.Count,
            solver
        );
        if (matching.ObjectCosts is { } costs && costs.Count != left.Objects.Count * right.Objects.Count)
            throw solver.Fault("its object costs are not one for each pair of objects");
        EpipolarConfidence? estimate = null;
        var points = new PointMatch[pairs.Length];
        for (int k = 0; k < points.Length; k++)
        {
            var match = Locate(pairs[k], left, right, rig);
            double confidence = double.IsNaN(match.Confidence)
                ? (estimate ??= new(rig, frame, pairs, withinObjects: matching.Objects is not null)).OfPoints(
                    match.Left,
                    match.Right,
                    match.Position
                )
                : match.Confidence;
            points[k] = match with { Confidence = Math.Clamp(confidence, 0, 1) };
        }

        var matches = new ObjectMatch[objects.Length];
        var scratch = new double[points.Length];
        for (int k = 0, first = 0; k < matches.Length; k++)
        {
            var (a, b, cost, confidence) = objects[k];
            if (double.IsNaN(confidence))
                confidence = (estimate ??= new(rig, frame, pairs, withinObjects: true)).OfObjects(a, b);
            while (first < points.Length && points[first].Left < left.PointsOf(a).Start)
                first++;
            int end = first;
            while (end < points.Length && points[end].Left < left.PointsOf(a).End)
                end++;
            var (centre, size) = Extent(points.AsSpan(first..end), right.PointsOf(b), scratch);
            matches[k] = new(a, b, cost, Math.Clamp(confidence, 0, 1), centre, size, 0);
        }

        return frame with
        {
            Points = points,
            Objects = matches,
            ObjectCosts = matching.ObjectCosts ?? [],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PointMatch Locate(Pair pair, CameraView left, CameraView right, StereoRig rig)
    {
        var position = rig.Triangulate(left.Ray(pair.Left), right.Ray(pair.Right));
        return new(
            pair.Left,
            pair.Right,
            pair.Cost,
            pair.Confidence,
            position,
            rig.ReprojectionError(position, left[pair.Left].Pixel, right[pair.Right].Pixel)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3 Centre, double Size) Extent(
        ReadOnlySpan<PointMatch> points,
        IndexRange partners,
        double[] scratch
    )
    {
        Span<double> medians = stackalloc double[4];
        for (int part = 0; part < 4; part++)
        {
            int count = 0;
            foreach (ref readonly var point in points)
            {
                var (x, y, z) = point.Position;
                if (point.Right >= partners.Start && point.Right < partners.End)
                    scratch[count++] =
                        part == 0 ? x
                        : part == 1 ? y
                        : part == 2 ? z
                        : new Vec3(x - medians[0], y - medians[1], z - medians[2]).Length;
            }

            medians[part] = Numbers.Median(scratch.AsSpan(0, count));
        }

        return (new(medians[0], medians[1], medians[2]), medians[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair[] InLeftOrder(IReadOnlyList<Pair>? pairs, int lefts, int rights, LoadedPlugin solver)
    {
        if (pairs is null)
            throw solver.Fault("it gave no result");
        var entryOf = new int[lefts];
        var taken = new bool[rights];
        for (int k = 0; k < pairs.Count; k++)
        {
            var (i, j, _, _) = pairs[k];
            if ((uint)i >= lefts || (uint)j >= rights || entryOf[i] > 0 || taken[j])
                throw solver.Fault($"its pair ({i}, {j}) is out of range, or uses an index twice");
            entryOf[i] = k + 1;
            taken[j] = true;
        }

        var ordered = new Pair[pairs.Count];
        int next = 0;
        foreach (int entry in entryOf)
        {
            if (entry > 0)
                ordered[next++] = pairs[entry - 1];
        }

        return ordered;
    }

    // Objects are paired in the order of how many point pairs they share.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Pair> ByVote(FrameResult frame, Pair[] points)
    {
        int width = frame.Right.Objects.Count;
        var votes = new int[frame.Left.Objects.Count * width];
        var costs = new double[frame.Left.Objects.Count * width];
        foreach (var (i, j, cost, _) in points)
        {
            int cell = frame.Left.ObjectOf(i) * width + frame.Right.ObjectOf(j);
            votes[cell]++;
            costs[cell] += cost;
        }

        List<Pair> objects = [];
        foreach (
            int cell in Enumerable
                .Range(0, votes.Length)
                .Where(cell => votes[cell] > 0)
                .OrderByDescending(cell => votes[cell])
        )
        {
            if (!objects.Exists(pair => pair.Left == cell / width || pair.Right == cell % width))
                objects.Add(new(cell / width, cell % width, costs[cell] / votes[cell]));
        }

        return objects;
    }
}
