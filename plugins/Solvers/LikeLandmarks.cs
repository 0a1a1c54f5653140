namespace HotPot.Solvers;

/// <summary>The point pairs of two objects when equal ids mean the same landmark.</summary>
internal static class LikeLandmarks
{
    // Keeps an object whose points all have a confidence of 0 comparable.
    private const double LeastTrust = 1e-3;

    /// <summary>Indices within the objects, each pair with its weight. Doubted points are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<(int Left, int Right, double Weight)> Of(
        CameraView left,
        int leftObject,
        CameraView right,
        int rightObject
    )
    {
        var lefts = left.Objects[leftObject].Points.Span;
        var rights = right.Objects[rightObject].Points.Span;
        int leftStart = left.PointsOf(leftObject).Start;
        int rightStart = right.PointsOf(rightObject).Start;
        var pairs = new List<(int, int, double)>(Math.Min(lefts.Length, rights.Length));
        Dictionary<Id, int>? indices = null;
        for (int i = 0; i < lefts.Length; i++)
        {
            // Whole objects of one detector have each id at the same place.
            bool isInPlace = i < rights.Length && rights[i].Id == lefts[i].Id;
            indices ??= isInPlace ? null : IndicesOf(rights);
            int j = i;
            bool hasPartner = isInPlace || indices!.Remove(lefts[i].Id, out j);
            if (hasPartner && !left.IsDoubted(leftStart + i) && !right.IsDoubted(rightStart + j))
                pairs.Add((i, j, WeightOf(lefts[i], rights[j])));
        }

        return pairs;
    }

    /// <summary>The product of the detectors' confidences, 1 where there are none.</summary>
    public static double WeightOf(Landmark left, Landmark right) => Trust(left) * Trust(right);

    private static Dictionary<Id, int> IndicesOf(ReadOnlySpan<Landmark> points)
    {
        var indices = new Dictionary<Id, int>(points.Length);
        for (int k = 0; k < points.Length; k++)
            indices[points[k].Id] = k;
        return indices;
    }

    private static double Trust(Landmark landmark) =>
        double.IsNaN(landmark.Confidence) ? 1 : Math.Max(landmark.Confidence, LeastTrust);
}
