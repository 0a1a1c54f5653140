namespace HotPot.Lifting;

/// <summary>One object as a rig's left camera sees it densely, and its right one sparsely.</summary>
internal sealed record Sighting(CameraView DenseView, int DenseObject, CameraView SparseView, int SparseObject)
{
    // Fewer points are no surface to lie on. The greatest counts bound the time.
    private const int LeastDense = 50;
    private const int MostDense = 2500;
    private const int MostSparse = 200;
    private const int MostSightings = 96;

    // The share of the landmarks' variance that may lie between sightings, from pose and noise. Shuffled ids have all
    // of it.
    private const double MostUnsteadiness = 0.6;

    public LandmarkSet Dense => DenseView.Objects[DenseObject];

    public LandmarkSet Sparse => SparseView.Objects[SparseObject];

    /// <summary>Those with the most usual dense ids, if these and the sparse ones last; else none.</summary>
    public static List<Sighting> Usable(StereoRig rig, IEnumerable<Sighting> all)
    {
        var unlike = all.Where(seen => seen.IsDenseAndSparse() && seen.RoughDistance(rig) > 0);
        var usual = unlike.GroupBy(seen => seen.Dense.Points.Length).MaxBy(kind => kind.Count())?.ToList();
        if (usual is null)
            return [];
        var same = usual.FindAll(seen => IdsOf(seen.Dense).SequenceEqual(IdsOf(usual[0].Dense)));
        int stride = 1 + (same.Count - 1) / MostSightings;
        List<Sighting> kept = [.. same.Where((_, k) => k % stride == 0)];
        bool idsLast =
            2 * same.Count > usual.Count
            && IsSteady(kept.Select(seen => seen.Dense))
            && IsSteady(kept.Select(seen => seen.Sparse));
        return idsLast && SparseIds(kept).Length <= MostSparse ? kept : [];
    }

    public static Id[] SparseIds(List<Sighting> sightings) =>
        [.. sightings.SelectMany(seen => IdsOf(seen.Sparse)).Distinct().Order()];

    public bool IsDenseAndSparse() =>
        Dense.Points.Length is >= LeastDense and <= MostDense
        && Sparse.Points.Length > 1
        && 2 * Sparse.Points.Length <= Dense.Points.Length;

    /// <summary>Where the two objects' mean rays meet.</summary>
    public double RoughDistance(StereoRig rig) =>
        rig.Triangulate(LiftedObject.MeanRay(DenseView, DenseObject), LiftedObject.MeanRay(SparseView, SparseObject)).Z;

    private static IEnumerable<Id> IdsOf(LandmarkSet set) =>
        Enumerable.Range(0, set.Points.Length).Select(k => set.Points.Span[k].Id);

    // With each object centred and of unit size, 1 − the mean square of each id's mean place is the variance between
    // them.
    private static bool IsSteady(IEnumerable<LandmarkSet> objects)
    {
        Dictionary<Id, (Spot Sum, int Count)> places = [];
        int sightings = 0;
        foreach (var points in objects.Select(set => set.Points.ToArray()))
        {
            var middle = new Pixel(points.Average(point => point.X), points.Average(point => point.Y));
            double size = Math.Sqrt(points.Average(point => Math.Pow(point.Pixel.DistanceTo(middle), 2)));
            sightings++;
            foreach (var point in points)
            {
                var (sum, count) = places.GetValueOrDefault(point.Id);
                places[point.Id] = (sum + 1 / size * new Spot(point.X - middle.X, point.Y - middle.Y), count + 1);
            }
        }

        double total = places.Values.Sum(place => place.Count);
        double between = total - places.Values.Sum(place => place.Sum.Squared / place.Count);
        return sightings == 1 || between < MostUnsteadiness * (total - places.Count);
    }
}
