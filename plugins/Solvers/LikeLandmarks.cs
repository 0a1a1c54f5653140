namespace HotPot.Solvers;

/// <summary>The point pairs of two objects when equal ids mean the same landmark.</summary>
internal static class LikeLandmarks
{
    // Keeps an object whose points all have a confidence of 0 comparable.
    private const double LeastTrust = 1e-3;

    /// <summary>Indices within the objects, each pair with its weight.</summary>
    public static List<(int Left, int Right, double Weight)> Of(LandmarkSet left, LandmarkSet right)
    {
        ReadOnlySpan<Landmark> lefts = left.Points.Span;
        ReadOnlySpan<Landmark> rights = right.Points.Span;
        var indexOf = new Dictionary<Id, int>(rights.Length);
        for (int j = 0; j < rights.Length; j++)
            indexOf[rights[j].Id] = j;
        var pairs = new List<(int, int, double)>();
        for (int i = 0; i < lefts.Length; i++)
        {
            bool hasPartner = indexOf.Remove(lefts[i].Id, out int j);
            if (hasPartner)
                pairs.Add((i, j, WeightOf(lefts[i], rights[j])));
        }

        return pairs;
    }

    /// <summary>The product of the detectors' confidences, 1 where there are none.</summary>
    public static double WeightOf(Landmark left, Landmark right) => Trust(left) * Trust(right);

    private static double Trust(Landmark landmark) =>
        double.IsNaN(landmark.Confidence) ? 1 : Math.Max(landmark.Confidence, LeastTrust);
}
