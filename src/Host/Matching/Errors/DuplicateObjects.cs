namespace HotPot.Host.Matching.Errors;

/// <summary>Finds the objects that a detector has reported twice in one image.</summary>
internal static class DuplicateObjects
{
    /// <summary>
    /// Fewer points coincide by chance, where one object is behind another. <see cref="DuplicatePoints"/> judges those.
    /// </summary>
    public const int FewestPoints = 3;

    // Of so many points, this share must lie within so many deviations and radii of their namesakes.
    private const int PointsTried = 12;
    private const double LeastShare = 0.75;
    private const double MostDeviations = 4;
    private const double MostRadii = 0.25;

    /// <summary>For each view, the indices of those that repeat a surer or more complete one.</summary>
    public static List<int>[] In(IReadOnlyList<CameraView> views, ErrorModel model)
    {
        List<int>[] duplicates = [.. views.Select((seen, view) => In(seen, model.Detectors[view].Noise))];
        if (Array.TrueForAll(duplicates, own => own.Count == 0))
            return duplicates;

        // Where most cameras tell more objects apart, one may really be behind another.
        double[] distinct = [.. views.Zip(duplicates, (seen, own) => (double)seen.Objects.Count - own.Count)];
        double usual = Robust.Median(distinct);
        return [.. duplicates.Select((own, view) => distinct[view] < usual ? [] : own)];
    }

    /// <param name="noise">Of a point, in pixels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> In(CameraView view, double noise)
    {
        List<int> duplicates = [];
        var objects = view.Objects;
        for (int a = 0; a < objects.Count; a++)
        {
            for (int b = 0; b < a && objects[a].Points.Length >= FewestPoints; b++)
            {
                if (AreOne(objects[a], objects[b], noise))
                    duplicates.Add(SummedConfidence(objects[a]) > SummedConfidence(objects[b]) ? b : a);
            }
        }

        return duplicates;
    }

    private static double SummedConfidence(LandmarkSet set) =>
        set.Points.ToArray().Sum(point => double.IsNaN(point.Confidence) ? 1 : point.Confidence);

    // The radius is the costlier test, and so comes second.
    private static bool AreOne(LandmarkSet a, LandmarkSet b, double noise)
    {
        var (smaller, larger) = a.Points.Length <= b.Points.Length ? (a, b) : (b, a);
        return smaller.Points.Length >= FewestPoints
            && LieWithin(smaller, larger, MostDeviations * noise)
            && LieWithin(smaller, larger, MostRadii * Tally.Radius(larger));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool LieWithin(LandmarkSet smaller, LandmarkSet larger, double reach)
    {
        var points = smaller.Points.Span;
        var others = larger.Points.Span;
        int tried = Math.Min(points.Length, PointsTried);
        double missesLeft = (1 - LeastShare) * tried;
        for (int k = 0; k < tried && missesLeft >= 0; k++)
        {
            var point = points[k * points.Length / tried];
            int namesake = IdSearch.IndexOf(others, point.Id);
            missesLeft -= namesake >= 0 && point.Pixel.DistanceTo(others[namesake].Pixel) < reach ? 0 : 1;
        }

        return missesLeft >= 0;
    }
}
