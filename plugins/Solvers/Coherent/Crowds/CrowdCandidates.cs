namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// Lists the groups that a crowd's free points could form. Two cameras' points on one epipolar plane are a seed, and
/// the other cameras are asked for a point where it would appear. A group's odds against its members being clutter are
/// </summary>
/// <summary>
/// n(X) · p^m · (1 − p)^(cameras that miss it) · √|2π Σ| · Π t(residual) / (clutter density), over its m members.
/// </summary>
internal sealed class CrowdCandidates
{
    private readonly CameraRig rig;
    private readonly CrowdModel model;
    private readonly IReadOnlyList<CameraView> views;

    private readonly Ray[][] rays;
    private readonly PointGrid?[] grids;
    private readonly Mat3[] toCameras;
    private readonly double pointsInVolume;

    // The powers of 1 − p.
    private readonly double[] missedBy;

    // For each view: p / (1 − p) · the peak of a residual's density / the clutter's density.
    private readonly double[] memberOdds;

    public CrowdCandidates(CameraRig rig, CrowdModel model, IReadOnlyList<CameraView> views)
    {
        this.rig = rig;
        this.model = model;
        this.views = views;

        rays =
        [
            .. views.Zip(model.Cameras, (view, camera) =>
                Enumerable.Range(0, view.Count).Select(point => camera.RayOf(view, point)).ToArray()
            ),
        ];
        grids = [.. views.Select(view => view.Count == 0 ? null : new PointGrid(view))];
        toCameras = Array.ConvertAll(model.Cameras, camera => camera.ToWorld.Transposed());
        pointsInVolume = views.Max(view => view.Count) * (1 - model.Clutter) / model.Detection;
        missedBy = [.. Enumerable.Range(0, views.Count + 1).Select(cameras => Math.Pow(1 - model.Detection, cameras))];
        double OddsOf(PointGrid? grid, BackProjection camera) =>
            model.Detection
            / (1 - model.Detection)
            / (2 * Math.PI * camera.Noise * camera.Noise * model.Clutter * grid?.Density ?? 0);
        memberOdds = [.. grids.Zip(model.Cameras, OddsOf)];
    }

    /// <param name="free">For each view, the points that may be used.</param>
    /// <param name="seeds">The pairs of views that give seeds.</param>
    /// <param name="mostMisses">Of the other cameras; null to list even pairs.</param>
    public CandidateGroups List(int[][] free, IEnumerable<(int Left, int Right)> seeds, int? mostMisses)
    {
        foreach (var (grid, points) in grids.Zip(free))
            grid?.Hold(points);
        var groups = new CandidateGroups([.. views.Select(view => view.Count)]);
        foreach (var (left, right) in seeds)
            AddSeeds(left, right, free, mostMisses, groups);
        return groups;
    }

    /// <summary>How many cameras have a position in their field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Witnesses(Vec3 position)
    {
        int count = 0;
        for (int view = 0; view < grids.Length; view++)
        {
            var (x, y, z) = toCameras[view] * (position - model.Cameras[view].Origin);
            count += z > 0 && grids[view]?.IsInField(x / z, y / z) == true ? 1 : 0;
        }

        return count;
    }

