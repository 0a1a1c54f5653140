using HotPot.Host.Computing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Plugins;
using HotPot.Host.Settings;
using MathNet.Numerics.Statistics;
using BandsByFrame = System.Collections.Generic.Dictionary<long, HotPot.Host.Matching.EpipolarPlanes.Band[]>;
using CostsByFrame = System.Collections.Generic.Dictionary<long, double>;

namespace HotPot.Host.Running;

/// <param name="IsDistinct">It fits clearly better than most other offsets.</param>
/// <param name="BeatsCurrent">It fits clearly better than the offset in use.</param>
internal readonly record struct OffsetEstimate(double Offset, bool IsDistinct, bool BeatsCurrent);

/// <summary>
/// Finds the offset between two cameras' clocks: at the right one, moving objects lie in the same epipolar planes. All
/// offsets are ranked by the objects' bands of planes, and the best few again by the transport cost of their points.
/// Scores are logarithms, which keep an object that only one camera sees from deciding a mean.
/// </summary>
internal sealed class OffsetSearch
{
    private const int FirstView = 0;
    private const int OtherView = 1;

    // How much is looked at: frames read, offsets either way, and frames, offsets and points in each of the two passes.
    private const int FramesRead = 3000;
    private const int Range = 300;
    private const int CoarseFrames = 400;
    private const int Finalists = 7;
    private const int FewestFinePairs = 20;
    private const int MostFinePairs = 150;
    private const int FinePoints = 60_000;

    // In scores: by how much the best offset must beat the median one, and the one in use.
    private const double DistinctGain = 0.15;
    private const double LeastGain = 0.1;

    private readonly OpenRecording recording;
    private readonly CancellationToken cancel;
    private readonly BandsByFrame firstBands;
    private readonly BandsByFrame otherBands;
    private long pointsRead;

    private OffsetSearch(OpenRecording recording, CancellationToken cancel)
    {
        this.recording = recording;
        this.cancel = cancel;
        firstBands = ReadBands(FirstView);
        otherBands = ReadBands(OtherView);
    }

    public static OffsetEstimate Run(OpenRecording recording, PluginCatalogue plugins, CancellationToken cancel)
    {
        double current = recording.Offset;
        var search = new OffsetSearch(recording, cancel);
        var ranked = search.RankByBands(current);
        if (ranked.Count == 0)
            return new(current, IsDistinct: false, BeatsCurrent: false);

        double[] finalists = [.. ranked.Take(Finalists).Select(entry => entry.Offset).Append(current).Distinct()];
        var costs = search.PointCosts(finalists, plugins);
        var eligible = finalists.Where(offset =>
            costs[offset].Count > 0 && ranked.Exists(entry => entry.Offset == offset)
        );
        double best = eligible.MinBy(offset => costs[offset].Values.Average());
        bool isDistinct = ranked[0].Score < ranked[ranked.Count / 2].Score - DistinctGain;
        bool isBetter = costs[current].Count == 0 || (isDistinct && IsClearlyBelow(costs[best], costs[current]));
        return new(best, isDistinct, BeatsCurrent: best != current && isBetter);
    }

    // Also by three standard errors, over the frames that both have; without enough of those, by a factor of e.
    private static bool IsClearlyBelow(CostsByFrame best, CostsByFrame current)
    {
        double[] gains = [.. best.Keys.Intersect(current.Keys).Select(frame => current[frame] - best[frame])];
        if (gains.Length < 3)
            return current.Values.Average() - best.Values.Average() > 1;
        return gains.Mean() > Math.Max(LeastGain, 3 * gains.StandardDeviation() / Math.Sqrt(gains.Length));
    }

    private BandsByFrame ReadBands(int view)
    {
        var source = recording.Views[view].Source;
        BandsByFrame bands = [];
        foreach (var frame in source.Read([.. source.Numbers.Take(FramesRead)]))
        {
            cancel.ThrowIfCancellationRequested();
            var seen = recording.Geometry.Undistort(view, frame);
            pointsRead += seen.Count;
            bands[frame.Number] = new EpipolarPlanes(recording.Geometry.Rig, seen, isLeft: view == FirstView).Bands();
        }

        return bands;
    }

