namespace HotPot.Host.Inputs;

/// <summary>A point of one view under the input's ids, or with a default point, its object.</summary>
internal readonly record struct Observed(int View, Id Object, Id Point);

/// <summary>The true pairs of one frame, between any two views. In each pair, the earlier view comes first.</summary>
internal sealed record TrueFrame(
    long Number,
    HashSet<(Observed First, Observed Second)> Points,
    HashSet<(Observed, Observed)> Objects
)
{
    /// <summary>The point pairs between the first two views.</summary>
    public HashSet<PointIds> Pairs => [.. Points.Where(pair => pair.Second.View == 1).Select(IdsOf)];

    /// <summary>From pairs between the first two views.</summary>
    public static TrueFrame Of(long number, IEnumerable<PointIds> pairs)
    {
        var frame = new TrueFrame(number, [], []);
        foreach (var (leftObject, leftPoint, rightObject, rightPoint) in pairs)
        {
            frame.Points.Add((new(0, leftObject, leftPoint), new(1, rightObject, rightPoint)));
            frame.Objects.Add((new(0, leftObject, default), new(1, rightObject, default)));
        }

        return frame;
    }

    /// <summary>From points that each name their group and their landmark.</summary>
    public static TrueFrame Of(long number, IReadOnlyList<(Observed Point, Id Group, Id Landmark)> labelled)
    {
        var landmarks = labelled.GroupBy(own => (own.Group, own.Landmark), own => own.Point);
        var groups = labelled.GroupBy(own => own.Group, own => own.Point with { Point = default });
        return new(number, [.. landmarks.SelectMany(PairsAmong)], [.. groups.SelectMany(PairsAmong)]);
    }

    public static IEnumerable<(Observed, Observed)> PairsAmong(IEnumerable<Observed> observations)
    {
        Observed[] all = [.. observations.Distinct()];
        return all.SelectMany(
            first => all.Where(second => first.View < second.View),
            (first, second) => (first, second)
        );
    }

    private static PointIds IdsOf((Observed First, Observed Second) pair) =>
        new(pair.First.Object, pair.First.Point, pair.Second.Object, pair.Second.Point);
}
