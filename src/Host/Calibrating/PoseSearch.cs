using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <summary>
/// Places cameras whose poses are not known. The best link gives the first two. Each further camera hangs on a placed
/// one by the best link that is left, at the scale of the points that both links have.
/// </summary>
internal sealed class PoseSearch
{
    private const int FramesSampled = 60;
    private const int MostPoints = 1500;

    // A camera is tried with so many of those before and after it, by name.
    private const int Neighbours = 4;

    // Under this share of its possible support, a link may be chance.
    private const double LeastShare = 0.15;

    // Where objects have few points, a link needs so many times the support that it has between different moments.
    private const double LeastAdvantage = 2;

    private readonly CameraEstimate?[] placed;

    // The sightings of the point that each view's point of each frame shows.
    private readonly Dictionary<(int View, int Frame, int Point), List<Sighting>> tracks = [];

    private PoseSearch(int views) => placed = new CameraEstimate?[views];

    /// <summary>Null for one that no link reaches.</summary>
    public IReadOnlyList<CameraEstimate?> Cameras => placed;

    public List<Sighting[]> Points =>
        [.. tracks.Values.Distinct().ToList().Spread(MostPoints).Select(track => track.ToArray())];

    /// <param name="areTracks">The sample is of <see cref="PointTracks"/>.</param>
    public static PoseSearch Run(
        CameraRig rig,
        IReadOnlyList<RigFrame> sample,
        bool areTracks,
        TaskScheduler scheduler,
        CancellationToken cancel
    )
    {
        RigFrame[] frames = [.. sample.Spread(FramesSampled)];
        var order = rig.InNameOrder;
        IEnumerable<int> Earlier(int k) =>
            Enumerable.Range(0, k).Where(j => Math.Min(k - j, order.Count - k + j) <= Neighbours);
        var pairs = Enumerable.Range(0, order.Count).SelectMany(Earlier, (k, j) => (Left: order[j], Right: order[k]));
        var links = pairs
            .MapInParallel(pair => SoundLink(frames, pair.Left, pair.Right, areTracks), scheduler, cancel)
            .OfType<ViewLink>();
        var bestFirst = links.OrderByDescending(link => link.Support * link.Share).ToList();

        var search = new PoseSearch(order.Count);
        search.placed[bestFirst.FirstOrDefault()?.Left ?? order[0]] = new(Mat3.Identity, default);
        while (bestFirst.Find(search.LeadsOn) is { } next)
        {
            bestFirst.Remove(next);
            search.Add(next);
        }

        return search;
    }

    // Null for one that may be chance, or that does not fix a pose.
    private static ViewLink? SoundLink(RigFrame[] frames, int left, int right, bool areTracks)
    {
        var link = ViewLink.Best(frames, left, right, areTracks);
        bool isSupported = link.Share > LeastShare && link.Points.Count > 2 * EpipolarFit.FewestPairs;
        if (!isSupported || EpipolarFit.IsDegenerate(link.Points.ConvertAll(own => own.Rays)))
            return null;
        if (!areTracks && link.PointsEachPair >= EpipolarFit.FewestPairs)
            return link;

        RigFrame[] shuffled = [.. frames];
        new Random(0).Shuffle(shuffled);
        RigFrame Decoy(RigFrame own, RigFrame other) => new(own.Number, [own.Views[left], other.Views[right]]);
        var decoy = ViewLink.Best([.. frames.Zip(shuffled, Decoy)], left: 0, right: 1, areTracks);
        return link.Support > LeastAdvantage * decoy.Support ? link : null;
    }

    private static Sighting SightingOf(int view, Vec3 ray) => new(view, ray.X, ray.Y);

    // The linear fit is only a start. The first camera stands at the origin, and the second at the distance 1.
    private static CameraEstimate[] PairOf(List<LinkedPoints> points)
    {
        var right = EpipolarFit.RightCameraOf(points.ConvertAll(own => own.Rays));
        List<Sighting[]> sightings = [.. points.Spread(MostPoints / Neighbours).Select(SightingsOf)];
        var pair = new AdjustedRig(sightings, [new(Mat3.Identity, default), right], CameraPrior.LensesOnly).Cameras;
        return
        [
            new(Mat3.Identity, default),
            new(pair[1].Rotation * pair[0].Rotation.Transposed(), pair[0].InOwnFrame(pair[1].Centre).Normalized()),
        ];
    }

    private static Sighting[] SightingsOf(LinkedPoints own) =>
        [SightingOf(0, own.Rays.Left), SightingOf(1, own.Rays.Right)];

    private bool LeadsOn(ViewLink link) => placed[link.Left] is null != placed[link.Right] is null;

    private void Add(ViewLink link)
    {
        bool isLeftPlaced = placed[link.Left] is not null;
        var (known, added) = isLeftPlaced ? (link.Left, link.Right) : (link.Right, link.Left);
        static LinkedPoints Reversed(LinkedPoints own) =>
            new(own.Frame, own.Right, own.Left, new(own.Rays.Right, own.Rays.Left));
        var points = isLeftPlaced ? link.Points : link.Points.ConvertAll(Reversed);
        var pair = PairOf(points);
        double scale = tracks.Count == 0 ? 1 : ScaleOf(pair, known, points);
        if (!(scale > 0))
            return;

        var from = placed[known]!.Value;
        placed[added] = new(
            pair[1].Rotation * from.Rotation,
            from.Centre + scale * (from.Rotation.Transposed() * pair[1].Centre)
        );
        foreach (var (frame, left, right, rays) in points)
        {
            tracks.TryAdd((known, frame, left), [SightingOf(known, rays.Left)]);
            var track = tracks[(known, frame, left)];
            track.Add(SightingOf(added, rays.Right));
            tracks[(added, frame, right)] = track;
        }
    }

    // NaN if the link has none of the points that are placed already.
    private double ScaleOf(CameraEstimate[] pair, int known, List<LinkedPoints> points)
    {
        var cameras = Array.ConvertAll(placed, camera => camera ?? default);
        double[] noise = [.. cameras.Select(_ => 1.0)];
        double RatioOf(LinkedPoints own)
        {
            if (!tracks.TryGetValue((known, own.Frame, own.Left), out var track))
                return double.NaN;
            double depth = cameras[known].InOwnFrame(BundleAdjustment.Locate([.. track], cameras, noise)).Z;
            return depth / BundleAdjustment.Locate(SightingsOf(own), pair, noise).Z;
        }

        return Robust.Median(points.Select(RatioOf).Where(ratio => ratio > 0));
    }
}
