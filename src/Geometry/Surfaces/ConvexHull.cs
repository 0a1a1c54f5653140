namespace HotPot.Geometry.Surfaces;

internal static class ConvexHull
{
    /// <summary>The corners of the convex hull, in turn, by Andrew's monotone chain.</summary>
    public static List<Pixel> Of(IEnumerable<Pixel> points)
    {
        var sorted = points.Distinct().OrderBy(point => point.X).ThenBy(point => point.Y).ToList();
        return sorted.Count < 3 ? sorted : [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    /// <summary>The distance from the nearest edge of a hull; negative outside.</summary>
    public static double DepthIn(List<Pixel> hull, Pixel point)
    {
        double least = hull.Count < 3 ? 0 : double.PositiveInfinity;
        for (int k = 0; k < hull.Count && hull.Count > 2; k++)
        {
            var next = hull[(k + 1) % hull.Count];
            least = Math.Min(least, Orientation(hull[k], next, point) / hull[k].DistanceTo(next));
        }

        return least;
    }

    /// <summary>Where a row enters and leaves a hull.</summary>
    public static (double Left, double Right) RowOf(List<Pixel> hull, double y)
    {
        double left = double.PositiveInfinity;
        double right = double.NegativeInfinity;
        for (int k = 0; k < hull.Count; k++)
        {
            var next = hull[(k + 1) % hull.Count];
            double share = (y - hull[k].Y) / (next.Y - hull[k].Y);
            if (share is not (>= 0 and <= 1))
                continue;
            double x = double.Lerp(hull[k].X, next.X, share);
            left = Math.Min(left, x);
            right = Math.Max(right, x);
        }

        return (left, right);
    }

    private static List<Pixel> Chain(IEnumerable<Pixel> sorted)
    {
        List<Pixel> chain = [];
        foreach (var point in sorted)
        {
            while (chain.Count > 1 && Orientation(chain[^2], chain[^1], point) <= 0)
                chain.RemoveAt(chain.Count - 1);
            chain.Add(point);
        }

        return chain[..^1];
    }

    private static double Orientation(Pixel a, Pixel b, Pixel c) =>
        (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
}