    // The angle of each free point's epipolar plane, and how much a pixel of noise changes that, in ascending order.
    private (double Angle, double Deviation, int Point)[] Planes(int view, int[] free, Mat3 toBaseline)
    {
        (double, double, int) PlaneOf(int point)
        {
            var (_, y, z) = toBaseline * rays[view][point].Direction;
            return (
                Math.Atan2(y, z),
                rays[view][point].Noise / Math.Max(double.Hypot(y, z), Tuning.Objects.UsualRange),
                point
            );
        }

        var planes = Array.ConvertAll<int, (double Angle, double Deviation, int Point)>(free, point => PlaneOf(point));
        Array.Sort(Array.ConvertAll(planes, plane => plane.Angle), planes);
        return planes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSeeds(int left, int right, int[][] free, int? mostMisses, CandidateGroups groups)
    {
        var toBaseline = rig.Pair(left, right).BaselineFrame * rig.Cameras[left].Pose!.Rotation;
        var lefts = Planes(left, free[left], toBaseline);
        var rights = Planes(right, free[right], toBaseline);
        double[] angles = Array.ConvertAll(rights, plane => plane.Angle);
        double widest = rights.Select(plane => plane.Deviation).DefaultIfEmpty().Max();
        double gate = Tuning.Common.Gate;
        Span<Ray> members = stackalloc Ray[views.Count];
        Span<int> points = stackalloc int[views.Count];
        foreach (var (angle, deviation, point) in lefts)
        {
            double reach = gate * double.Hypot(deviation, widest);
            int first = Array.BinarySearch(angles, angle - reach);
            for (int k = first < 0 ? ~first : first; k < angles.Length && angles[k] < angle + reach; k++)
            {
                double variance = deviation * deviation + rights[k].Deviation * rights[k].Deviation;
                if ((angles[k] - angle) * (angles[k] - angle) > gate * gate * variance)
                    continue;
                (members[0], members[1]) = (rays[left][point], rays[right][rights[k].Point]);
                if (mostMisses is { } most && !IsWitnessed(members[0], members[1], most))
                    continue;
                points.Fill(Group.Unseen);
                (points[left], points[right]) = (point, rights[k].Point);
                Grow(members, points, leastSize: mostMisses is null ? 2 : 3, groups);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(Span<Ray> members, Span<int> points, int leastSize, CandidateGroups groups)
    {
        int size = 2;
        var triangulation = Triangulation.Near(members[..size], model.Volume.Centre);
        var position = triangulation.Point;
        if (!model.Volume.Holds(position))
            return;
        double unseen = missedBy[Math.Max(size, Witnesses(position))];
        double odds = unseen * OddsOf(members[..size], triangulation);
        if (size >= leastSize)
            groups.Add(points, odds);
        double variance = triangulation.Covariance.Trace;
        for (int k = 0; k < points.Length; k++)
        {
            int view = rig.InNameOrder[k];
            int point = points[view] == Group.Unseen ? NearestTo(view, position, variance) : Group.Unseen;
            if (point == Group.Unseen)
                continue;
            members[size] = rays[view][point];
            triangulation = Triangulation.Near(members[..(size + 1)], position);
            double larger = unseen * OddsOf(members[..(size + 1)], triangulation);
            points[view] = point;
            groups.Add(points, larger);
            if (larger <= odds)
            {
                points[view] = Group.Unseen;
                continue;
            }

            odds = larger;
            position = triangulation.Point;
            variance = triangulation.Covariance.Trace;
            size++;
        }
    }

    // At a glance: whether at most so many of the other cameras have no point where two rays meet.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWitnessed(in Ray a, in Ray b, int mostMisses)
    {
        var normal = a.Direction.Cross(b.Direction);
        double squaredSine = normal.Dot(normal);
        double depth = (b.Origin - a.Origin).Cross(b.Direction).Dot(normal) / squaredSine;
        var position = a.Origin + depth * a.Direction;
        if (!(depth > 0 && model.Volume.Holds(position)))
            return false;
        double variance = (1 / a.WeightNear(position) + 1 / b.WeightNear(position)) / squaredSine;
        int misses = 0;
        for (int view = 0; view < grids.Length && misses <= mostMisses; view++)
            misses += view != a.View && view != b.View && NearestTo(view, position, variance) == Group.Unseen ? 1 : 0;
        return misses <= mostMisses;
    }

    /// <param name="variance">Of the position.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NearestTo(int view, Vec3 position, double variance)
    {
        var camera = model.Cameras[view];
        var (x, y, z) = toCameras[view] * (position - camera.Origin);
        if (z <= 0 || grids[view] is not { } grid)
            return Group.Unseen;
        return grid.Nearest(
            x / z,
            y / z,
            Tuning.Common.Gate * Math.Sqrt(camera.Noise * camera.Noise + variance / (2 * z * z))
        );
    }

    // t(z) = (1 + z² / 6)⁻⁴ is Student's density in the plane, with six degrees of freedom, over its peak.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OddsOf(ReadOnlySpan<Ray> members, in Triangulation triangulation)
    {
        const double Freedom = 6;
        var position = triangulation.Point;
        double odds =
            pointsInVolume
            * model.Volume.DensityAt(position)
            * Math.Sqrt(Math.Tau * Math.Tau * Math.Tau / triangulation.Determinant);
        foreach (ref readonly var ray in members)
        {
            double fall = 1 + ray.SquaredResidualOf(position) / Freedom;
            fall *= fall;
            odds *= (position - ray.Origin).Dot(ray.Direction) > 0 ? memberOdds[ray.View] / (fall * fall) : 0;
        }

        return odds;
    }
}
