namespace HotPot.Solvers.Coherent;

/// <summary>
/// Judges two objects whose equal point ids are the same landmark. Each pair counts by the detectors' confidence.
/// </summary>
internal static class LikeLandmarkMatching
{
    // In radii: how far like landmarks of two different objects of one kind typically lie apart, and the least scatter
    // that counts for more.
    private const double StrangerScatter = 0.25,
        LeastScatter = 0.01;

    public static PointPairs Between(
        MatchProblem problem,
        int leftObject,
        int rightObject,
        Silhouette left,
        Silhouette right
    )
    {
        static int[] Places(Silhouette points) =>
            [.. Enumerable.Range(0, points.Count).OrderBy(k => points.Indices[k])];
        int[] leftPlaces = Places(left),
            rightPlaces = Places(right);
        var like = LikeLandmarks
            .Of(problem.Left.Objects[leftObject], problem.Right.Objects[rightObject])
            .ConvertAll(pair => (Left: leftPlaces[pair.Left], Right: rightPlaces[pair.Right], pair.Weight));
        if (like.Count == 0)
            return new([], 0);

        double radius = Math.Max(left.Radius, right.Radius);
        double meanWeight = like.Average(pair => pair.Weight),
            stranger = StrangerScatter * radius;
        double Evidence(double[] leftValues, double[] rightValues, double relief)
        {
            double[] misses = [.. like.Select(pair => rightValues[pair.Right] - leftValues[pair.Left])];
            double centre = Robust.Quantile([.. misses], 0.5);
            double spread = like.Select((pair, k) => pair.Weight * Math.Abs(misses[k] - centre)).Average() / meanWeight;
            double own = double.Hypot(relief, Math.Clamp(spread, LeastScatter * radius, stranger / 3));
            double other = double.Hypot(relief, stranger);
            return like.Select(
                        (pair, k) =>
                            pair.Weight
                            * (
                                Robust.LogStudent(misses[k] - centre, own)
                                - Robust.LogStudent(misses[k] - centre, other)
                            )
                    )
                    .Average()
                / meanWeight
                * (like.Count - 1);
        }

        return new(
            [.. like.Select(pair => new Pair(pair.Left, pair.Right, 0, 1))],
            Evidence(left.Across, right.Across, 0)
                + Evidence(left.Along, right.Along, 0.4 * left.ParallaxWith(right) * radius)
        );
    }
}
