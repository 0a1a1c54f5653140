namespace HotPot.Geometry.Surfaces;

/// <summary>One object as a rig's left camera sees it densely, and its right one sparsely.</summary>
internal sealed record SurfaceObservation(
    CameraView DenseView,
    int DenseObject,
    CameraView SparseView,
    int SparseObject
)
{
    public LandmarkSet Dense => DenseView.Objects[DenseObject];

    public LandmarkSet Sparse => SparseView.Objects[SparseObject];

    /// <summary>Those with the most usual dense ids, if these and the sparse ones last; else none.</summary>
    public static List<SurfaceObservation> Usable(StereoRig rig, IEnumerable<SurfaceObservation> all)
    {
        var unlike = all.Where(seen => seen.IsDenseAndSparse() && seen.RoughDistance(rig) > 0);
        var usual = unlike.GroupBy(seen => seen.Dense.Points.Length).MaxBy(kind => kind.Count())?.ToList();
        if (usual is null)
            return [];
        var same = usual.FindAll(seen => IdsOf(seen.Dense).SequenceEqual(IdsOf(usual[0].Dense)));
        List<SurfaceObservation> kept = [.. same.Spread(SurfaceTuning.Default.MostObservations)];
        bool idsLast =
            2 * same.Count > usual.Count
            && IsSteady(kept.Select(seen => seen.Dense))
            && IsSteady(kept.Select(seen => seen.Sparse));
        return idsLast && SparseIds(kept).Length <= SurfaceTuning.Default.MostSparse ? kept : [];
    }

    public static Id[] SparseIds(List<SurfaceObservation> observations) =>
        [.. observations.SelectMany(seen => IdsOf(seen.Sparse)).Distinct().Order()];

    public bool IsDenseAndSparse() =>
        Dense.Points.Length >= SurfaceTuning.Default.LeastDense
        && Dense.Points.Length <= SurfaceTuning.Default.MostLandmarks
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
        Dictionary<Id, (EpipolarPoint Sum, int Count)> places = [];
        int observations = 0;
        foreach (var points in objects.Select(set => set.Points.ToArray()))
        {
            var middle = new Pixel(points.Average(point => point.X), points.Average(point => point.Y));
            double size = Math.Sqrt(points.Average(point => Math.Pow(point.Pixel.DistanceTo(middle), 2)));
            observations++;
            foreach (var point in points)
            {
                var (sum, count) = places.GetValueOrDefault(point.Id);
                places[point.Id] = (
                    sum + 1 / size * new EpipolarPoint(point.X - middle.X, point.Y - middle.Y),
                    count + 1
                );
            }
        }

        double total = places.Values.Sum(place => place.Count);
        double between = total - places.Values.Sum(place => place.Sum.Squared / place.Count);
        return observations == 1 || between < SurfaceTuning.Default.MostUnsteadiness * (total - places.Count);
    }
}
