namespace HotPot.Host.Transfer;

/// <summary>Marks the landmarks that lie behind another object.</summary>
internal static class Covering
{
    /// <param name="objects">All that are placed in one image.</param>
    /// <param name="camera">That image's camera, in the left camera's frame.</param>
    public static void Mark(IEnumerable<PlacedLandmark[]> objects, Vec3 camera)
    {
        var patches = objects.Select(landmarks => new Patch(landmarks, camera));
        var nearestFirst = patches.OrderBy(patch => patch.Distance).ToList();
        foreach (var (k, patch) in nearestFirst.Index())
        {
            foreach (var front in nearestFirst[..k].Where(front => front.IsSurface && front.Overlaps(patch)))
                front.Cover(patch);
        }
    }

    private sealed class Patch
    {
        private readonly PlacedLandmark[] landmarks;
        private readonly Pixel least = new(double.PositiveInfinity, double.PositiveInfinity);
        private readonly Pixel most = new(double.NegativeInfinity, double.NegativeInfinity);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Patch(PlacedLandmark[] landmarks, Vec3 camera)
        {
            this.landmarks = landmarks;
            foreach (ref readonly var landmark in landmarks.AsSpan())
            {
                least = new(double.MinNumber(least.X, landmark.Target.X), double.MinNumber(least.Y, landmark.Target.Y));
                most = new(double.MaxNumber(most.X, landmark.Target.X), double.MaxNumber(most.Y, landmark.Target.Y));
                Distance += (landmark.Position - camera).Length / landmarks.Length;
            }
        }

        public double Distance { get; }

        public bool IsSurface => landmarks.Length >= SurfaceTuning.Default.LeastDense;

        private List<Pixel> Hull =>
            field ??= ConvexHull.Of(
                landmarks.Select(landmark => landmark.Target).Where(pixel => double.IsFinite(pixel.X))
            );

        public bool Overlaps(Patch other) =>
            least.X < other.most.X && other.least.X < most.X && least.Y < other.most.Y && other.least.Y < most.Y;

        public void Cover(Patch behind)
        {
            foreach (ref var landmark in behind.landmarks.AsSpan())
            {
                if (landmark.Visibility == LandmarkVisibility.Visible && ConvexHull.DepthIn(Hull, landmark.Target) > 0)
                    landmark = landmark with { Visibility = LandmarkVisibility.Covered };
            }
        }
    }
}
