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
