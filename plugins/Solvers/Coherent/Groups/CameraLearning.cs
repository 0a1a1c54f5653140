using HotPot.Rays;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Learns each camera's noise, and a small turn that corrects it, by turns: group the sample, and fit the cameras to
/// the groups. The noise starts low and grows until the groups hold all that belongs to them.
/// </summary>
internal static class CameraLearning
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

    // For a camera that is in no group yet.
    private const double Widening = 2.5;

    // A camera that ends at the greatest noise, and this many times that of the usual camera, fits none.
    private const double Unfit = 4;

    // Fewer rays leave a camera as it is. More than these of one group repeat each other.
    private const int LeastSights = 4;
    private const int LandmarksEachGroup = 24;

    // In radians: how far a camera is expected to be turned from its calibration.
    private const double UsualTurn = 0.02;

    /// <param name="radii">The usual radius of each view's objects.</param>
    /// <param name="crowds">Each makes one of the sample's crowds under given cameras.</param>
    public static CameraModel[] Learn(
        CameraRig rig,
        double[] radii,
        IReadOnlyList<Func<CameraModel[], Crowd>> crowds,
        int threads
    )
    {
        double Pixel(int view) => 1 / rig.Cameras[view].FocalLength;
        double Most(int view) =>
            Math.Max(radii[view] > 0 ? MostRadii * radii[view] : MostRadians, 2 * FirstPixels * Pixel(view));
        var viewpoints = Viewpoint.Of(rig, view => Math.Max(FirstPixels, FirstRadii * radii[view] / Pixel(view)));
        CameraModel[] cameras = [.. viewpoints.Zip(radii, (viewpoint, radius) => new CameraModel(viewpoint, radius))];
        for (int round = 0; round < MostRounds; round++)
        {
            var points = PointsOf(crowds, cameras, threads);
            double[] before = Array.ConvertAll(cameras, camera => camera.Viewpoint.Noise);
            double[] noises = CameraNoise.Improve(points, before);
            var byView = SeenByEach(points);
            foreach (var (view, camera) in cameras.Index().ToList())
            {
                bool isSeen = byView[view].Count() >= LeastSights && double.IsFinite(noises[view]);
                double noise = Math.Clamp(
                    isSeen ? noises[view] : Widening * before[view],
                    LeastPixels * Pixel(view),
                    Most(view)
                );
                var turn = isSeen ? TurnOf([.. byView[view]]) : Mat3.Identity;
                cameras[view] = camera with
                {
                    Viewpoint = camera.Viewpoint with { Noise = noise, ToWorld = turn * camera.Viewpoint.ToWorld },
                };
            }

            if (cameras.Zip(before).All(step => Math.Abs(step.First.Viewpoint.Noise / step.Second - 1) < Settled))
                break;
        }

        double usual = Robust.Median(cameras.Select((camera, view) => camera.Viewpoint.Noise / Most(view)));
        var seen = SeenByEach(PointsOf(crowds, cameras, threads));
        bool FitsNone(int view) => cameras[view].Viewpoint.Noise >= Most(view) && Unfit * usual < 1 && seen[view].Any();
        return
        [
            .. cameras.Select(
                (camera, view) =>
                    FitsNone(view)
                        ? camera with
                        {
                            Viewpoint = camera.Viewpoint with { Noise = double.PositiveInfinity },
                        }
                        : camera
            ),
        ];
    }

    // Chance makes far more pairs than larger groups, so those are preferred where they are many.
    private static List<Sight[]> PointsOf(
        IReadOnlyList<Func<CameraModel[], Crowd>> crowds,
        CameraModel[] cameras,
        int threads
    )
    {
        var found = new List<Sight[]>[crowds.Count];
        Threads.For(crowds.Count, threads, k =>
        {
            var crowd = crowds[k](cameras);
            found[k] = [.. Packing.Solve(crowd).SelectMany(party => SightsOf(crowd, party).Take(LandmarksEachGroup))];
        });
        List<Sight[]> points = [.. found.SelectMany(own => own)];
        var inLarger = points
            .Where(sights => sights.Length > 2)
            .SelectMany(sights => sights)
            .CountBy(sight => sight.View)
            .ToDictionary();
        var inAny = points.SelectMany(sights => sights).CountBy(sight => sight.View).ToDictionary();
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
            double weight = 1 / (sight.Noise * sight.Noise + Math.Pow(sight.MissOf(point) / 2, 2));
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
