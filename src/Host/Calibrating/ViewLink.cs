using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <summary>Two cameras' points of one frame that are one, by their indices.</summary>
internal readonly record struct LinkedPoints(int Frame, int Left, int Right, RayPair Rays);

/// <summary>
/// Who is who in two cameras whose poses are not known, and which id is which. Each guess pairs a few
/// objects at random, and fits an epipolar geometry to them. That pairs more objects, which give a better fit, until
/// the support stops growing.
/// </summary>
internal sealed class ViewLink
{
    private const int Guesses = 400;
    private const int PointsEachObject = 20;

    // In a frame with more pairs of objects, a guess is hardly ever right, and many pairs fit by chance.
    private const int MostCandidates = 100;

    // A pair of points fits within this share of an object's radius; single points within so many radians.
    private const double ToleranceInRadii = 0.15;
    private const double ToleranceOfPoints = 0.01;

    // A guess is followed while its support grows by this factor, and is at least this share of the best.
    private const double LeastGrowth = 1.02;
    private const double LeastShare = 0.3;

    private const int Votes = 3;

    private readonly double tolerance;
    private readonly int objectsEachGuess;
    private List<Candidate[]> frames;

    private ViewLink(
        IReadOnlyList<RigFrame> sample,
        int left,
        int right,
        bool areTracks,
        LandmarkNumbering numbering,
        Dictionary<Id, Id>? partners
    )
    {
        (Left, Right) = (left, right);
        tolerance = areTracks
            ? ToleranceOfPoints
            : ToleranceIn(sample.SelectMany(frame => (CameraView[])[frame.Views[left], frame.Views[right]]));

        // One object alone is too small to fix the geometry, and a track is hardly more than a line.
        objectsEachGuess = areTracks ? 3 : 2;
        frames = CandidatesIn(sample, partners);
        var random = new Random(0);
        for (int guess = 0; guess < Guesses && frames.Count > 1; guess++)
            Follow(Guess(random));
        for (int vote = 0; vote < Votes && partners is not null && Points.Count >= EpipolarFit.FewestPairs; vote++)
        {
            partners = numbering.Voted(
                ObjectsIn(sample),
                EpipolarFit.Of(Points.ConvertAll(own => own.Rays)),
                tolerance
            );
            frames = CandidatesIn(sample, partners);
            Support = 0;
            Follow(Points);
        }
    }

    public int Left { get; }

    public int Right { get; }

    /// <summary>The number of paired objects, each counted by how well it fits.</summary>
    public double Support { get; private set; }

    /// <summary>The support, over the number of objects that could be paired.</summary>
    public double Share =>
        Support
        / frames.Sum(own => Math.Min(own.CountBy(pair => pair.Left).Count(), own.CountBy(pair => pair.Right).Count()));

    public double PointsEachPair => frames.SelectMany(own => own).Average(own => own.Points.Length);

    public List<LinkedPoints> Points { get; private set; } = [];

    /// <summary>The best under any of the likely numberings.</summary>
    /// <param name="areTracks">The objects are the tracks of single points, and their ids are times.</param>
    public static ViewLink Best(IReadOnlyList<RigFrame> sample, int left, int right, bool areTracks)
    {
        var numbering = new LandmarkNumbering(
            sample.Select(frame => frame.Views[left]),
            sample.Select(frame => frame.Views[right])
        );
        var guesses = areTracks ? [null] : numbering.Guesses();
        return guesses
            .Select(partners => new ViewLink(sample, left, right, areTracks, numbering, partners))
            .MaxBy(link => link.Support)!;
    }

    /// <summary>The largest error that a right point may have, in ideal coordinates.</summary>
    public static double ToleranceIn(IEnumerable<CameraView> views)
    {
        var radii = views.SelectMany(
            view => view.Objects,
            (view, set) => Matching.Tally.Radius(set) / view.Camera.FocalLength
        );
        return Robust.Median(radii) is > 0 and var radius ? ToleranceInRadii * radius : ToleranceOfPoints;
    }

    private IEnumerable<(CameraView, int, CameraView, int)> ObjectsIn(IReadOnlyList<RigFrame> sample)
    {
        (CameraView, int, CameraView, int) ObjectsOf(LinkedPoints own)
        {
            var views = sample[own.Frame].Views;
            return (views[Left], views[Left].ObjectOf(own.Left), views[Right], views[Right].ObjectOf(own.Right));
        }

        return Points.Select(ObjectsOf).Distinct();
    }

