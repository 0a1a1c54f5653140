using HotPot.Host.Inputs;
using MathNet.Numerics.Statistics;

namespace HotPot.Host.Running;

/// <param name="IsDistinct">It fits clearly better than most other offsets.</param>
internal readonly record struct OffsetEstimate(double Offset, bool IsDistinct)
{
    /// <summary>It fits clearly better than the offset in use.</summary>
    public bool FitsBetter { get; init; }

    /// <summary>It is not clearly worse, and at the offset in use most frames fall between the other view's.</summary>
    public bool PairsMore { get; init; }
}

/// <summary>
/// Finds the offset between two cameras' clocks: at the right one, moving objects lie in the same epipolar planes.
/// </summary>
internal static class OffsetSearch
{
    // Frames either way.
    private const int Range = 300;

    // In scores: by how much the best offset must beat the median one, and the one in use.
    private const double DistinctGain = 0.15;
    private const double LeastGain = 0.1;

    // A gain must also be so many standard errors or, where two offsets share too few frames to tell, a factor of e.
    private const double LeastErrors = 2;
    private const int FewestSharedFrames = 10;
    private const double GainWithoutSharedFrames = 1;

    public static OffsetEstimate Run(OpenRecording recording, CancellationToken cancel)
    {
        double current = recording.Offset;
        var scores = new OffsetScores(recording, cancel);
        var ranked = Rank(recording, scores, cancel);
        if (ranked.Count == 0)
            return new(current, IsDistinct: false);

        // A few frames can fit by chance, so an offset needs half of the best overlap.
        int overlap = ranked.Max(entry => entry.Pairs);
        var best = ranked.First(entry => 2 * entry.Pairs >= overlap);
        bool isDistinct = best.Score < ranked[ranked.Count / 2].Score - DistinctGain;

        double SpanAt(double offset) => recording.Pairing.CommonSpan(OffsetScores.OtherView, offset);
        var atBest = scores.PairsAt(best.Offset);
        var atCurrent = scores.PairsAt(current);
        if (atCurrent.Count == 0)
            return new(best.Offset, isDistinct) { PairsMore = true };
        var (gain, clearGain) = Compare(atBest, atCurrent, scores);

        // A camera that started late also pairs few frames, but all that it could.
        double pairable = atBest.Count * SpanAt(current) / SpanAt(best.Offset);
        return new(best.Offset, isDistinct)
        {
            FitsBetter = isDistinct && gain > clearGain,
            PairsMore = isDistinct && gain > -clearGain && 2 * atCurrent.Count < pairable,
        };
    }

    // The offsets that pair any frames, around the one in use and around that of the two starts; the best first.
    private static List<Scored> Rank(OpenRecording recording, OffsetScores scores, CancellationToken cancel)
    {
        double current = recording.Offset;
        double step = recording.Pairing.Step;
        IEnumerable<double> Around(double middle) =>
            Enumerable.Range(-Range, 2 * Range + 1).Select(k => middle + k * step);
        Scored Score(double offset)
        {
            var pairs = scores.PairsAt(offset);
            return new(offset, pairs.Count, scores.MeanOf(pairs));
        }

        double ofStarts = recording.Pairing.StartOffset(OffsetScores.OtherView);
        var offsets = Around(current).Concat(Around(ofStarts));
        var distinct = offsets.DistinctBy(offset => Math.Round((offset - current) / step));
        var scored = distinct.MapInParallel(Score, TaskScheduler.Default, cancel).Where(entry => entry.Pairs > 0);
        return [.. scored.OrderBy(entry => (entry.Score, Math.Abs(entry.Offset - current)))];
    }

    // How much better the first pairs fit, frame by frame as far as both have them, and how much would be clear.
    private static (double Gain, double Clear) Compare(List<FramePair> own, List<FramePair> rival, OffsetScores scores)
    {
        double Gain(FramePair ours, FramePair theirs) => scores.Of(theirs) - scores.Of(ours);
        double[] gains = [.. own.Join(rival, pair => pair.First, pair => pair.First, Gain)];
        if (gains.Length < FewestSharedFrames)
            return (scores.MeanOf(rival) - scores.MeanOf(own), GainWithoutSharedFrames);
        double standardError = gains.StandardDeviation() / Math.Sqrt(gains.Length);
        return (gains.Mean(), Math.Max(LeastGain, LeastErrors * standardError));
    }

    private sealed record Scored(double Offset, int Pairs, double Score);
}