    // Around the offset in use and around that of the two starts. An offset needs half of the best overlap.
    private List<(double Offset, double Score)> RankByBands(double current)
    {
        double step = recording.Pairing.Step;
        double ofStarts = recording.Pairing.StartOffset(OtherView);
        var steps = Enumerable.Range(-Range, 2 * Range + 1);
        var around = steps.SelectMany(k => (double[])[current + k * step, ofStarts + k * step]);
        var offsets = around.DistinctBy(offset => Math.Round(offset / step));
        var tried = offsets.Select(offset => (Offset: offset, Pairs: UsablePairs(offset))).ToList();

        int overlap = tried.Max(entry => entry.Pairs.Count);
        var overlapping = tried.Where(entry => entry.Pairs.Count > 0 && 2 * entry.Pairs.Count >= overlap);
        var scored = overlapping.Select(entry =>
            (entry.Offset, Score: entry.Pairs.Spread(CoarseFrames).Average(BandScore))
        );
        return [.. scored.OrderBy(entry => (entry.Score, Math.Abs(entry.Offset - current)))];
    }

    private List<FramePair> UsablePairs(double offset)
    {
        bool HasObjects(FramePair pair) =>
            firstBands[pair.First].Length > 0 && otherBands.GetValueOrDefault(pair.Other)?.Length > 0;
        return recording.Pairing.Pairs(OtherView, offset, FramesRead).FindAll(HasObjects);
    }

    // The two small terms keep the logarithm of an exact fit finite.
    private double BandScore(FramePair pair)
    {
        var few = firstBands[pair.First];
        var many = otherBands[pair.Other];
        if (few.Length > many.Length)
            (few, many) = (many, few);
        return few.Average(band => Math.Log(many.Min(band.DistanceTo) + 0.02 * band.Spread + 1e-6));
    }

    private Dictionary<double, CostsByFrame> PointCosts(double[] offsets, PluginCatalogue plugins)
    {
        var pairs = FinePairs(offsets);
        var allPairs = pairs.Values.SelectMany(list => list).ToList();
        var first = ReadFrames(FirstView, allPairs.Select(pair => pair.First));
        var other = ReadFrames(OtherView, allPairs.Select(pair => pair.Other));
        var geometry = recording.Geometry;
        var matcher = new FrameMatcher(
            geometry.Rig,
            Method.Of(SettingTexts.None.With(KnownSettings.Solver, "hot"), plugins)
        );
        double least = 1e-9 * geometry.Rig.Baseline;
        double Cost(FramePair pair)
        {
            cancel.ThrowIfCancellationRequested();
            var frame = geometry.UndistortPair(new([first[pair.First], other[pair.Other]]));
            return matcher.Solve(frame).Objects!.Average(objects => Math.Log(objects.Cost + least));
        }

        return offsets.ToDictionary(offset => offset, offset => pairs[offset].ToDictionary(pair => pair.First, Cost));
    }

    // The same frames of the first view for all offsets, as far as they have them.
    private Dictionary<double, List<FramePair>> FinePairs(double[] offsets)
    {
        double pointsEachFrame = 1.0 + pointsRead / firstBands.Count;
        int count = (int)Math.Clamp(FinePoints / pointsEachFrame, FewestFinePairs, MostFinePairs);
        var shared = UsablePairs(offsets[0]).Spread(count).Select(pair => pair.First).ToHashSet();
        List<FramePair> Choose(double offset)
        {
            var usable = UsablePairs(offset);
            var same = usable.FindAll(pair => shared.Contains(pair.First));
            return 2 * same.Count >= shared.Count ? same : [.. usable.Spread(count)];
        }

        return offsets.ToDictionary(offset => offset, Choose);
    }

    private Dictionary<long, SourceFrame> ReadFrames(int view, IEnumerable<long> numbers) =>
        recording.Views[view].Source.Read([.. numbers.Distinct().Order()]).ToDictionary(frame => frame.Number);
}