    /// <param name="partners">The right id of each left one; null for equal ids.</param>
    private List<Candidate[]> CandidatesIn(IReadOnlyList<RigFrame> sample, Dictionary<Id, Id>? partners) =>
        [.. sample.Select((frame, position) => CandidatesIn(frame, position, partners)).Where(own => own.Length > 0)];

    private Candidate[] CandidatesIn(RigFrame frame, int position, Dictionary<Id, Id>? partners)
    {
        var (left, right) = (frame.Views[Left], frame.Views[Right]);
        if (left.Objects.Count * right.Objects.Count > MostCandidates)
            return [];
        IEnumerable<int> PointsOf(CameraView view, int owner) =>
            Enumerable.Range(view.PointsOf(owner).Start, view.PointsOf(owner).Count);
        Candidate Pair(int a, int b)
        {
            LinkedPoints Linked(int i, int j) => new(position, i, j, new(left.Ray(i), right.Ray(j)));
            var namesakes = PointsOf(left, a)
                .Where(i => partners?.ContainsKey(left[i].Id) ?? true)
                .Join(PointsOf(right, b), i => partners?[left[i].Id] ?? left[i].Id, j => right[j].Id, Linked)
                .ToList();

            // A few points of a large object would fit by chance.
            int needed = Math.Min(
                EpipolarFit.FewestPairs / 2,
                Math.Max(left.PointsOf(a).Count, right.PointsOf(b).Count)
            );
            return new(a, b, namesakes.Count < needed ? [] : [.. namesakes.Spread(PointsEachObject)]);
        }

        var all = Enumerable
            .Range(0, left.Objects.Count)
            .SelectMany(_ => Enumerable.Range(0, right.Objects.Count), Pair);
        return [.. all.Where(own => own.Points.Length > 0)];
    }

    private List<LinkedPoints> Guess(Random random)
    {
        List<LinkedPoints> points = [];
        for (int objects = 0; objects < objectsEachGuess || points.Count < EpipolarFit.FewestPairs; objects++)
        {
            var frame = frames[random.Next(frames.Count)];
            points.AddRange(frame[random.Next(frame.Length)].Points);
        }

        return points;
    }

    private void Follow(List<LinkedPoints> points)
    {
        double before = 0;
        while (points.Count >= EpipolarFit.FewestPairs)
        {
            var matrix = EpipolarFit.Of(points.ConvertAll(own => own.Rays));
            points = [];
            double support = 0;
            foreach (var frame in frames)
                support += Assign(frame, matrix, points);
            if (support > Support)
                (Support, Points) = (support, points);
            if (support <= LeastGrowth * before || support < LeastShare * Support)
                return;
            before = support;
        }
    }

    // Pairs a frame's objects, the best first, and adds those of their points that fit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Assign(Candidate[] frame, in Mat3 matrix, List<LinkedPoints> points)
    {
        var transposed = matrix.Transposed();
        var worths = new double[frame.Length];
        for (int k = 0; k < frame.Length; k++)
            worths[k] = WorthOf(frame[k], matrix, transposed);
        double support = 0;
        while (true)
        {
            int best = Array.IndexOf(worths, worths.Max());
            if (!(worths[best] > 0))
                return support;
            support += worths[best];
            foreach (ref readonly var point in frame[best].Points.AsSpan())
            {
                if (EpipolarFit.DistanceOf(point.Rays, matrix, transposed) < 2 * tolerance)
                    points.Add(point);
            }

            for (int k = 0; k < frame.Length; k++)
                worths[k] = frame[k].Left == frame[best].Left || frame[k].Right == frame[best].Right ? 0 : worths[k];
        }
    }

    // 1 for an exact fit, and 0 where the mean distance reaches the tolerance. An outlier counts as twice that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorthOf(Candidate candidate, in Mat3 matrix, in Mat3 transposed)
    {
        double allowed = candidate.Points.Length * tolerance;
        double left = allowed;
        for (int k = 0; k < candidate.Points.Length && left > 0; k++)
            left -= double.MinNumber(
                EpipolarFit.DistanceOf(candidate.Points[k].Rays, matrix, transposed),
                2 * tolerance
            );
        return left / allowed;
    }

    /// <summary>Two objects of one frame, with their points that are one landmark.</summary>
    private sealed record Candidate(int Left, int Right, LinkedPoints[] Points);
}
