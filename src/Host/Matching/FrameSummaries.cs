using System.Runtime.CompilerServices;
using HotPot.Host.Computing;
using HotPot.Host.Records;

namespace HotPot.Host.Matching;

/// <summary>
/// The few figures of a frame that let a long run be drawn, searched and compared without its frames.
/// </summary>
internal static class FrameSummaries
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FrameSummary Of(FrameResult frame)
    {
        if (frame.IsGrouped)
            return OfGroups(frame);
        var points = frame.Points as PointMatch[] ?? [.. frame.Points];
        var costs = new double[points.Length];
        var errors = new double[points.Length];
        double confidence = 0;
        ulong fingerprint = 0;
        for (int k = 0; k < points.Length; k++)
        {
            costs[k] = points[k].Cost;
            errors[k] = points[k].ReprojectionError;
            confidence += points[k].Confidence;
            var ids = frame.IdsOf(points[k]);
            fingerprint += Mix(Mix(Mix(Mix(1, ids.LeftObject), ids.LeftPoint), ids.RightObject), ids.RightPoint);
        }

        return new(
            frame.Frame,
            frame.Objects.Count,
            points.Length,
            Cost: Numbers.Median(costs.AsSpan()),
            Confidence: confidence / points.Length,
            ReprojectionError: Numbers.Median(errors.AsSpan()),
            Failed: frame.Failure is not null
        )
        {
            Fingerprint = fingerprint,
        };
    }

    public static Figures Medians(IReadOnlyList<FrameSummary> frames) =>
        new()
        {
            [Figure.MedianCost] = Numbers.Median(frames.Select(frame => frame.Cost)),
            [Figure.MedianConfidence] = Numbers.Median(frames.Select(frame => frame.Confidence)),
            [Figure.MedianReprojectionError] = Numbers.Median(frames.Select(frame => frame.ReprojectionError)),
        };

    // Groups have no cost between two points, so their reprojection error stands for it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FrameSummary OfGroups(FrameResult frame)
    {
        CameraView[] views = [.. frame.Views];
        ulong[] cameras = Array.ConvertAll(views, view => Mix(1, Id.Parse(view.Camera.Name)));
        List<double> errors = [];
        double confidence = 0;
        ulong fingerprint = 0;
        foreach (var group in frame.Groups)
        {
            for (int k = 0; k < group.Landmarks.Count; k++)
            {
                var landmark = group.Landmarks[k];
                errors.Add(landmark.ReprojectionError);
                confidence += landmark.Confidence;
                ulong sum = 0;
                for (int view = 0; view < views.Length; view++)
                {
                    if (landmark.Points.Span[view] is not Group.Unseen and var point)
                        sum += Mix(
                            Mix(cameras[view], views[view].Objects[group.Objects[view]].Id),
                            views[view][point].Id
                        );
                }

                fingerprint += Mix(sum, 0);
            }
        }

        double error = Numbers.Median(errors);
        return new(
            frame.Frame,
            frame.Groups.Count,
            errors.Count,
            Cost: error,
            confidence / errors.Count,
            error,
            frame.Failure is not null
        )
        {
            Fingerprint = fingerprint,
        };
    }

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
