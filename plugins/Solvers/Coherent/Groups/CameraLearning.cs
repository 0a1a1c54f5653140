using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Learns each camera's noise, and a small turn that corrects it, by turns: group the sample, and fit the cameras to
/// the groups. The noise starts low and grows until the groups hold all that belongs to them.
/// </summary>
/// <param name="radii">The usual radius of each view's objects.</param>
/// <param name="crowds">Each makes one of the sample's crowds under given cameras.</param>
internal sealed class CameraLearning(
    CameraRig rig,
    double[] radii,
    IReadOnlyList<Func<CameraModel[], Crowd>> crowds,
    int threads
)
{
    private const int MostRounds = 12;
    private const double Settled = 0.05;

    // In pixels, and in radii of an object: the first guess, and what exact data is taken to have.
    private const double FirstPixels = 1;
    private const double FirstRadii = 0.02;
    private const double LeastPixels = 0.05;

    // In radii, or in radians for single points: with more noise than this, strangers would fit.
    private const double MostRadii = 0.15;
    private const double MostRadians = 0.01;

    // A camera is judged by groups that admit this many times its noise. Otherwise the part of its image that fits best
    // would pass for all.
    private const double Leniency = 2;

    // What a group must admit lies in the tail, so the noise is taken from this quantile rather than from the median.
    private const double Tail = 0.8;

    // For a camera that is in no group yet.
    private const double Widening = 2.5;

    // In shares of that greatest noise: a camera that ends above the first is left out if the others then end below the
    // second.
    private const double Strained = 0.8;
    private const double Relaxed = 0.4;
    private const int MostSuspects = 3;

    // Or if their noise falls to this share.
    private const double Relief = 0.7;

    // Fewer rays leave a camera as it is. More than these of one group repeat each other.
    private const int LeastSights = 4;
    private const int LandmarksEachGroup = 24;

    // In radians: how far a camera is expected to be turned from its calibration.
    private const double UsualTurn = 0.02;

    public CameraModel[] Learn()
    {
        var cameras = LearnWithout([]);
        while (WithoutMisfit(cameras) is { } fewer)
            cameras = fewer;
        return cameras;
    }

    /// <summary>Where the sample's groups are.</summary>
    public List<Vec3> Positions(CameraModel[] cameras) =>
        [.. PointsOf(cameras).Select(sights => Meeting.Of(sights).Point).Where(point => point.IsFinite)];

    private double Pixel(int view) => 1 / rig.Cameras[view].FocalLength;

    private double MostNoise(int view) =>
        Math.Max(radii[view] > 0 ? MostRadii * radii[view] : MostRadians, 2 * FirstPixels * Pixel(view));

    // A camera that fits none widens until strangers do fit, and those then spoil the others' noise too.
    private CameraModel[]? WithoutMisfit(CameraModel[] cameras)
    {
        double Strain(CameraModel camera) => camera.Viewpoint.Noise / MostNoise(camera.Viewpoint.View);
        double UsualStrain(CameraModel[] own) =>
            Robust.Median(
                own.Where(camera => !camera.IsLeftOut && camera.UsualDistance > 0).Select(Strain).DefaultIfEmpty(1)
            );
        int[] leftOut = [.. rig.InNameOrder.Where(view => cameras[view].IsLeftOut)];
        var strained = rig
            .InNameOrder.Except(leftOut)
            .Where(view => Strain(cameras[view]) > Strained && cameras[view].UsualDistance > 0);
        var suspects = strained.OrderByDescending(view => Strain(cameras[view])).Take(MostSuspects);
        if (cameras.Length - leftOut.Length <= 2)
            return null;
        var best = suspects.Select(view => LearnWithout([.. leftOut, view])).MinBy(UsualStrain);
        return best is not null && UsualStrain(best) < Math.Max(Relaxed, Relief * UsualStrain(cameras)) ? best : null;
    }

    private CameraModel[] LearnWithout(int[] leftOut)
    {
        double FirstNoise(int view) =>
            leftOut.Contains(view)
                ? double.PositiveInfinity
                : Math.Max(FirstPixels, FirstRadii * radii[view] / Pixel(view));
        CameraModel[] cameras =
        [
            .. Viewpoint.Of(rig, FirstNoise).Zip(radii, (viewpoint, radius) => new CameraModel(viewpoint, radius)),
        ];
        for (int round = 0; round < MostRounds; round++)
        {
            var lenient = Array.ConvertAll(cameras, camera => camera.WithNoise(Leniency * camera.Viewpoint.Noise));
            var points = PointsOf(lenient);
            double[] noises = CameraNoise.Improve(points, [.. lenient.Select(camera => camera.Viewpoint.Noise)], Tail);
            var byView = SeenByEach(points);
            var before = cameras;
            cameras =
            [
                .. before.Select(
                    (camera, view) => camera.IsLeftOut ? camera : Refitted(camera, noises[view], [.. byView[view]])
                ),
            ];
            var ratios = cameras.Zip(before, (now, last) => now.Viewpoint.Noise / last.Viewpoint.Noise);
            if (!ratios.Any(ratio => Math.Abs(ratio - 1) > Settled))
                break;
        }

        return cameras;
    }

    private CameraModel Refitted(CameraModel camera, double noise, List<(Sight Sight, Vec3 Point)> seen)
    {
        var viewpoint = camera.Viewpoint;
        double Bounded(double value) =>
            Math.Clamp(value, LeastPixels * Pixel(viewpoint.View), MostNoise(viewpoint.View));
        if (seen.Count < LeastSights || !double.IsFinite(noise))
            return camera.WithNoise(Bounded(Widening * viewpoint.Noise));
        return camera with
        {
            Viewpoint = viewpoint with { Noise = Bounded(noise), ToWorld = TurnOf(seen) * viewpoint.ToWorld },
            UsualDistance = Robust.Median(
                seen.Select(own => (own.Point - viewpoint.Origin).Length).Where(double.IsFinite)
            ),
        };
    }

    // Chance makes far more pairs than larger groups, so those are preferred where they are many.
    private List<Sight[]> PointsOf(CameraModel[] cameras)
    {
        var found = new List<Sight[]>[crowds.Count];
        Threads.For(crowds.Count, threads, k =>
        {
            var crowd = crowds[k](cameras);
            found[k] = [.. Packing.Solve(crowd).SelectMany(party => SightsOf(crowd, party).Take(LandmarksEachGroup))];
        });
        List<Sight[]> points = [.. found.SelectMany(own => own)];
        static Dictionary<int, int> CountByView(IEnumerable<Sight[]> points) =>
            points.SelectMany(sights => sights).CountBy(sight => sight.View).ToDictionary();
        var inLarger = CountByView(points.Where(sights => sights.Length > 2));
        var inAny = CountByView(points);
        bool NeedsPairs(Sight sight) => 4 * inLarger.GetValueOrDefault(sight.View) < inAny[sight.View];
        return points.FindAll(sights => sights.Length > 2 || sights.Any(NeedsPairs));
    }

    private static IEnumerable<Sight[]> SightsOf(Crowd crowd, Party party)
    {
        var members = Array.ConvertAll(party.Members, member => crowd.Members[member]);
        var (start, count) = crowd.LandmarksOf(party.Members);
        Sight[] SightsOn(int landmark) =>
            [.. members.Where(member => member.Has(landmark)).Select(member => member.SightOf(landmark))];
        return Enumerable.Range(start, count).Select(SightsOn).Where(sights => sights.Length > 1);
    }

    private static ILookup<int, (Sight Sight, Vec3 Point)> SeenByEach(List<Sight[]> points)
    {
        var met = points.Select(sights => (Sights: sights, Meeting.Of(sights).Point));
        return met.SelectMany(own => own.Sights, (own, sight) => (sight, own.Point)).ToLookup(seen => seen.sight.View);
    }

    // The small rotation δ that minimises Σ w |u − d − δ × d|², with u towards the point and Cauchy's weights.
    private static Mat3 TurnOf(List<(Sight Sight, Vec3 Point)> seen)
    {
        const double Prior = 1 / (UsualTurn * UsualTurn);
        var normal = new Mat3(new(Prior, 0, 0), new(0, Prior, 0), new(0, 0, Prior));
        Vec3 target = default;
        foreach (var (sight, point) in seen.Where(own => double.IsFinite(own.Sight.MissOf(own.Point))))
        {
            var d = sight.Direction;
            double weight = 1 / (sight.Noise * sight.Noise * (1 + Math.Pow(sight.MissOf(point) / 2, 2)));
            Vec3 Row(Vec3 axis) => weight * (axis - axis.Dot(d) * d);
            normal = new(
                normal.Row0 + Row(Mat3.Identity.Row0),
                normal.Row1 + Row(Mat3.Identity.Row1),
                normal.Row2 + Row(Mat3.Identity.Row2)
            );
            target += weight * d.Cross((point - sight.Origin).Normalized());
        }

        return Mat3.FromRodrigues(normal.Inverse() * target);
    }
}
