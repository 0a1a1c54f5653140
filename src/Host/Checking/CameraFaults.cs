namespace HotPot.Host.Checking;

/// <summary>A camera that does not fit the others.</summary>
internal sealed record CameraFault(int View, string Problem);

/// <summary>Tells, among three or more cameras, the one at fault.</summary>
internal static class CameraFaults
{
    // Cameras of one rig differ in noise by up to about this factor, and none is faulted for a pixel or two.
    private const double MostNoiseRatio = 2.2;
    private const double HarmlessPixels = 2;

    // Of the usual camera's share of objects in groups.
    private const double LeastGrouped = 0.4;

    // In a sound set-up, the usual camera has more of its objects in groups.
    private const double FewestGrouped = 0.3;

    public static double ShareGrouped(Figures counts, Camera camera) =>
        counts[Figure.GroupedObjectsIn(camera.Name)] / counts[Figure.ObjectsIn(camera.Name)];

    /// <summary>What is implausible in the whole set-up, or null.</summary>
    public static string? Symptom(CameraRig rig, Figures counts)
    {
        double usual = Robust.Median(rig.Cameras.Select(camera => ShareGrouped(counts, camera)));
        if (double.IsNaN(usual))
            return "No frame has landmarks";
        return usual < FewestGrouped ? $"The usual camera has only {usual:P0} of its objects in groups" : null;
    }

    /// <param name="noise">Each camera's, in pixels.</param>
    public static IEnumerable<CameraFault> Of(CameraRig rig, Figures counts, IReadOnlyList<double> noise)
    {
        var cameras = rig.Cameras;
        double usualShare = Robust.Median(cameras.Select(camera => ShareGrouped(counts, camera)));
        foreach (var (view, camera) in cameras.Index())
        {
            var others = Enumerable.Range(0, cameras.Count).Where(other => other != view);

            // The lower median of the others' noise in some unit, in this camera's pixels.
            double Usual(Func<Camera, double> eachPixel) =>
                Robust.Middles([.. others.Select(other => noise[other] * eachPixel(cameras[other]))]).Lower
                / eachPixel(camera);
            double pixels = Usual(_ => 1);

            // Noise is partly in pixels and partly in the scene, where a near or sharp camera magnifies it.
            double usual = Math.Sqrt(pixels * Usual(own => MeanDistance(counts, own) / own.FocalLength));
            double share = ShareGrouped(counts, camera);
            if (share < LeastGrouped * usualShare)
                yield return new(
                    view,
                    $"The camera '{camera.Name}' fits none of the others: "
                        + $"{share:P0} of its objects are in groups, against {usualShare:P0}"
                );
            else if (noise[view] > Math.Max(HarmlessPixels, MostNoiseRatio * usual))
                yield return new(
                    view,
                    $"The camera '{camera.Name}' is {noise[view]:0.#} px off, "
                        + $"against {usual:0.#} expected from the others, and counts less"
                );
        }
    }

    private static double MeanDistance(Figures counts, Camera camera) =>
        counts[Figure.DistanceSumFrom(camera.Name)] / counts[Figure.GroupedObjectsIn(camera.Name)];
}
