using HotPot.Geometry.Calibrating;
using HotPot.Geometry.Transport;
using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating;

/// <summary>
/// Which id of one camera is which of another, while their poses are not known. Landmarks that are near each other on
/// the object are so in any image, on average. That gives a first guess, which may mix up left and right; an epipolar
/// geometry then puts it right.
/// </summary>
internal sealed class LandmarkNumbering
{
    // More landmarks would take too long, and lie too close to be told apart.
    private const int MostIds = 136;
    private const int FewestIds = 5;

    private const int ObjectsSampled = 150;
    private const int Rounds = 6;

    // Equal ids stand unless their distances disagree this many times as much as those of another numbering.
    private const double LeastAdvantage = 1.5;

    private readonly Layout left;
    private readonly Layout right;

    public LandmarkNumbering(IEnumerable<CameraView> lefts, IEnumerable<CameraView> rights)
    {
        left = new(lefts);
        right = new(rights);
    }

    /// <summary>
    /// The numberings that are worth trying, each with the right id of each left one. Null stands for equal ids, and
    /// comes alone where those are as good as any.
    /// </summary>
    public List<Dictionary<Id, Id>?> Guesses()
    {
        if (
            Math.Min(left.Ids.Length, right.Ids.Length) < FewestIds
            || Math.Max(left.Ids.Length, right.Ids.Length) > MostIds
        )
            return [null];
        Func<int, int, double>[] starts =
        [
            (a, b) => left.Quantiles(a).Zip(right.Quantiles(b), (x, y) => Math.Abs(x - y)).Sum(),
            (a, b) => Math.Abs(left.Heights[a] - right.Heights[b]),
        ];
        var best = starts.Select(start => Improved(Assigned(start))).MinBy(Disagreement)!;
        Pair[] equal =
        [
            .. left
                .Ids.Select((id, a) => new Pair(a, Array.IndexOf(right.Ids, id), Cost: 0))
                .Where(pair => pair.Right >= 0),
        ];
        if (2 * equal.Length > best.Length && Disagreement(equal) < LeastAdvantage * Disagreement(best))
            return [null];
        return [null, Named(best), Named(Mirrored(best))];
    }

