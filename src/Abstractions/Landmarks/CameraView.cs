namespace HotPot;

/// <summary>One camera's side of a frame, undistorted. Points are indexed from 0 through all objects in turn.</summary>
public sealed class CameraView
{
    private readonly int[] owners;
    private readonly int[] starts;
    private Landmark[] landmarks;
    private double[] x;
    private double[] y;
    private bool[]? doubts;

    /// <summary>Points that the lens model cannot undistort, and objects without points, are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CameraView(Camera camera, IReadOnlyList<LandmarkSet> objects)
    {
        int total = 0;
        foreach (var set in objects)
            total += set.Points.Length;
        Camera = camera;
        landmarks = new Landmark[total];
        x = new double[total];
        y = new double[total];
        owners = new int[total];
        starts = new int[objects.Count + 1];
        var kept = new List<LandmarkSet>(objects.Count);
        int count = 0;
        foreach (var set in objects)
        {
            int start = count;
            foreach (ref readonly var landmark in set.Points.Span)
            {
                var ray = camera.Unproject(landmark.Pixel);
                if (!double.IsFinite(ray.X + ray.Y))
                    continue;
                landmarks[count] = landmark;
                x[count] = ray.X;
                y[count] = ray.Y;
                owners[count] = kept.Count;
                count++;
            }

            if (count == start)
                continue;
            kept.Add(new(set.Id, landmarks.AsMemory(start..count)));
            starts[kept.Count] = count;
        }

        Objects = kept;
        Count = count;
        Dropped = total - count;
    }

    public Camera Camera { get; }

    public IReadOnlyList<LandmarkSet> Objects { get; private set; }

    /// <summary>The number of points in all objects.</summary>
    public int Count { get; }

    /// <summary>The x of every point's ray (x, y, 1).</summary>
    public ReadOnlySpan<double> X => x.AsSpan(0, Count);

    /// <summary>The y of every point's ray (x, y, 1).</summary>
    public ReadOnlySpan<double> Y => y.AsSpan(0, Count);

    internal int Dropped { get; }

    internal bool HasDoubts => doubts is not null;

    /// <summary>The same points before any were moved.</summary>
    internal CameraView AsDetected
    {
        get => field ?? this;
        private set;
    }

    public Landmark this[int point] => landmarks[point];

    /// <summary>The point's ray (x, y, 1) in this camera's frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Ray(int point) => new(x[point], y[point], 1);

    /// <summary>The index in <see cref="Objects"/> of the point's object.</summary>
    public int ObjectOf(int point) => owners[point];

    public IndexRange PointsOf(int objectIndex) =>
        new(starts[objectIndex], starts[objectIndex + 1] - starts[objectIndex]);

    /// <summary>
    /// The point is likelier to be wrong than right, or repeats another object's. The default solver does without it.
    /// </summary>
    internal bool IsDoubted(int point) => doubts is not null && doubts[point];

    /// <summary>The same points, of which these are doubted.</summary>
    internal CameraView WithDoubts(bool[] doubted)
    {
        var copy = (CameraView)MemberwiseClone();
        copy.doubts = doubted;
        return copy;
    }

    /// <summary>The same points on other rays (x, y, 1), as at another moment or in a camera that is turned.</summary>
    internal CameraView Moved(Func<int, Vec3> rayOf)
    {
        var copy = (CameraView)MemberwiseClone();
        copy.AsDetected = AsDetected;
        copy.landmarks = new Landmark[Count];
        copy.x = new double[Count];
        copy.y = new double[Count];
        for (int point = 0; point < Count; point++)
        {
            var ray = rayOf(point);
            var pixel = Camera.Project(ray);
            copy.landmarks[point] = landmarks[point] with { X = pixel.X, Y = pixel.Y };
            copy.x[point] = ray.X / ray.Z;
            copy.y[point] = ray.Y / ray.Z;
        }

        copy.Objects =
        [
            .. Objects.Select((set, k) => set with { Points = copy.landmarks.AsMemory(starts[k]..starts[k + 1]) }),
        ];
        return copy;
    }

    /// <param name="rotation">Of the rays, in the camera's frame.</param>
    internal CameraView Turned(Mat3 rotation) =>
        rotation == Mat3.Identity ? this : Moved(point => rotation * Ray(point));
}

/// <summary>Consecutive indices.</summary>
public readonly record struct IndexRange(int Start, int Count)
{
    public int End => Start + Count;
}
