namespace HotPot.Geometry.Association;

/// <summary>The displacements of an image's points.</summary>
/// <param name="Longest">Infinite if an object came or went.</param>
/// <param name="Common">The length of their median.</param>
/// <param name="Scatter">Their median distance from that.</param>
internal readonly record struct MotionSummary(double Longest, double Common, double Scatter);

/// <summary>
/// How the objects of one image move to another of the same camera. Displacements are those of the rays (x, y, 1).
/// </summary>
internal sealed class ImageMotion
{
    /// <summary>More objects are too many to compare with each other, and too alike.</summary>
    public const int MostObjects = 64;

    // In radii: how far an object may move, and how far a point may move apart from its object.
    private const double Gate = 2;
    private const double Reach = 0.5;

    // Where a smaller share of the points stay within that reach, their ids do not last.
    private const double LeastCoherence = 0.6;

    // A single point has no radius. Its successor must be this much nearer than any other.
    private const double LeastMargin = 2;

    private readonly CameraView from;
    private readonly CameraView to;
    private readonly Outline[] before;
    private readonly Outline[] after;

    public ImageMotion(CameraView from, CameraView to)
    {
        this.from = from;
        this.to = to;
        bool isCrowd = Math.Max(from.Objects.Count, to.Objects.Count) > MostObjects;
        before = isCrowd ? [] : OutlinesOf(from);
        after = isCrowd ? [] : OutlinesOf(to);
        Successors = NearestFirst.Match(before.Length, after.Length, Distance);
    }

    /// <summary>
    /// For each object, the index of that which continues it, or <see cref="Group.Unseen"/>. Empty for a crowd.
    /// </summary>
    public int[] Successors { get; }

    /// <summary>
    /// The first image, with its points this share of the way to the second. An object without a successor stays.
    /// </summary>
    public CameraView Interpolated(double share)
    {
        var displacements = Displacements();
        return from.Moved(point =>
            from.Ray(point) + share * (displacements[point].IsFinite ? displacements[point] : default)
        );
    }

    /// <summary>For each point of the first image; NaN where its object has no successor.</summary>
    public Vec3[] Displacements()
    {
        var displacements = new Vec3[from.Count];
        Array.Fill(displacements, Vec3.Nowhere);
        for (int own = 0; own < Successors.Length; own++)
        {
            if (Successors[own] != Group.Unseen)
                Displace(
                    own,
                    Successors[own],
                    displacements.AsSpan(from.PointsOf(own).Start, from.PointsOf(own).Count)
                );
        }

        return displacements;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MotionSummary Summary()
    {
        var displacements = Displacements();
        double squared = from.Count == 0 || from.Objects.Count != to.Objects.Count ? double.PositiveInfinity : 0;
        foreach (var displacement in displacements)
            squared = Math.Max(squared, displacement.Dot(displacement));
        var (median, scatter) = Robust.CentreAndSize([.. displacements.Spread(MostObjects)]);
        return new(double.MinNumber(Math.Sqrt(squared), double.PositiveInfinity), median.Length, scatter);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Outline[] OutlinesOf(CameraView view)
    {
        var outlines = new Outline[view.Objects.Count];
        for (int k = 0; k < outlines.Length; k++)
        {
            var (start, count) = view.PointsOf(k);
            var centre = LiftedObject.MeanRay(view, k);
            double squares = 0;
            for (int point = start; point < start + count; point++)
                squares += (view.Ray(point) - centre).Dot(view.Ray(point) - centre);
            outlines[k] = new(centre, Math.Sqrt(squares / count));
        }

        return outlines;
    }

    // In radii. Objects whose points keep their ids and their places come first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Distance(int own, int next)
    {
        double radius = Math.Max(before[own].Radius, after[next].Radius);
        double apart = (after[next].Centre - before[own].Centre).Length;
        if (radius == 0)
            return IsClearlyNearest(own, next, apart) ? apart : double.PositiveInfinity;
        if (apart > Gate * radius)
            return double.PositiveInfinity;
        var (whole, isCoherent) = Displace(own, next, new Vec3[from.PointsOf(own).Count]);
        return whole.Length / radius + (isCoherent ? 0 : Reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsClearlyNearest(int own, int next, double apart)
    {
        for (int other = 0; other < after.Length; other++)
        {
            if (other != next && (after[other].Centre - before[own].Centre).Length < LeastMargin * apart)
                return false;
        }

        return true;
    }

    // A point moves to its namesake if the ids last and that is near, and else with its object.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vec3 Whole, bool IsCoherent) Displace(int own, int next, Span<Vec3> displacements)
    {
        var points = from.Objects[own].Points.Span;
        var namesakes = to.Objects[next].Points.Span;
        Vec3 sum = default;
        int shared = 0;
        for (int k = 0; k < points.Length; k++)
        {
            int namesake = IdSearch.IndexOf(namesakes, points[k].Id);
            displacements[k] =
                namesake < 0
                    ? Vec3.Nowhere
                    : to.Ray(to.PointsOf(next).Start + namesake) - from.Ray(from.PointsOf(own).Start + k);
            sum += namesake < 0 ? default : displacements[k];
            shared += namesake < 0 ? 0 : 1;
        }

        var whole = shared > 0 ? sum / shared : after[next].Centre - before[own].Centre;
        double reach = Reach * before[own].Radius;
        int near = 0;
        foreach (ref var displacement in displacements)
        {
            bool isNear = (displacement - whole).Dot(displacement - whole) <= reach * reach;
            near += isNear ? 1 : 0;
            displacement = isNear ? displacement : whole;
        }

        if (near > LeastCoherence * shared)
            return (whole, IsCoherent: true);
        displacements.Fill(after[next].Centre - before[own].Centre);
        return (displacements[0], IsCoherent: false);
    }

    private readonly record struct Outline(Vec3 Centre, double Radius);
}
