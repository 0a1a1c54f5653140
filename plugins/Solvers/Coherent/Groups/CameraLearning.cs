namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Learns each camera's noise, and a small rotation that corrects it, by alternation: group the sample, and fit the
/// cameras to the groups. The noise starts low and grows until the groups hold all that belongs to them.
/// </summary>
/// <param name="radii">The usual radius of each view's objects.</param>
/// <param name="graphs">Each makes one of the sample's graphs under given cameras.</param>
internal sealed class CameraLearning(
    CameraRig rig,
    double[] radii,
    IReadOnlyList<Func<CameraModel[], AssociationGraph>> graphs,
    int threads
)
{
    private readonly GroupTuning tuning = Tuning.Groups;

    /// <summary>The same graphs with one view's objects from other moments; null where there are none such.</summary>
    public Func<int, IReadOnlyList<Func<CameraModel[], AssociationGraph>>>? Decoys { get; init; }

    public CameraModel[] Learn()
    {
        var cameras = LearnWithout([]);
        while (WithoutWorstCamera(cameras) is { } fewer)
            cameras = fewer;
        return cameras;
    }

    /// <summary>Where the sample's groups are.</summary>
    public List<Vec3> Positions(CameraModel[] cameras) =>
        [.. Grouped(cameras).Points.Select(rays => Triangulation.Weighted(rays).Point).Where(point => point.IsFinite)];

    private double Pixel(int view) => 1 / rig.Cameras[view].FocalLength;

    private double MostNoise(int view)
    {
        double most = radii[view] > 0 ? tuning.MostNoiseInRadii * radii[view] : tuning.MostNoiseInRadians;
        return Math.Max(most, 2 * tuning.FirstNoise * Pixel(view));
    }

    // Its noise as a share of the most that it may have; NaN for one that is in no group.
    private double NoiseShare(CameraModel camera) =>
        camera is { IsLeftOut: false, UsualDistance: > 0 } ? camera.Noise / MostNoise(camera.View) : double.NaN;

    // A camera that fits none widens until false groups do fit, and those then spoil the others' noise too.
    private CameraModel[]? WithoutWorstCamera(CameraModel[] cameras)
    {
        double MedianShare(CameraModel[] own) => double.MinNumber(1, Robust.Median(own.Select(NoiseShare)));
        int[] leftOut = [.. rig.InNameOrder.Where(view => cameras[view].IsLeftOut)];
        if (cameras.Length - leftOut.Length <= 2)
            return null;
        var noisy = rig.InNameOrder.Where(view => NoiseShare(cameras[view]) > tuning.SuspectShare);
        var suspects = noisy.OrderByDescending(view => NoiseShare(cameras[view])).Take(tuning.MostSuspects);
        var unproven = suspects.Where(view => !BeatsChance(view, cameras));
        var best = unproven.Select(view => LearnWithout([.. leftOut, view])).MinBy(MedianShare);
        double needed = Math.Max(tuning.SuspectShare / 2, tuning.LeastImprovement * MedianShare(cameras));
        return best is not null && MedianShare(best) < needed ? best : null;
    }

    // A camera that is merely noisy adds far more to the groups of its own moment than to those of another.
    private bool BeatsChance(int view, CameraModel[] cameras)
    {
        if (Decoys is null)
            return false;
        static double Total(IReadOnlyList<Func<CameraModel[], AssociationGraph>> of, CameraModel[] models)
        {
            var cliques = of.Spread(Tuning.Common.PointsSampled).SelectMany(graph => SetPacking.Solve(graph(models)));
            return cliques.Sum(clique => clique.LogRatio);
        }

        CameraModel[] others = [.. cameras];
        others[view] = cameras[view].WithNoise(double.PositiveInfinity);
        double without = Total(graphs, others);
        double gain = Total(graphs, cameras) - without;
        return gain > 0 && gain > Tuning.Tables.NoiseMargin * (Total(Decoys(view), cameras) - without);
    }

    private CameraModel[] LearnWithout(int[] leftOut)
    {
        var calibrated = BackProjection.Of(rig, view =>
            leftOut.Contains(view) ? double.PositiveInfinity : tuning.FirstNoise
        );
        CameraModel[] cameras = [.. calibrated.Zip(radii, (own, radius) => new CameraModel(own, radius))];
        for (int round = 0; round < tuning.MostRounds; round++)
        {
            var before = cameras;
            cameras = Refitted(before);
            if (!cameras.Zip(before).Any(own => Math.Abs(own.First.Noise / own.Second.Noise - 1) > tuning.Convergence))
                break;
        }

        return cameras;
    }

    private CameraModel[] Refitted(CameraModel[] cameras)
    {
        var (points, rivals) = Grouped(cameras);
        double[] noises = CameraNoise.Improve(points, [.. cameras.Select(camera => camera.Noise)], tuning.TailQuantile);
        var rotations = RotationRefinement.Fit(points, cameras.Length, steps: 1);
        var distances = DistancesFromEach(points);

        // A camera that is in no group yet doubles its noise.
        CameraModel Refit(CameraModel camera, int view)
        {
            double Bounded(double noise) => Math.Clamp(noise, Tolerances.Exact * Pixel(view), MostNoise(view));
            if (!double.IsFinite(noises[view]))
                return camera.IsLeftOut ? camera : camera.WithNoise(Bounded(2 * camera.Noise));
            var rotated = camera.BackProjection with { ToWorld = rotations[view] * camera.BackProjection.ToWorld };
            var refitted = camera with
            {
                BackProjection = rotated,
                UsualDistance = Robust.Median(distances[view]),
                Crowding = Crowding.Improved(camera, rivals[view]),
            };
            return refitted.WithNoise(Bounded(noises[view]));
        }

        return [.. cameras.Select(Refit)];
    }

    // Chance makes far more pairs than larger groups, so those are preferred where they are many.
    private (List<Ray[]> Points, ILookup<int, double> Rivals) Grouped(CameraModel[] cameras)
    {
        var rivals = new List<(int View, double Odds)>[graphs.Count];
        var found = new List<Ray[]>[graphs.Count];
        Threads.For(graphs.Count, threads, k =>
        {
            var graph = graphs[k](cameras);
            var cliques = SetPacking.Solve(graph);
            rivals[k] = Crowding.RivalsIn(graph, cliques);
            found[k] = [.. cliques.SelectMany(clique => RaysOf(graph, clique).Take(tuning.LandmarksCompared))];
        });
        List<Ray[]> points = [.. found.SelectMany(own => own)];
        static Dictionary<int, int> CountByView(IEnumerable<Ray[]> points) =>
            points.SelectMany(rays => rays).CountBy(ray => ray.View).ToDictionary();
        var inLarger = CountByView(points.Where(rays => rays.Length > 2));
        var inAny = CountByView(points);
        bool NeedsPairs(Ray ray) => 4 * inLarger.GetValueOrDefault(ray.View) < inAny[ray.View];
        var byView = rivals.SelectMany(own => own).ToLookup(own => own.View, own => own.Odds);
        return (points.FindAll(rays => rays.Length > 2 || rays.Any(NeedsPairs)), byView);
    }

    private static IEnumerable<Ray[]> RaysOf(AssociationGraph graph, Clique clique)
    {
        var members = Array.ConvertAll(clique.Members, member => graph.Members[member]);
        var (start, count) = graph.LandmarksOf(clique.Members);
        Ray[] RaysOn(int landmark) =>
            [.. members.Where(member => member.Has(landmark)).Select(member => member.RayOf(landmark))];
        return Enumerable.Range(start, count).Select(RaysOn).Where(rays => rays.Length > 1);
    }

    private static ILookup<int, double> DistancesFromEach(List<Ray[]> points)
    {
        var located = points.Select(rays => (Rays: rays, Triangulation.Weighted(rays).Point));
        var distances = located.SelectMany(own => own.Rays, (own, ray) => (ray.View, (own.Point - ray.Origin).Length));
        return distances.ToLookup(own => own.View, own => own.Length);
    }
}
