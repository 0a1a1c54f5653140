using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;
using MathNet.Numerics.Statistics;

namespace HotPot.Host.Checking;

/// <param name="IsDistinct">It fits clearly better than most other offsets.</param>
/// <param name="BeatsCurrent">It fits clearly better than the offset in use.</param>
internal readonly record struct OffsetEstimate(double Offset, bool IsDistinct, bool BeatsCurrent);

/// <summary>
/// Finds the offset between the cameras' clocks: at the right one, moving objects lie in the same epipolar planes. All
/// offsets are ranked by the objects' bands of planes, and the best few again by the transport cost of their points.
/// </summary>
internal sealed class OffsetSearch
{
    private const int FramesRead = 3000;
    private const int Range = 300;
    private const int CoarseFrames = 400;
    private const int Finalists = 7;
    private const int FinePairs = 150;
    private const int FinePoints = 60_000;

    private readonly OpenRecording recording;
    private readonly Dictionary<long, EpipolarPlanes.Band[]> leftBands,
        rightBands;
    private readonly double pointsEachFrame;

    private OffsetSearch(OpenRecording recording, CancellationToken cancel)
    {
        var geometry = recording.Geometry;
        long points = 0;
        Dictionary<long, EpipolarPlanes.Band[]> Bands(LandmarkSource source, bool isLeft) =>
            source
                .Read([.. source.Stamps.Take(FramesRead).Select(stamp => stamp.Number)])
                .ToDictionary(
                    frame => frame.Number,
                    frame =>
                    {
                        cancel.ThrowIfCancellationRequested();
                        var view = isLeft ? geometry.LeftView(frame) : geometry.RightView(frame);
                        points += view.Count;
                        return Enumerable
                            .Range(0, view.Objects.Count)
                            .Select(new EpipolarPlanes(geometry.Rig, view, isLeft).BandOf)
                            .ToArray();
                    }
                );
        this.recording = recording;
        leftBands = Bands(recording.Left, isLeft: true);
        rightBands = Bands(recording.Right, isLeft: false);
        pointsEachFrame = 1.0 + points / leftBands.Count;
    }

    public static OffsetEstimate Run(
        OpenRecording recording,
        PluginCatalogue plugins,
        double current,
        CancellationToken cancel
    )
    {
        var search = new OffsetSearch(recording, cancel);
        var pairing = recording.Pairing;
        var offsets = Enumerable
            .Range(-Range, 2 * Range + 1)
            .SelectMany(k => (double[])[current + k * pairing.Step, pairing.StartOffset + k * pairing.Step]);
        var tried = offsets
            .DistinctBy(offset => Math.Round(offset / pairing.Step))
            .Select(offset => (Offset: offset, Pairs: search.UsablePairs(offset)))
            .ToList();
        int overlap = tried.Max(entry => entry.Pairs.Count);
        var ranked = tried
            .Where(entry => entry.Pairs.Count > 0 && 2 * entry.Pairs.Count >= overlap)
            .Select(entry => (entry.Offset, Score: search.BandScore(entry.Pairs)))
            .OrderBy(entry => (entry.Score, Math.Abs(entry.Offset - current)))
            .ToList();
        if (ranked.Count == 0)
            return new(current, false, false);

        var matcher = new FrameMatcher(recording.Geometry.Rig, Settings.None.With("solver", "hot"), plugins, _ => { });
        var finalists = ranked.Take(Finalists).Select(entry => entry.Offset).Append(current).Distinct();
        var costs = search.PointScores([.. finalists], matcher, cancel);
        double best = costs
            .Where(entry => entry.Value.Count > 0 && ranked.Exists(other => other.Offset == entry.Key))
            .MinBy(entry => entry.Value.Values.Average())
            .Key;
        bool distinct = ranked[0].Score < ranked[ranked.Count / 2].Score - 0.15;
        return new(
            best,
            distinct,
            best != current && (costs[current].Count == 0 || (distinct && IsClearlyBelow(costs[best], costs[current])))
        );
    }

    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int count) =>
        items.Count <= count
            ? items
            : Enumerable.Range(0, count).Select(k => items[(int)((k + 0.5) * items.Count / count)]);

    // By a tenth, and by three standard errors over the left frames that both have.
    private static bool IsClearlyBelow(Dictionary<long, double> best, Dictionary<long, double> current)
    {
        double[] gains = [.. best.Keys.Intersect(current.Keys).Select(frame => current[frame] - best[frame])];
        return gains.Length < 3
            ? current.Values.Average() - best.Values.Average() > 1
            : gains.Mean() > Math.Max(0.1, 3 * gains.StandardDeviation() / Math.Sqrt(gains.Length));
    }

    private List<FramePair> UsablePairs(double offset) =>
        recording
            .Pairing.Pairs(offset, FramesRead)
            .FindAll(pair => leftBands[pair.Left].Length > 0 && rightBands.GetValueOrDefault(pair.Right)?.Length > 0);

    // Logarithms keep an object that only one camera sees from deciding the mean.
    private double BandScore(List<FramePair> pairs) =>
        Spread(pairs, CoarseFrames)
            .Average(pair =>
            {
                var few = leftBands[pair.Left];
                var many = rightBands[pair.Right];
                if (few.Length > many.Length)
                    (few, many) = (many, few);
                return few.Average(band => Math.Log(many.Min(band.DistanceTo) + 0.02 * band.Spread + 1e-6));
            });

    private Dictionary<double, Dictionary<long, double>> PointScores(
        double[] offsets,
        FrameMatcher matcher,
        CancellationToken cancel
    )
    {
        var pairs = offsets.ToDictionary(offset => offset, UsablePairs);
        int count = (int)Math.Clamp(FinePoints / pointsEachFrame, 20, FinePairs);

        // The same left frames for all, as far as they have them.
        var shared = Spread(pairs[offsets[0]], count).Select(pair => pair.Left).ToHashSet();
        foreach (double offset in offsets)
            pairs[offset] =
                pairs[offset].FindAll(pair => shared.Contains(pair.Left)) is var same && 2 * same.Count >= shared.Count
                    ? same
                    : [.. Spread(pairs[offset], count)];
        Dictionary<long, SourceFrame> Read(LandmarkSource source, Func<FramePair, long> side) =>
            source
                .Read([.. pairs.Values.SelectMany(list => list).Select(side).Distinct().Order()])
                .ToDictionary(frame => frame.Number);
        var left = Read(recording.Left, pair => pair.Left);
        var right = Read(recording.Right, pair => pair.Right);
        double least = 1e-9 * recording.Geometry.Rig.Baseline;
        return pairs.ToDictionary(
            entry => entry.Key,
            entry =>
                entry.Value.ToDictionary(
                    pair => pair.Left,
                    pair =>
                    {
                        cancel.ThrowIfCancellationRequested();
                        return matcher
                            .Solve(recording.Geometry.Undistort(new(left[pair.Left], right[pair.Right])))
                            .Objects!.Average(objects => Math.Log(objects.Cost + least));
                    }
                )
        );
    }
}
