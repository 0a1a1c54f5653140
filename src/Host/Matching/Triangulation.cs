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

    // The median position of the points that have their partners in the range, and their median distance from it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3 Centre, double Size) Extent(ReadOnlySpan<PointMatch> points, IndexRange partners)
    {
        var scratch = new double[4 * points.Length];
        var xs = scratch.AsSpan(0, points.Length);
        var ys = scratch.AsSpan(points.Length, points.Length);
        var zs = scratch.AsSpan(2 * points.Length, points.Length);
        var distances = scratch.AsSpan(3 * points.Length);
        bool IsOwn(in PointMatch point) => point.Right >= partners.Start && point.Right < partners.End;

        // The median passes over NaN.
        var absent = new Vec3(double.NaN, double.NaN, double.NaN);
        for (int k = 0; k < points.Length; k++)
            (xs[k], ys[k], zs[k]) = IsOwn(points[k]) ? points[k].Position : absent;
        var centre = new Vec3(Numbers.Median(xs), Numbers.Median(ys), Numbers.Median(zs));
        for (int k = 0; k < points.Length; k++)
            distances[k] = IsOwn(points[k]) ? (points[k].Position - centre).Length : double.NaN;
        return (centre, Numbers.Median(distances));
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
