using MathNet.Numerics.Statistics;

namespace HotPot.Host.Matching.Errors;

/// <summary>Marks the points that a solver had better do without.</summary>
internal static class Doubts
{
    // While nothing is known, a point is passed over under this share of the confidence that its landmark has at best.
    private const double LeastShare = 0.25;
    private const int BestPercentile = 90;

    /// <summary>
    /// For the solver to learn from. Leaving out points that are good costs it only some of its sample.
    /// </summary>
    public static List<RigFrame> BeforeLearning(List<RigFrame> frames)
    {
        if (frames.Count == 0)
            return frames;
        Dictionary<Id, double> LeastIn(int view)
        {
            var objects = frames.SelectMany(frame => frame.Views[view].Objects).Where(set => set.Points.Length > 1);
            var points = objects.SelectMany(set => set.Points.ToArray()).Where(point => point.Confidence >= 0);
            var byLandmark = points.GroupBy(point => point.Id, point => point.Confidence);
            return byLandmark.ToDictionary(own => own.Key, own => LeastShare * own.Percentile(BestPercentile));
        }

        var least = frames[0].Views.Select((_, view) => LeastIn(view)).ToList();
        CameraView Marked(CameraView seen, int view)
        {
            bool IsDoubted(int point) =>
                seen[point].Confidence < least[view].GetValueOrDefault(seen[point].Id, double.NaN);
            return least[view].Count == 0
                ? seen
                : seen.WithDoubts([.. Enumerable.Range(0, seen.Count).Select(IsDoubted)]);
        }

        return frames.ConvertAll(frame => frame with { Views = [.. frame.Views.Select(Marked)] });
    }

    /// <summary>
    /// The points whose confidence has proved them wrong more often than right, and those of duplicated detections.
    /// </summary>
    public static RigFrame Mark(RigFrame frame, ErrorModel model)
    {
        var duplicates = model.IdsLast ? DuplicateObjects.In(frame.Views, model) : null;
        CameraView MarkedAt(CameraView seen, int view) => Marked(seen, model.Detectors[view], duplicates?[view] ?? []);
        return frame with { Views = [.. frame.Views.Select(MarkedAt)] };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CameraView Marked(CameraView view, DetectorErrors detector, List<int> duplicates)
    {
        var doubts = new bool[view.Count];
        double least = detector.DoubtedBelow;
        for (int point = 0; point < doubts.Length && double.IsFinite(least); point++)
            doubts[point] = view[point].Confidence < least;
        foreach (var (start, count) in duplicates.Select(view.PointsOf))
            doubts.AsSpan(start, count).Fill(true);

        return doubts.Contains(true) ? view.WithDoubts(doubts) : view;
    }
}
