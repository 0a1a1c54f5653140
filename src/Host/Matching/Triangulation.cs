using System.Runtime.CompilerServices;
using HotPot.Host.Computing;
using HotPot.Host.Plugins;
using HotPot.Host.Records;

namespace HotPot.Host.Matching;

/// <summary>
/// Turns a solver's pairs into matches with positions, and fills in what the solver left to the host.
/// </summary>
internal sealed class Triangulation(FrameResult frame, SolverAnswer answer, StereoRig rig)
{
    // Made only for a solver that gives no confidences.
    private EpipolarConfidence Estimate =>
        field ??= new(rig, frame, answer.Points, withinObjects: answer.HasOwnObjects);

    public static FrameResult Complete(FrameResult frame, HotPot.Matching matching, StereoRig rig, LoadedPlugin solver)
    {
        var answer = SolverAnswer.Of(matching, frame, solver);
        var triangulation = new Triangulation(frame, answer, rig);
        var points = triangulation.Points();
        return frame with
        {
            Points = points,
            Objects = triangulation.Objects(points),
            ObjectCosts = answer.ObjectCosts,
        };
    }

    /// <summary>The median position, and the median distance from it. NaN is passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vec3 Centre, double Size) Extent(ReadOnlySpan<Vec3> positions)
    {
        int count = positions.Length;
        var scratch = new double[3 * count];
        for (int k = 0; k < count; k++)
            (scratch[k], scratch[count + k], scratch[2 * count + k]) = positions[k];
        var first = scratch.AsSpan(0, count);
        var centre = new Vec3(
            Numbers.Median(first),
            Numbers.Median(scratch.AsSpan(count, count)),
            Numbers.Median(scratch.AsSpan(2 * count))
        );
        for (int k = 0; k < count; k++)
            first[k] = (positions[k] - centre).Length;
        return (centre, Numbers.Median(first));
    }

    // Of the points that have their partners in the range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3 Centre, double Size) Extent(ReadOnlySpan<PointMatch> points, IndexRange partners)
    {
        var positions = GC.AllocateUninitializedArray<Vec3>(points.Length);
        int count = 0;
        foreach (ref readonly var point in points)
        {
            positions[count] = point.Position;
            count += point.Right >= partners.Start && point.Right < partners.End ? 1 : 0;
        }

        return Extent(positions.AsSpan(0, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PointMatch[] Points()
    {
        var points = new PointMatch[answer.Points.Length];
        for (int k = 0; k < points.Length; k++)
        {
            var match = PointLocation.Of(answer.Points[k], frame.Left, frame.Right, rig);
            double confidence = double.IsNaN(match.Confidence) ? Estimate.OfPoints(match) : match.Confidence;
            points[k] = match with { Confidence = Math.Clamp(confidence, 0, 1) };
        }

        return points;
    }

    // Points and objects are both in left order, so each object's points follow those of the one before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ObjectMatch[] Objects(PointMatch[] points)
    {
        var objects = new ObjectMatch[answer.Objects.Length];
        int first = 0;
        for (int k = 0; k < objects.Length; k++)
        {
            var (left, right, cost, given) = answer.Objects[k];
            var own = frame.Left.PointsOf(left);
            while (first < points.Length && points[first].Left < own.Start)
                first++;
            int end = first;
            while (end < points.Length && points[end].Left < own.End)
                end++;
            var (centre, size) = Extent(points.AsSpan(first..end), frame.Right.PointsOf(right));
            double confidence = double.IsNaN(given) ? Estimate.OfObjects(left, right) : given;
            objects[k] = new(left, right, cost, Math.Clamp(confidence, 0, 1), centre, size, Track: 0);
        }

        return objects;
    }
}