    /// <summary>
    /// The numbering under which the landmarks of paired objects lie nearest to their epipolar lines.
    /// </summary>
    /// <param name="tolerance">In ideal coordinates. A distance counts as twice this at most.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<Id, Id> Voted(
        IEnumerable<(CameraView Left, int LeftObject, CameraView Right, int RightObject)> objects,
        Mat3 matrix,
        double tolerance
    )
    {
        var transposed = matrix.Transposed();
        var sums = new double[left.Ids.Length, right.Ids.Length];
        var counts = new int[left.Ids.Length, right.Ids.Length];
        foreach (var (leftView, leftObject, rightView, rightObject) in objects)
        {
            var rights = right.PointsOf(rightView, rightObject);
            foreach (var (a, leftRay) in left.PointsOf(leftView, leftObject))
            {
                foreach (var (b, rightRay) in rights)
                {
                    sums[a, b] += Math.Min(
                        EpipolarFit.DistanceOf(new(leftRay, rightRay), matrix, transposed),
                        2 * tolerance
                    );
                    counts[a, b]++;
                }
            }
        }

        // One vote against keeps a pair that was seldom seen from fitting by chance.
        return Named(
            Array.FindAll(Assigned((a, b) => (sums[a, b] + 2 * tolerance) / (counts[a, b] + 1)), pair =>
                pair.Cost < tolerance
            )
        );
    }

    private Pair[] Assigned(Func<int, int, double> cost) =>
        Assignment.Solve(CostMatrix.From(left.Ids.Length, right.Ids.Length, cost));

    private Dictionary<Id, Id> Named(Pair[] pairs) =>
        pairs.ToDictionary(pair => left.Ids[pair.Left], pair => right.Ids[pair.Right]);

    // Each round assigns the landmarks by their distances from those that the last round paired.
    private Pair[] Improved(Pair[] pairs)
    {
        var best = pairs;
        for (int round = 0; round < Rounds; round++)
        {
            var known = pairs;
            pairs = Assigned((a, b) => Disagreement(a, b, known));
            best = Disagreement(pairs) < Disagreement(best) ? pairs : best;
        }

        return best;
    }

    // A landmark's twin on the other side lies as high and as far from the rest. One on the middle line has none that
    // is nearly as alike as usual.
    private Pair[] Mirrored(Pair[] pairs)
    {
        double Unlike(int a, int b) =>
            right.Quantiles(a).Zip(right.Quantiles(b), (x, y) => Math.Abs(x - y)).Average()
            + Math.Abs(right.Heights[a] - right.Heights[b]);

        int count = right.Ids.Length;
        double usual = Robust.Median(
            Enumerable.Range(0, count).Select(a => Enumerable.Range(0, count).Where(b => b != a).Min(b => Unlike(a, b)))
        );
        var twins = Assignment.Solve(CostMatrix.From(count, count, (a, b) => a == b ? 2 * usual : Unlike(a, b)));
        return Array.ConvertAll(pairs, pair => pair with { Right = twins[pair.Right].Right });
    }

    private double Disagreement(Pair[] pairs) => pairs.Average(pair => Disagreement(pair.Left, pair.Right, pairs));

    private double Disagreement(int a, int b, Pair[] known) =>
        known.Average(other => Math.Abs(left.Distances[a][other.Left] - right.Distances[b][other.Right]));

    /// <summary>How one camera's landmarks lie on their objects on average, in radii.</summary>
    private sealed class Layout
    {
        public Layout(IEnumerable<CameraView> views)
        {
            var all = views.SelectMany(view => view.Objects).ToList();
            double usual = Robust.Median(all.Select(set => (double)set.Points.Length));
            var whole = all.FindAll(set => set.Points.Length >= usual && Tally.Radius(set) > 0)
                .Spread(ObjectsSampled)
                .ToList();
            Ids = [.. whole.SelectMany(set => set.Points.ToArray(), (_, point) => point.Id).Distinct().Order()];
            var places = Ids.Length > MostIds ? [] : whole.ConvertAll(PlacesIn);
            double MeanOf(Func<Pixel[], double> measure) =>
                places.Select(measure).Where(double.IsFinite).DefaultIfEmpty(1).Average();
            int[] indices = [.. Enumerable.Range(0, places.Count == 0 ? 0 : Ids.Length)];
            Heights = Array.ConvertAll(indices, a => MeanOf(own => own[a].Y));
            Distances = Array.ConvertAll(indices, a =>
                Array.ConvertAll(indices, b => MeanOf(own => own[a].DistanceTo(own[b])))
            );
        }

        public Id[] Ids { get; }

        public double[] Heights { get; }

        public double[][] Distances { get; }

        /// <summary>Of a landmark's distances from the others.</summary>
        public IEnumerable<double> Quantiles(int landmark) => Distances[landmark].Order().ToList().Spread(FewestIds);

        public List<(int Index, Vec3 Ray)> PointsOf(CameraView view, int owner)
        {
            var points = Enumerable.Range(view.PointsOf(owner).Start, view.PointsOf(owner).Count);
            return
            [
                .. points
                    .Select(point => (Index: Array.BinarySearch(Ids, view[point].Id), view.Ray(point)))
                    .Where(own => own.Index >= 0),
            ];
        }

        private Pixel[] PlacesIn(LandmarkSet set)
        {
            var points = set.Points.ToArray();
            double radius = Tally.Radius(set);
            double middle = points.Average(point => point.Y);
            Pixel PlaceOf(Id id) =>
                IdSearch.IndexOf(points, id) is >= 0 and var k
                    ? new(points[k].X / radius, (points[k].Y - middle) / radius)
                    : new(double.NaN, double.NaN);

            return Array.ConvertAll(Ids, PlaceOf);
        }
    }
}
