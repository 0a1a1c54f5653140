namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// Matches two very large objects piece by piece, in time proportional to their points. Both are cut at the same
/// quantiles, first across the epipolar planes and then along them. A surface keeps the order of its points in either
/// direction, so like tiles show the same part of it. Tiles overlap, and each answers for its own middle.
/// </summary>
internal static class Tiles
{
    // In points, as the geometric mean of the two sides. Up to the first, matching an object whole takes about a
    // second. The second is the size of a dense face, for which the search is made.
    private const double MostUntiled = 3000;
    private const double TileSize = 400;

    // The share of a tile's width that it reaches into each neighbour, so that a partner just over the edge is in
    // sight.
    private const double Overlap = 0.3;

    public static bool AreNeeded(MappedPoints left, MappedPoints right) => MeanCount(left, right) > MostUntiled;

    public static PointPairs Match(MappedPoints left, MappedPoints right, bool thorough, int threads)
    {
        int mostPerSide = (int)Math.Sqrt(Math.Min(left.Count, right.Count));
        int perSide = Math.Min(mostPerSide, (int)Math.Round(Math.Sqrt(MeanCount(left, right) / TileSize)));
        var leftTiles = Cut(left, perSide);
        var rightTiles = Cut(right, perSide);
        double offset = left.OffsetOf(right);
        var found = new PointPairs[leftTiles.Count];
        Threads.For(found.Length, threads, k =>
        {
            var (lefts, middle) = leftTiles[k];
            int[] rights = rightTiles[k].Points;
            var within = PointMatching.Between(left.Part(lefts, shift: 0), right.Part(rights, -offset), thorough);
            var pairs = within.Pairs.Select(pair => pair with { Left = lefts[pair.Left], Right = rights[pair.Right] });
            double ownShare = (double)middle.Count / lefts.Length;
            found[k] = within with
            {
                Pairs = [.. pairs.Where(pair => middle.Contains(pair.Left))],
                Evidence = ownShare * within.Evidence,
            };
        });

        // Two tiles may claim one right point; the surer keeps it.
        var surestFirst = found.SelectMany(tile => tile.Pairs).OrderByDescending(pair => pair.Confidence);
        return new([.. surestFirst.DistinctBy(pair => pair.Right)], found.Sum(tile => tile.Evidence))
        {
            IsConvincing = 2 * found.Count(tile => tile.IsConvincing) > found.Length,
            IsThorough = thorough,
        };
    }

    private static double MeanCount(MappedPoints left, MappedPoints right) =>
        Math.Sqrt((double)left.Count * right.Count);

    private static List<Tile> Cut(MappedPoints whole, int perSide)
    {
        List<Tile> tiles = [];
        int[] byAcross = whole.Silhouette.Indices;
        for (int row = 0; row < perSide; row++)
        {
            var middleOfRow = Slice(byAcross, row, perSide, 0).ToHashSet();
            int[] byAlong = [.. Slice(byAcross, row, perSide, Overlap).OrderBy(point => whole.Along[point])];
            for (int column = 0; column < perSide; column++)
            {
                var middle = Slice(byAlong, column, perSide, 0).Where(middleOfRow.Contains);
                tiles.Add(new(Slice(byAlong, column, perSide, Overlap), [.. middle]));
            }
        }

        return tiles;
    }

    private static int[] Slice(int[] points, int part, int parts, double overlap)
    {
        int Boundary(double at) => (int)Math.Clamp(at * points.Length / parts, 0, points.Length);
        return points[Boundary(part - overlap)..Boundary(part + 1 + overlap)];
    }

    private sealed record Tile(int[] Points, HashSet<int> Middle);
}
