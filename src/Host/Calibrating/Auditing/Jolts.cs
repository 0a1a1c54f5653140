namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// Finds the frames at which a camera's whole image jumps. That shows which camera was knocked, and also the part of
/// its turn that runs along the epipolar lines.
/// </summary>
internal static class Jolts
{
    // In radians; and in the displacements of the frames nearby, as in their scatter among the points.
    private const double LeastAngle = 0.004;
    private const double LeastRatio = 4;

    // Frames on either side.
    private const int Reach = 3;

    private const int MostJolts = 4;
    private const int MostPoints = 100;
    private const int Rounds = 4;

    /// <summary>
    /// The largest, each with its first frame and the rotation that turns its rays back, in the camera's frame.
    /// </summary>
    public static IEnumerable<(long Frame, Mat3 Rotation)> In(SampledView view)
    {
        double[] sizes = [.. view.Frames.Select(frame => frame.Displacement.Common)];
        bool IsJolt(int k)
        {
            if (
                !(sizes[k] > LeastAngle)
                || view.PositionOf(view.Frames[k].Number) != view.PositionOf(view.Frames[k - 1].Number) + 1
            )
                return false;
            if (sizes[k] < LeastRatio * view.Frames[k].Displacement.Scatter)
                return false;
            var nearby = Enumerable
                .Range(k - Reach, 2 * Reach + 1)
                .Where(other => other != k && other >= 0 && other < sizes.Length);
            return sizes[k] > LeastRatio * Robust.Median(nearby.Select(other => sizes[other]));
        }

        var largest = Enumerable.Range(0, sizes.Length).Where(IsJolt).OrderByDescending(k => sizes[k]).Take(MostJolts);

        // The objects go on moving meanwhile, as they do just before and after.
        Mat3 RotationAt(int k)
        {
            var around = ((int[])[k - 1, k + 1])
                .Where(other => other < sizes.Length && sizes[other] < sizes[k] / 2)
                .ToList();
            var ofObjects = around.Aggregate(default(Vec3), (sum, other) =>
                sum + RotationInto(view.Frames[other]) / around.Count
            );
            return Mat3.FromRodrigues(ofObjects - RotationInto(view.Frames[k]));
        }

        return largest.Select(k => (view.Frames[k].Number, RotationAt(k)));
    }

    // A small rotation ω moves the ray (x, y, 1) by (−xy, 1 + x², −y) · ω and (−1 − y², xy, x) · ω.
    private static Vec3 RotationInto(SampledFrame frame)
    {
        var displacements = frame.Motion!.Displacements();
        List<RegressionRow> rows = [];
        foreach (
            int point in Enumerable
                .Range(0, displacements.Length)
                .Where(point => displacements[point].IsFinite)
                .ToList()
                .Spread(MostPoints)
        )
        {
            var (x, y, _) = frame.Previous!.View.Ray(point);
            rows.Add(new([-x * y, 1 + x * x, -y], displacements[point].X, Unit: 1, Weight: 1));
            rows.Add(new([-1 - y * y, x * y, x], displacements[point].Y, Unit: 1, Weight: 1));
        }

        double[] vector = RobustRegression.Fit(rows, RigTuning.Default.UsualRotationError, Rounds);
        return new(vector[0], vector[1], vector[2]);
    }
}
