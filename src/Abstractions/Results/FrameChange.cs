using MathNet.Numerics.Statistics;

namespace HotPot;

/// <summary>How the matches of a frame differ from those of the next. It relies on neither ids nor tracks.</summary>
internal sealed class FrameChange
{
    // A shape needs a triangle.
    private const int FewestPoints = 3;
    private const int MostPointsFollowed = 64;
    private const int Quantiles = 20;

    public FrameChange(FrameResult frame, FrameResult next)
    {
        var later = next.Groups.Where(HasShape).ToList();
        List<double> agreements = [];
        List<double> changes = [];
        foreach (var group in frame.Groups.Where(HasShape))
        {
            int[] views =
            [
                .. Enumerable.Range(0, frame.Views.Count).Where(view => group.Objects[view] != Group.Unseen).Take(2),
            ];
            var now = new Pairs(frame, group, views);
            var candidates = later.Select(own => new Pairs(next, own, views)).Where(own => own.Count >= FewestPoints);
            var then = candidates.MinBy(own => own.Left.Centre.DistanceTo(now.Left.Centre));
            if (then is null || now.Count < FewestPoints)
                continue;
            agreements.Add(Math.Max(KeptByIds(now, then), KeptByPlace(now, then)));
            changes.Add(Mean(Shape(now).Zip(Shape(then), (a, b) => 2 * Math.Abs(a - b) / (a + b))));
        }

        Agreement = Mean(agreements);
        ShapeChange = Mean(changes);
    }

    public double Agreement { get; }

    public double ShapeChange { get; }

    /// <summary>Of those that are numbers.</summary>
    public static double Mean(IEnumerable<double> values) => values.Where(double.IsFinite).Mean();

    private static bool HasShape(Group group) => group.Landmarks.Count >= FewestPoints;

    private static IEnumerable<int> Some(int count) => Sampling.Positions(count, MostPointsFollowed);

    private static double KeptByIds(Pairs now, Pairs then)
    {
        var later = then.Left.Ids.Zip(then.Right.Ids).ToHashSet();
        return (double)now.Left.Ids.Zip(now.Right.Ids).Count(later.Contains)
            / Math.Max(FewestPoints, Math.Min(now.Count, then.Count));
    }

    // Where ids do not last, a point goes on as the one nearest to its place within the object.
    private static double KeptByPlace(Pairs now, Pairs then)
    {
        bool IsKept(int k) => then.Left.NearestTo(now.Left.Places[k]) == then.Right.NearestTo(now.Right.Places[k]);
        return Some(now.Count).Average(k => IsKept(k) ? 1.0 : 0);
    }

    // Quantiles of the distances between the points, which neither moving nor turning changes.
    private static IEnumerable<double> Shape(Pairs pairs)
    {
        Vec3[] points = [.. Some(pairs.Count).Select(k => pairs.Positions[k]).Where(point => point.IsFinite)];
        double[] distances = [.. points.SelectMany((a, k) => points.Take(k).Select(b => (a - b).Length)).Order()];
        double Quantile(int k) => SortedArrayStatistics.Quantile(distances, (k + 0.5) / Quantiles);
        return Enumerable.Range(0, Quantiles).Select(Quantile);
    }

    // An object's landmarks that two views share.
    private sealed class Pairs
    {
        public Pairs(FrameResult frame, Group group, int[] views)
        {
            bool IsShared(GroupLandmark own) => views.All(view => own.Points.Span[view] != Group.Unseen);
            var shared = group.Landmarks.Where(IsShared).ToList();
            Side SideOf(int view) => new([.. shared.Select(own => frame.Views[view][own.Points.Span[view]])]);
            Left = SideOf(views[0]);
            Right = SideOf(views[^1]);
            Positions = shared.ConvertAll(own => own.Position);
        }

        public Side Left { get; }

        public Side Right { get; }

        public List<Vec3> Positions { get; }

        public int Count => Positions.Count;
    }

    private sealed class Side(Landmark[] points)
    {
        public IEnumerable<Id> Ids => points.Select(point => point.Id);

        public Pixel Centre { get; } =
            new(points.Select(point => point.X).Mean(), points.Select(point => point.Y).Mean());

        /// <summary>From the centre, in mean radii.</summary>
        public Pixel[] Places => field ??= Centred();

        public int NearestTo(Pixel place) => Enumerable.Range(0, points.Length).MinBy(k => Places[k].DistanceTo(place));

        private Pixel[] Centred()
        {
            double radius = points.Average(point => point.Pixel.DistanceTo(Centre));
            return Array.ConvertAll(points, point => new Pixel(
                (point.X - Centre.X) / radius,
                (point.Y - Centre.Y) / radius
            ));
        }
    }
}
