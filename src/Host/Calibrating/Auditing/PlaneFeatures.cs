namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// What is compared of an object between two cameras: a few unit rays, in a frame whose x runs along the baseline. Two
/// rays of one point lie in one plane with that axis. Where equal ids are one landmark, the rays are those of some ids.
/// Otherwise they are the means of equal parts of the points, in the order of their planes.
/// </summary>
/// <param name="ids">Empty to use parts.</param>
internal sealed class PlaneFeatures(Id[] ids, int parts)
{
    public const int MostIds = 24;
    public const int MostParts = 4;

    // Fewer shared ids say nothing about an object's shape.
    private const int FewestShared = 3;

    public bool AreByIds => ids.Length > 0;

    /// <summary>
    /// The sine of the angle by which a ray misses the other's epipolar plane, times the rays' sines with the baseline.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cross(in Vec3 own, in Vec3 other) => own.Y * other.Z - own.Z * other.Y;

    /// <summary>How two objects miss each other's planes, in radians. It is infinite if they cannot be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Misfit Compare(Vec3[] own, Vec3[] other)
    {
        double sum = 0;
        double squaredSines = 0;
        double agreement = 0;
        int count = 0;
        for (int k = 0; k < own.Length; k++)
        {
            double cross = Cross(own[k], other[k]);
            if (double.IsNaN(cross))
                continue;
            sum += cross;
            squaredSines += 2 - own[k].X * own[k].X - other[k].X * other[k].X;
            agreement += own[k].Y * other[k].Y + own[k].Z * other[k].Z;
            count++;
        }

        if (count < Math.Min(FewestShared, own.Length) || !(agreement > 0))
            return new(double.PositiveInfinity, double.PositiveInfinity, Scale: 1);
        double deviations = 0;
        for (int k = 0; k < own.Length; k++)
            deviations += double.MaxNumber(0, Math.Abs(Cross(own[k], other[k]) - sum / count));
        double scale = 1 / Math.Sqrt(squaredSines / (2 * count));
        return new(scale * Math.Abs(sum) / count, scale * deviations / count, scale);
    }

    /// <summary>For each object. A ray is NaN where the object lacks its id.</summary>
    /// <param name="toBaseline">From the camera's frame.</param>
    public Vec3[][] Of(CameraView view, Mat3 toBaseline)
    {
        var features = new Vec3[view.Objects.Count][];
        for (int k = 0; k < features.Length; k++)
            features[k] = AreByIds ? OfIds(view, k, toBaseline) : OfParts(view, k, toBaseline);
        return features;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vec3[] OfIds(CameraView view, int owner, in Mat3 toBaseline)
    {
        var points = view.Objects[owner].Points.Span;
        var rays = new Vec3[ids.Length];
        for (int k = 0; k < rays.Length; k++)
        {
            int point = IdSearch.IndexOf(points, ids[k]);
            rays[k] =
                point < 0 ? Vec3.Nowhere : (toBaseline * view.Ray(view.PointsOf(owner).Start + point)).Normalized();
        }

        return rays;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vec3[] OfParts(CameraView view, int owner, in Mat3 toBaseline)
    {
        var (start, count) = view.PointsOf(owner);
        var middle = toBaseline * LiftedObject.MeanRay(view, owner);
        var rays = new Vec3[count];
        var tangents = new double[count];
        for (int k = 0; k < count; k++)
        {
            rays[k] = toBaseline * view.Ray(start + k);
            tangents[k] = Cross(middle, rays[k]) / (middle.Y * rays[k].Y + middle.Z * rays[k].Z);
        }

        Array.Sort(tangents, rays);

        // Each point is counted as often as there are parts, so that the parts are equal whatever the count.
        var means = new Vec3[parts];
        for (int copy = 0; copy < parts * count; copy++)
            means[copy / count] += rays[copy / parts];
        for (int part = 0; part < parts; part++)
            means[part] = means[part].Normalized();
        return means;
    }
}

/// <param name="Shift">The size of the mean residual.</param>
/// <param name="Spread">The mean distance of the residuals from that.</param>
/// <param name="Scale">The factor from <see cref="PlaneFeatures.Cross"/> to radians.</param>
internal readonly record struct Misfit(double Shift, double Spread, double Scale);
