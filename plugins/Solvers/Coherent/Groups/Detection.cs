namespace HotPot.Solvers.Coherent.Groups;

/// <summary>An object of one view, with its rays in the world under the numbers of the recording's landmarks.</summary>
internal sealed class Detection
{
    private readonly Vec3[] directions;
    private readonly int firstLandmark;

    // From the first landmark that it has to the last: the index of its point in the view.
    private readonly int[] points;

    /// <param name="index">What the caller knows it by.</param>
    /// <param name="landmarks">For each point of the range; negative for one that is no known landmark.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Detection(CameraModel camera, CameraView view, int index, IndexRange range, ReadOnlySpan<int> landmarks)
    {
        View = camera.BackProjection.View;
        Origin = camera.BackProjection.Origin;
        Index = index;
        Crowding = camera.Crowding;
        (Noise, SceneNoise) = camera.NoiseFor(RadiusOf(view, range));
        firstLandmark = int.MaxValue;
        int end = 0;
        foreach (int landmark in landmarks)
        {
            firstLandmark = landmark < 0 ? firstLandmark : Math.Min(firstLandmark, landmark);
            end = Math.Max(end, landmark + 1);
        }

        points = new int[Math.Max(0, end - firstLandmark)];
        points.AsSpan().Fill(Group.Unseen);
        directions = new Vec3[points.Length];
        for (int k = 0; k < landmarks.Length; k++)
        {
            if (landmarks[k] < 0 || view.IsDoubted(range.Start + k))
                continue;
            points[landmarks[k] - firstLandmark] = range.Start + k;
            directions[landmarks[k] - firstLandmark] = camera.BackProjection.DirectionOf(view, range.Start + k);
        }
    }

    public int View { get; }

    public int Index { get; }

    public Vec3 Origin { get; }

    /// <inheritdoc cref="CameraModel.Crowding"/>
    public double Crowding { get; }

    /// <summary>In radians, on each axis.</summary>
    public double Noise { get; }

    /// <inheritdoc cref="Ray.SceneNoise"/>
    public double SceneNoise { get; }

    /// <summary>It has no landmark outside these.</summary>
    public IndexRange Landmarks => new(firstLandmark, points.Length);

    /// <summary>The root mean square distance of the points from their middle, in about radians.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double RadiusOf(CameraView view, IndexRange range)
    {
        Vec3 sum = default;
        double squares = 0;
        for (int point = range.Start; point < range.End; point++)
        {
            var offset = view.Ray(point) - view.Ray(range.Start);
            sum += offset;
            squares += offset.Dot(offset);
        }

        return Math.Sqrt(Math.Max(0, squares - sum.Dot(sum) / range.Count) / range.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PointOf(int landmark) =>
        (uint)(landmark - firstLandmark) < (uint)points.Length ? points[landmark - firstLandmark] : Group.Unseen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int landmark) => PointOf(landmark) != Group.Unseen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 DirectionOf(int landmark) => directions[landmark - firstLandmark];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ray RayOf(int landmark) => new(View, Origin, DirectionOf(landmark), Noise, SceneNoise);
}
