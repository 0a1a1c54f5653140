namespace HotPot.Host.Matching;

/// <summary>
/// The few figures of a frame that let a long run be drawn, searched and compared without its frames.
/// </summary>
internal static class FrameSummaries
{
    /// <summary>Without the costs of a two-camera solver, the reprojection error stands for the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FrameSummary Of(RigFrame frame)
    {
        CameraView[] views = [.. frame.Views];
        ulong[] cameras = Array.ConvertAll(views, view => Mix(1, Id.Parse(view.Camera.Name)));
        var errors = new double[frame.Landmarks.Length];
        double confidence = 0;
        ulong fingerprint = 0;
        for (int k = 0; k < errors.Length; k++)
        {
            ref readonly var landmark = ref frame.Landmarks[k];
            errors[k] = landmark.ReprojectionError;
            confidence += landmark.Confidence;
            fingerprint += Fingerprint(landmark.Points.Span, views, cameras);
        }

        double error = Robust.MedianInPlace(errors);
        double cost = frame.Costs is { } costs ? Robust.Median(costs.OfLandmarks) : error;
        return new(
            frame.Number,
            frame.Groups.Length,
            errors.Length,
            cost,
            confidence / errors.Length,
            error,
            frame.Failure is not null
        )
        {
            Fingerprint = fingerprint,
        };
    }

    public static Figures Medians(IReadOnlyList<FrameSummary> frames) =>
        new()
        {
            [Figure.MedianCost] = Robust.Median(frames.Select(frame => frame.Cost)),
            [Figure.MedianConfidence] = Robust.Median(frames.Select(frame => frame.Confidence)),
            [Figure.MedianReprojectionError] = Robust.Median(frames.Select(frame => frame.ReprojectionError)),
        };

    // It is compared with those of stored runs, in which two views go by their sides and more by their names.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fingerprint(ReadOnlySpan<int> points, CameraView[] views, ulong[] cameras)
    {
        if (views.Length == 2)
            return Mix(Mix(1, views[0], points[0]), views[1], points[1]);
        ulong sum = 0;
        for (int view = 0; view < views.Length; view++)
            sum += points[view] == Group.Unseen ? 0 : Mix(cameras[view], views[view], points[view]);
        return Mix(sum, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, CameraView view, int point) =>
        Mix(Mix(hash, view.Objects[view.ObjectOf(point)].Id), view[point].Id);

    // Stored, so it must be the same in every process and release, which GetHashCode is not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, Id id)
    {
        hash = (hash ^ (ulong)id.Number) * 0x9E3779B97F4A7C15;
        foreach (char c in id.Name.AsSpan())
            hash = (hash ^ c) * 0x100000001B3;
        return hash ^ (hash >> 29);
    }
}
