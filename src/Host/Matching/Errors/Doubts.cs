namespace HotPot.Host.Matching.Errors;

/// <summary>Marks the points that a solver had better do without.</summary>
internal static class Doubts
{
    // While nothing is known, a point is passed over under this share of its landmark's median confidence.
    private const double LeastShare = 0.25;

    // Two detections of one object differ by up to so many deviations, and by no more than this share of its radius.
    private const double DuplicateDeviations = 4;
    private const double DuplicateRadii = 0.2;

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
            return points
                .GroupBy(point => point.Id, point => point.Confidence)
                .ToDictionary(own => own.Key, own => LeastShare * Robust.Median(own));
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
    public static RigFrame Mark(RigFrame frame, ErrorModel model) =>
        frame with
        {
            Views = [.. frame.Views.Zip(model.Detectors, (view, detector) => Marked(view, detector, model.IdsLast))],
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CameraView Marked(CameraView view, DetectorErrors detector, bool idsLast)
    {
        var doubts = new bool[view.Count];
        double least = detector.DoubtedBelow;
        for (int point = 0; point < doubts.Length && double.IsFinite(least); point++)
            doubts[point] = view[point].Confidence < least;
        for (int a = 0; a < view.Objects.Count && idsLast; a++)
        {
            for (int b = 0; b < a && view.Objects[a].Points.Length > 2; b++)
            {
                if (!AreOne(view.Objects[a], view.Objects[b], detector.Noise))
                    continue;
                var (start, count) = view.PointsOf(Worth(view.Objects[a]) > Worth(view.Objects[b]) ? b : a);
                doubts.AsSpan(start, count).Fill(true);
            }
        }

        return doubts.Contains(true) ? view.WithDoubts(doubts) : view;
    }

    private static double Worth(LandmarkSet set) =>
        set.Points.ToArray().Sum(point => double.IsNaN(point.Confidence) ? 1 : point.Confidence);

    // Most of the smaller one's points coincide with their namesakes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreOne(LandmarkSet a, LandmarkSet b, double noise)
    {
        var (smaller, larger) = a.Points.Length <= b.Points.Length ? (a, b) : (b, a);
        var points = smaller.Points.Span;
        var others = larger.Points.Span;
        int stride = 1 + points.Length / (int)ErrorTuning.PriorCount;
        int tried = (points.Length + stride - 1) / stride;
        double reach = DuplicateDeviations * noise;
        int apart = 0;
        double furthest = 0;
        for (int k = 0; k < points.Length && 4 * apart <= tried; k += stride)
        {
            int namesake = IdSearch.IndexOf(others, points[k].Id);
            double distance =
                namesake < 0 ? double.PositiveInfinity : points[k].Pixel.DistanceTo(others[namesake].Pixel);
            apart += distance < reach ? 0 : 1;
            furthest += distance < reach ? distance / tried : 0;
        }

        return points.Length > 2 && 4 * apart <= tried && furthest < DuplicateRadii * Tally.Radius(larger);
    }
}
